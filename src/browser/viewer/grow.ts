// The "Watch it grow" button.
import { apply, type Point, type System } from "../../ifs/affine.ts";
import { chaosGame, intervalEnds, type Step } from "../../ifs/chaos.ts";
import { cameraAt, wholeView } from "../../ifs/navigation/view.ts";
import { rowColour } from "../../plates/colour/ink.ts";
import { hex } from "../../plates/colour/rgb.ts";
import { nextFrame, prefersReducedMotion, sleep } from "../animation.ts";
import { t } from "../locale.ts";
import type { AnimationContext } from "./animation-context.ts";

/** How the game is paced: first a step at a time, then many points to each image. */
interface Pacing {
  singleSteps: number;
  /** How long the step with this index is shown. */
  stepMs: (index: number) => number;
  /** The points in the image with this index, which is drawn so long after the single steps. */
  pointCount: (index: number, elapsedMs: number) => number;
  waitAfterImage: () => Promise<unknown>;
}

const SINGLE_STEPS = 16;
const TOTAL_POINTS = 1_000_000;
/** How long the run from the single steps to the total takes. */
const SPEED_UP_MS = 7000;
/** How long the last image stays before the exact plate returns. */
const LAST_IMAGE_MS = 1800;
/** Each dot is a pixel or two, and would be too small to see on more. */
const MAX_PIXELS = 700_000;

const FULL_MOTION: Pacing = {
  singleSteps: SINGLE_STEPS,
  // The first steps last long enough to be read, and each is quicker than the one before.
  stepMs: (index) => 1800 * 0.76 ** index,
  pointCount: (_, elapsedMs) => {
    const progress = Math.min(1, elapsedMs / SPEED_UP_MS);
    return Math.round(SINGLE_STEPS * (TOTAL_POINTS / SINGLE_STEPS) ** progress);
  },
  waitAfterImage: nextFrame,
};

const REDUCED_MOTION: Pacing = {
  singleSteps: 3,
  stepMs: () => 2000,
  pointCount: (index) => 1000 * 10 ** index,
  waitAfterImage: () => sleep(1500),
};

/** Plays the chaos game: step by step, then ever faster. With reduced motion, in a few stills. */
export async function grow(context: AnimationContext): Promise<void> {
  const { plate, signal } = context;
  const pacing = prefersReducedMotion() ? REDUCED_MOTION : FULL_MOTION;
  const seed = Math.floor(Math.random() * 1e6);
  const narration = new Narration(plate, context.system);
  signal.addEventListener("abort", () => narration.hide());

  narration.beginSteps();
  await playSingleSteps(context, pacing, seed, narration);
  if (signal.aborted) return;
  narration.beginCounting();
  await playManyPoints(context, pacing, seed, narration);
}

async function playSingleSteps(
  context: AnimationContext,
  pacing: Pacing,
  seed: number,
  narration: Narration,
): Promise<void> {
  const game = chaosGame(context.system, seed);
  const steps: Step[] = [];
  for (let index = 0; index < pacing.singleSteps && !context.signal.aborted; index++) {
    const step = game.next().value;
    steps.push(step);
    drawSteps(context, steps);
    narration.tellStep(index, step);
    await sleep(pacing.stepMs(index));
  }
}

async function playManyPoints(
  { system, drawing, canvas, worker, signal }: AnimationContext,
  pacing: Pacing,
  seed: number,
  narration: Narration,
): Promise<void> {
  const view = wholeView(drawing.shot);
  const startedAt = performance.now();
  let points = 0;
  for (let index = 0; points < TOTAL_POINTS; index++) {
    points = pacing.pointCount(index, performance.now() - startedAt);
    const image = await worker.draw({
      drawing: { ...drawing, subject: { kind: "chaos", system, points, seed } },
      camera: cameraAt(drawing.shot, view, ...canvas.size(MAX_PIXELS)),
    });
    if (!image || signal.aborted) return;
    canvas.addImage(image, view);
    narration.tellCount(points);
    await pacing.waitAfterImage();
    if (signal.aborted) return;
  }
  await sleep(LAST_IMAGE_MS);
}

/** A dot for each step. The latest is larger, and has a line from the one before. */
function drawSteps({ canvas, drawing: { shot } }: AnimationContext, steps: readonly Step[]): void {
  const { toPixels, width } = cameraAt(shot, wholeView(shot), ...canvas.size());
  const pen = canvas.clear();
  const radius = Math.max(3, width / 180);
  // The game starts at the origin, which is not a step.
  const pixelOf = (index: number): Point => apply(toPixels, steps[index]?.point ?? [0, 0]);
  const latest = steps.length - 1;
  steps.forEach(({ row }, index) => {
    pen.fillStyle = hex(rowColour(row));
    pen.beginPath();
    pen.arc(...pixelOf(index), index === latest ? 1.6 * radius : radius, 0, 2 * Math.PI);
    pen.fill();
  });
  pen.strokeStyle = hex(rowColour(steps[latest].row));
  pen.lineWidth = radius / 3;
  pen.beginPath();
  pen.moveTo(...pixelOf(latest - 1));
  pen.lineTo(...pixelOf(latest));
  pen.stroke();
}

/** The caption over the plate, and its bar of the rows' intervals with a marker on it. */
class Narration {
  readonly #caption: HTMLElement;
  readonly #text: HTMLElement;
  readonly #intervals: HTMLElement;
  readonly #marker: HTMLElement;
  readonly #edges: number[];

  constructor(plate: HTMLElement, system: System) {
    this.#caption = plate.querySelector(".narration")!;
    this.#text = this.#caption.querySelector("p")!;
    this.#intervals = this.#caption.querySelector(".intervals")!;
    this.#marker = this.#intervals.querySelector("b")!;
    this.#edges = [0, ...intervalEnds(system)].map((edge) => Number(edge.toFixed(4)));
  }

  beginSteps(): void {
    this.#caption.hidden = false;
    this.#intervals.hidden = false;
    this.#text.ariaLive = "polite";
  }

  tellStep(index: number, { chance, row }: Step): void {
    // Rounded down, since the interval leaves out its upper end.
    const number = (Math.floor(1e4 * chance) / 1e4).toFixed(4);
    const interval = `[${this.#edges[row]}, ${this.#edges[row + 1]})`;
    this.#marker.style.left = `${100 * chance}%`;
    this.#text.textContent = t("viewer.step", { step: index + 1, number, interval, row: row + 1 });
  }

  /** The count changes too fast for a screen reader to follow. */
  beginCounting(): void {
    this.#intervals.hidden = true;
    this.#text.ariaLive = "off";
  }

  tellCount(points: number): void {
    this.#text.textContent = t("drawing.points", { count: points });
  }

  hide(): void {
    this.#caption.hidden = true;
  }
}
