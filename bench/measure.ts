import type { Fern } from "../src/gallery/entry/page.ts";
import { loadGallery } from "../src/gallery/gallery.ts";
import type { System } from "../src/ifs/affine.ts";
import type { Camera } from "../src/ifs/geometry/camera.ts";
import { Attractor } from "../src/ifs/render/attractor.ts";
import { Sensor } from "../src/ifs/render/density.ts";
import { wholePiece } from "../src/ifs/render/pieces.ts";
import { settledWalkers } from "../src/ifs/render/walkers.ts";
import { PACKAGE_ROOT } from "../src/package.ts";
import { toneError } from "./error.ts";

export function shippedFerns(): Fern[] {
  return loadGallery(PACKAGE_ROOT).ferns;
}

export function timed<Result>(work: () => Result): { result: Result; seconds: number } {
  const start = performance.now();
  const result = work();
  return { result, seconds: (performance.now() - start) / 1000 };
}

/** The median of three renders, each from nothing but the table. */
export function renderSeconds(system: System, camera: Camera): number {
  const runs = [1, 2, 3].map(() => timed(() => new Attractor(system).render(camera)).seconds);
  return runs.sort((x, y) => x - y)[1];
}

export interface Score {
  /** The renderer's error, less the reference's own noise. */
  error: number;
  /** The error of a chaos game of `points` points, and the time that it took. */
  chaosError: number;
  chaosSeconds: number;
}

/** Scores the renderer against the mean of two independent chaos games of `points` points each. */
export function score(system: System, camera: Camera, points: number): Score {
  const [first, second] = [1, 2].map((seed) =>
    timed(() => {
      const sensor = new Sensor(camera.width, camera.height);
      settledWalkers(system, seed).walk(points, (batch) =>
        sensor.stamp(batch, wholePiece(camera.toPixels)),
      );
      return sensor.develop(1).values;
    }),
  );
  const reference = first.result.map((value, i) => (value + second.result[i]) / 2);
  // Two runs differ by √2 times the noise of one, and by twice the noise of their mean.
  const difference = toneError(first.result, second.result);
  const raw = toneError(new Attractor(system).render(camera).values, reference);
  return {
    error: Math.sqrt(Math.max(0, raw ** 2 - (difference / 2) ** 2)),
    chaosError: difference / Math.SQRT2,
    chaosSeconds: Math.min(first.seconds, second.seconds),
  };
}

export function printRow(...cells: (string | number)[]): void {
  const text = (cell: string | number): string =>
    typeof cell === "string"
      ? cell
      : cell.toLocaleString("en", { maximumSignificantDigits: cell < 1 ? 2 : 3 });
  console.log(`| ${cells.map(text).join(" | ")} |`);
}

export function printHeader(...names: string[]): void {
  console.log();
  printRow(...names);
  printRow(...names.map(() => "---"));
}
