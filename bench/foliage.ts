import type { Camera } from "../src/ifs/geometry/camera.ts";
import { Flight } from "../src/ifs/navigation/flight.ts";
import { Steering } from "../src/ifs/navigation/steering.ts";
import { cameraAt, wholeView, type View } from "../src/ifs/navigation/view.ts";
import { sum } from "../src/ifs/numbers.ts";
import { Attractor } from "../src/ifs/render/attractor.ts";
import { toneDensity } from "../src/plates/tone/tone.ts";
import { printHeader, printRow, shippedFerns } from "./measure.ts";

const SIDE = 360;
/** A tone under this, of 255, can hardly be told from paper. */
const VISIBLE_TONE = 12;
const MOST_PRESSES = 20;
/** Presses of the viewer's + after which the view is looked at. Each doubles the zoom. */
const PRESSES = [5, 10, MOST_PRESSES];
/** Powers of ten into a dive, at which it is looked at. */
const DEPTHS = [1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5];

/** The share of an image's pixels that have ink enough to see. The tests use it too. */
export function inkedShare(attractor: Attractor, camera: Camera): number {
  const tones = toneDensity(attractor.render(camera, { draft: true }));
  return tones.filter((tone) => tone > VISIBLE_TONE).length / tones.length;
}

/** How much of a square frame has ink, in per cent, as a reader presses + and as they dive. */
export function foliage(): void {
  const presses = PRESSES.map((count) => `${count} presses`);
  printHeader(
    "Fern",
    "Whole",
    ...presses,
    `${MOST_PRESSES}, unsteered`,
    "Dive, mean",
    "Dive, least",
  );
  for (const { title, rows, shot } of shippedFerns()) {
    const attractor = new Attractor(rows);
    const steering = new Steering(rows, shot);
    const inkPercent = (view: View): number =>
      100 * inkedShare(attractor, cameraAt(shot, view, SIDE, SIDE));
    const views = [wholeView(shot)];
    while (views.length <= MOST_PRESSES) views.push(steering.zoomIn(views.at(-1)!));
    const zoomed = [0, ...PRESSES].map((count) => inkPercent(views[count]));
    const unsteered = inkPercent({ ...views[0], zoom: 2 ** MOST_PRESSES });
    const course = Flight.through(rows, shot)?.courseFrom(views[0]);
    const dived = DEPTHS.map((depth) => (course ? inkPercent(course(depth)) : 0));
    const shares = [...zoomed, unsteered, sum(dived) / dived.length, Math.min(...dived)];
    printRow(title, ...shares.map(Math.round));
  }
}
