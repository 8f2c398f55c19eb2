import type { Affine } from "./affine.ts";
import { KERNEL_BASE64 } from "./kernel-bytes.ts";

/** Weighted points, packed as x, y, weight. */
export type Cloud = Float64Array;

type Routine = (...args: number[]) => number;

/** The routines of kernel.as. */
export type Kernel = Record<"splat" | "normalise" | "gather" | "centroids" | "walk", Routine>;

const PAGE = 65536;
const compiled = new WebAssembly.Module(
  Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0)),
);

/** The routines, with zeroed memory of their own to work in. */
export function loadKernel(bytes: number): { kernel: Kernel; buffer: ArrayBuffer } {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return { kernel: exports as Kernel, buffer: memory.buffer };
}

/** Few enough points that they and their queue stay in the processor's first cache. */
const CHUNK = 256;
const QUEUE = 24 * CHUNK;

/** A grid of cells in a kernel's memory, which clouds are poured into. */
export class Grid {
  /** The address of the first cell. */
  static readonly CELLS = QUEUE + 32 * CHUNK;
  readonly kernel: Kernel;
  readonly buffer: ArrayBuffer;
  readonly #inbox: Cloud;
  readonly #columns: number;
  readonly #rows: number;

  constructor(columns: number, rows: number, cellBytes: number) {
    const loaded = loadKernel(Grid.CELLS + columns * rows * cellBytes);
    this.kernel = loaded.kernel;
    this.buffer = loaded.buffer;
    this.#inbox = new Float64Array(this.buffer, 0, 3 * CHUNK);
    this.#columns = columns;
    this.#rows = rows;
  }

  pour(routine: "splat" | "gather", cloud: Cloud, toCells: Affine, weight: number): void {
    const { a, b, c, d, e, f } = toCells;
    const run = this.kernel[routine];
    for (let from = 0; from < cloud.length; from += 3 * CHUNK) {
      const chunk = cloud.length > 3 * CHUNK ? cloud.subarray(from, from + 3 * CHUNK) : cloud;
      const count = chunk.length / 3;
      this.#inbox.set(chunk);
      run(0, count, QUEUE, Grid.CELLS, this.#columns, this.#rows, a, b, c, d, e, f, weight);
    }
  }
}
