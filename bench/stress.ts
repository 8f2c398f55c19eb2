import { fixedPoint, type Point } from "../src/ifs/affine.ts";
import { chaosGame } from "../src/ifs/chaos.ts";
import { boundsAround, extentOf } from "../src/ifs/geometry/bounds.ts";
import { cameraFor } from "../src/ifs/geometry/camera.ts";
import { cameraOf, fittedTo, shotOf, sizeFor } from "../src/ifs/geometry/shot.ts";
import { Attractor } from "../src/ifs/render/attractor.ts";
import { HARD_TABLES } from "./hard-tables.ts";
import { printHeader, printRow, renderSeconds, shippedFerns, timed } from "./measure.ts";

const SIDE = 1000;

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

/** Zooms on each map's fixed point, which takes in stems and tips, and on points at random. */
function zooms(): void {
  printHeader(`Fern, at ${SIDE} px`, "Whole, s", "At 10⁶×, median cost over the whole's", "Worst");
  for (const { title, rows, shot } of shippedFerns()) {
    const size = sizeFor(shot, SIDE);
    const whole = renderSeconds(rows, cameraOf(shot, ...size));
    const visited = chaosGame(rows, 1)
      .filter((_, step) => step % 200 === 199)
      .take(4)
      .toArray();
    const centres = [
      ...rows.flatMap((row): Point[] => [fixedPoint(row) ?? [0, 0]]),
      ...visited.map(({ point }) => point),
    ];
    const [across, up] = extentOf(shot.view);
    const costs = centres
      .map(
        (centre) =>
          renderSeconds(rows, cameraFor(boundsAround(centre, across / 1e6, up / 1e6), ...size)) /
          whole,
      )
      .sort((x, y) => x - y);
    printRow(title, whole, costs[costs.length >> 1], costs[costs.length - 1]);
  }
}

function sizes(): void {
  printHeader("Fern", "Square of side", "Seconds", "Nanoseconds a pixel", "Peak memory so far, MB");
  for (const { title, rows, shot } of shippedFerns().filter(({ id }) =>
    /^(barnsley|maple-leaf)$/.test(id),
  )) {
    for (const side of [1000, 2000, 4000, 8000]) {
      const { seconds } = timed(() =>
        new Attractor(rows).render(cameraOf(fittedTo(shot, side, side), side, side)),
      );
      printRow(
        title,
        String(side),
        seconds,
        (1e9 * seconds) / side ** 2,
        process.resourceUsage().maxRSS / 1024,
      );
    }
  }
}

export function stress(): void {
  hardTables();
  zooms();
  sizes();
}
