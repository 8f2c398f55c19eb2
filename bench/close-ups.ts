// The error of close-ups, in figures and in the viewer.
import { loadGallery } from "../src/gallery/gallery.ts";
import type { Point, System } from "../src/ifs/affine.ts";
import { boundsAround, sizeOf } from "../src/ifs/geometry/bounds.ts";
import { cameraFor, type Camera } from "../src/ifs/geometry/camera.ts";
import { cameraOf, sizeFor } from "../src/ifs/geometry/shot.ts";
import { Attractor } from "../src/ifs/render/attractor.ts";
import { PACKAGE_ROOT } from "../src/package.ts";
import type { Layers } from "../src/plates/layers.ts";
import { passesOf } from "../src/plates/passes.ts";
import { densityOf } from "../src/plates/renderer.ts";
import { closeUpReference } from "./close-up-reference.ts";
import { printHeader, printRow, shippedFerns, timed } from "./measure.ts";
import { scorerAgainst } from "./tone-error.ts";

/** Error goes with the points in each pixel, so a small image scores as a large one would. */
const SIDE = 200;
const POINTS = 3e8;
/** Where the most pieces overlap. */
const CROWDED: Record<string, Point> = { "maple-leaf": [0.1, -0.9], "six-map-tree": [0.03, 0.17] };

function scorerFor(system: System, camera: Camera): (density: Float32Array) => number {
  const [first, second] = [1, 2].map((seed) => closeUpReference(system, camera, POINTS, seed));
  return scorerAgainst(first, second);
}

function publishedCloseUps(): void {
  printHeader("Published close-up", "Error");
  const { ferns, articles } = loadGallery(PACKAGE_ROOT);
  for (const { title, figures } of [...ferns, ...articles]) {
    for (const [name, figure] of Object.entries(figures)) {
      const [{ drawing, isCloseUp }] = figure.panels();
      const { subject, shot } = drawing;
      if (!isCloseUp || subject.kind !== "exact") continue;
      const camera = cameraOf(shot, ...sizeFor(shot, 2 * SIDE));
      const errorOf = scorerFor(subject.system, camera);
      printRow(`${title}, ${name}`, errorOf(densityOf(subject, camera).values));
    }
  }
}

/** The passes that the viewer shows while the reader rests. The last is what a build publishes. */
function crowdedCloseUps(): void {
  printHeader("Crowded close-up", "Zoom", "Error of each pass", "Time, over the first pass's");
  for (const { id, title, rows: system } of shippedFerns().filter(({ id }) => id in CROWDED)) {
    for (const zoom of [5, 100, 1e4, 1e6]) {
      const side = sizeOf(new Attractor(system).framing.view) / zoom;
      const camera = cameraFor(boundsAround(CROWDED[id], side, side), SIDE, SIDE);
      const passes = passesOf({ kind: "exact", system }, camera, {});
      const first = timed((): Layers => passes.next().value);
      const rest = timed(() => [...passes]);
      const errorOf = scorerFor(system, camera);
      const distinctPasses = [...new Set([first.result, ...rest.result])];
      const errors = distinctPasses.map(([{ values }]) => errorOf(values).toFixed(1));
      printRow(title, zoom, errors.join(", "), 1 + rest.seconds / first.seconds);
    }
  }
}

export function closeUps(): void {
  publishedCloseUps();
  crowdedCloseUps();
}
