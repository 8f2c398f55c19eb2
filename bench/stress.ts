// The renderer's time on hard tables, in deep zooms and at large sizes.
import { fixedPoint, type Point, type System } from "../src/ifs/affine.ts";
import { chaosGame } from "../src/ifs/chaos.ts";
import { boundsAround, extentOf } from "../src/ifs/geometry/bounds.ts";
import { cameraFor } from "../src/ifs/geometry/camera.ts";
import { cameraOf, fittedTo, shotOf, sizeFor } from "../src/ifs/geometry/shot.ts";
import { Attractor } from "../src/ifs/render/attractor.ts";
import { HARD_TABLES } from "./hard-tables.ts";
import { printHeader, printRow, renderSeconds, shippedFerns, timed } from "./measure.ts";

const SIDE = 1000;
const ZOOM = 1e6;

function hardTables(): void {
  printHeader(`Table, at ${SIDE} px`, "Seconds", "Drawn");
  for (const [name, system] of Object.entries(HARD_TABLES)) {
    const shot = shotOf(system, {});
    const { result, seconds } = timed(() =>
      new Attractor(system).render(cameraOf(shot, ...sizeFor(shot, SIDE))),
    );
    printRow(name, seconds, result.exact ? "exactly" : "by chance");
  }
}

/** Each map's fixed point, which takes in stems and tips, and four points at random. */
function zoomCentres(system: System): Point[] {
  const fixedPoints = system.map((map): Point => fixedPoint(map) ?? [0, 0]);
  const randomPoints = chaosGame(system, 1)
    .filter((_, step) => step % 200 === 199)
    .map(({ point }) => point)
    .take(4);
  return [...fixedPoints, ...randomPoints];
}

function zooms(): void {
  printHeader(`Fern, at ${SIDE} px`, "Whole, s", "At 10⁶×, median cost over the whole's", "Worst");
  for (const { title, rows, shot } of shippedFerns()) {
    const size = sizeFor(shot, SIDE);
    const wholeSeconds = renderSeconds(rows, cameraOf(shot, ...size));
    const [across, up] = extentOf(shot.view);
    const costs = zoomCentres(rows).map((centre) => {
      const camera = cameraFor(boundsAround(centre, across / ZOOM, up / ZOOM), ...size);
      return renderSeconds(rows, camera) / wholeSeconds;
    });
    costs.sort((x, y) => x - y);
    const median = costs[Math.floor(costs.length / 2)];
    printRow(title, wholeSeconds, median, Math.max(...costs));
  }
}

function sizes(): void {
  printHeader("Fern", "Square of side", "Seconds", "Nanoseconds a pixel", "Peak memory so far, MB");
  const ferns = shippedFerns().filter(({ id }) => id === "barnsley" || id === "maple-leaf");
  for (const { title, rows, shot } of ferns) {
    for (const side of [1000, 2000, 4000, 8000]) {
      const camera = cameraOf(fittedTo(shot, side, side), side, side);
      const { seconds } = timed(() => new Attractor(rows).render(camera));
      const peakMegabytes = process.resourceUsage().maxRSS / 1024;
      printRow(title, String(side), seconds, (1e9 * seconds) / side ** 2, peakMegabytes);
    }
  }
}

export function stress(): void {
  hardTables();
  zooms();
  sizes();
}
