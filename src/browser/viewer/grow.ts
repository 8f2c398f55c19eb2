import { apply, type Point } from "../../ifs/affine.ts";
import { chaosGame, intervalEnds, type Step } from "../../ifs/chaos.ts";
import { cameraAt, wholeView } from "../../ifs/navigation/view.ts";
import { hex, rowColour } from "../../plates/colour/ink.ts";
import { nextFrame, pause, prefersStillness, type Scene } from "./animation.ts";

const SINGLE_STEPS = 16;
const TOTAL = 1_000_000;
/** How long the run from the single steps to the total takes. */
const RUSH_MS = 7000;
/** How long the last picture stays before the exact plate returns. */
const LAST_LOOK_MS = 1800;
/** Each dot is a pixel or two, and would be too small to see on more. */
const MAX_PIXELS = 700_000;

function drawSteps({ canvas, drawing: { shot } }: Scene, steps: readonly Step[]): void {
  const { toPixels, width } = cameraAt(shot, wholeView(shot), ...canvas.size());
  const context = canvas.clear();
  const radius = Math.max(3, width / 180);
  const place = (index: number): Point => apply(toPixels, steps[index]?.point ?? [0, 0]);
  steps.forEach(({ row }, i) => {
    const isLatest = i === steps.length - 1;
    context.strokeStyle = context.fillStyle = hex(rowColour(row));
    context.beginPath();
    context.arc(...place(i), isLatest ? 1.6 * radius : radius, 0, 2 * Math.PI);
    context.fill();
    if (!isLatest) return;
    context.lineWidth = radius / 3;
    context.beginPath();
    context.moveTo(...place(i - 1));
    context.lineTo(...place(i));
    context.stroke();
  });
}

/** Plays the chaos game: step by step, then ever faster. With reduced motion, in a few stills. */
export async function grow(scene: Scene): Promise<void> {
  const { plate, system, drawing, canvas, worker, signal } = scene;
  const narration = plate.querySelector<HTMLElement>(".narration")!;
  const words = narration.querySelector("p")!;
  const marker = narration.querySelector("b")!;
  const intervals = marker.parentElement!;
  narration.hidden = intervals.hidden = false;
  words.ariaLive = "polite";
  signal.addEventListener("abort", () => (narration.hidden = true));
  const view = wholeView(drawing.shot);

  const isStill = prefersStillness();
  const seed = Math.floor(Math.random() * 1e6);
  const game = chaosGame(system, seed);
  const edges = [0, ...intervalEnds(system)].map((edge) => Number(edge.toFixed(4)));
  const steps: Step[] = [];
  while (steps.length < (isStill ? 3 : SINGLE_STEPS) && !signal.aborted) {
    const step = game.next().value;
    const { chance, row } = step;
    steps.push(step);
    drawSteps(scene, steps);
    marker.style.left = `${100 * chance}%`;
    const drawn = (Math.floor(1e4 * chance) / 1e4).toFixed(4);
    words.textContent = `Step ${steps.length}: ${drawn} lies in [${edges[row]}, ${edges[row + 1]}), which picks row ${row + 1}.`;
    await pause(isStill ? 2000 : 1800 * 0.76 ** (steps.length - 1));
  }
  if (signal.aborted) return;

  intervals.hidden = true;
  words.ariaLive = "off";
  const started = performance.now();
  for (let points = 100; points < TOTAL;) {
    const progress = Math.min(1, (performance.now() - started) / RUSH_MS);
    points = isStill ? 10 * points : Math.round(SINGLE_STEPS * (TOTAL / SINGLE_STEPS) ** progress);
    const camera = cameraAt(drawing.shot, view, ...canvas.size(MAX_PIXELS));
    const image = await worker.draw({
      drawing: { ...drawing, subject: { kind: "chaos", system, points, seed } },
      camera,
    });
    if (!image || signal.aborted) return;
    canvas.keep(image, view);
    words.textContent = `${points.toLocaleString("en")} points`;
    await (isStill ? pause(1500) : nextFrame());
    if (signal.aborted) return;
  }
  await pause(LAST_LOOK_MS);
}
