// What the benchmarks share: timing, scoring, and printing Markdown tables.
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Fern } from "../src/gallery/entry/page.ts";
import { loadGallery } from "../src/gallery/gallery.ts";
import type { System } from "../src/ifs/affine.ts";
import type { Camera } from "../src/ifs/geometry/camera.ts";
import { Attractor } from "../src/ifs/render/attractor.ts";
import { Accumulator } from "../src/ifs/render/density.ts";
import { wholePiece } from "../src/ifs/render/pieces.ts";
import { settledWalkers } from "../src/ifs/render/walkers.ts";
import { PACKAGE_ROOT } from "../src/package.ts";
import { scorerAgainst, toneError } from "./tone-error.ts";

export function shippedFerns(): Fern[] {
  return loadGallery(PACKAGE_ROOT).ferns;
}

export function temporaryFolder(): string {
  return mkdtempSync(join(tmpdir(), "fern-bench-"));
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

interface Score {
  /** The renderer's error, less the reference's own noise. */
  error: number;
  /** The error of a chaos game of `points` points, and the time that it took. */
  chaosError: number;
  chaosSeconds: number;
}

function chaosDensity(system: System, camera: Camera, points: number, seed: number): Float32Array {
  const accumulator = new Accumulator(camera.width, camera.height);
  const piece = wholePiece(camera.toPixels);
  settledWalkers(system, seed).walk(points, (batch) => accumulator.stamp(batch, piece));
  return accumulator.finish(1).values;
}

/** Scores the renderer against the mean of two independent chaos games of `points` points each. */
export function score(system: System, camera: Camera, points: number): Score {
  const first = timed(() => chaosDensity(system, camera, points, 1));
  const second = timed(() => chaosDensity(system, camera, points, 2));
  const errorOf = scorerAgainst(first.result, second.result);
  return {
    error: errorOf(new Attractor(system).render(camera).values),
    // Two runs differ by √2 times the noise of one.
    chaosError: toneError(first.result, second.result) / Math.SQRT2,
    chaosSeconds: Math.min(first.seconds, second.seconds),
  };
}

function formatCell(cell: string | number): string {
  if (typeof cell === "string") return cell;
  return cell.toLocaleString("en", { maximumSignificantDigits: cell < 1 ? 2 : 3 });
}

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.map(formatCell).join(" | ")} |`);
}

export function printHeader(...names: string[]): void {
  console.log();
  printRow(...names);
  printRow(...names.map(() => "---"));
}
