import { KERNEL_BASE64 } from "./kernel-bytes.ts";
import type { TintedMap } from "./tint.ts";

/** Weighted points, packed as x, y, weight, tint. */
export type Cloud = Float64Array;
/** The numbers in each point of a cloud. */
export const POINT = 4;

export type Routine = (...args: number[]) => number;

type Pouring = "splat" | "splatTinted" | "gather";

/** The routines of kernel.as. */
export type Kernel = Record<Pouring | "normalise" | "centroids" | "walk", Routine>;

const PAGE = 65536;

/** A module's routines, and the memory that they work in. */
export interface Workspace<Routines> {
  kernel: Routines;
  memory: WebAssembly.Memory;
}

/** More than this is not kept for later. It holds a tinted picture of five megapixels. */
const MAX_KEPT_BYTES = 48 * 2 ** 20;
const MAX_SPARES = 4;

/**
 * Lends out zeroed workspaces for one module. A browser allows a page and its workers only about a
 * hundred memories, counting those that await collection, so each is used again and again.
 */
export class Workspaces<Routines> {
  readonly #module: WebAssembly.Module;
  readonly #spares: Workspace<Routines>[] = [];

  constructor(base64: string) {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    this.#module = new WebAssembly.Module(bytes);
  }

  borrow(bytes: number): Workspace<Routines> {
    const spare = bytes <= MAX_KEPT_BYTES && this.#spares.pop();
    if (!spare) {
      const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
      const { exports } = new WebAssembly.Instance(this.#module, { env: { memory } });
      return { kernel: exports as Routines, memory };
    }
    const { buffer } = spare.memory;
    new Uint8Array(buffer).fill(0, 0, bytes);
    if (buffer.byteLength < bytes) spare.memory.grow(Math.ceil((bytes - buffer.byteLength) / PAGE));
    return spare;
  }

  /** False if it is not wanted, and then what it holds stays as it is. */
  giveBack(workspace: Workspace<Routines>): boolean {
    const isWanted =
      workspace.memory.buffer.byteLength <= MAX_KEPT_BYTES && this.#spares.length < MAX_SPARES;
    if (isWanted) this.#spares.push(workspace);
    return isWanted;
  }
}

export const workspaces = new Workspaces<Kernel>(KERNEL_BASE64);

/** Few enough points that they and their queue stay in the processor's first cache. */
const CHUNK = 256;
const QUEUE = 8 * POINT * CHUNK;

/** A grid of cells in a kernel's memory, which clouds are poured into. */
export class Grid {
  /** The address of the first cell. */
  static readonly CELLS = QUEUE + 48 * CHUNK;
  readonly kernel: Kernel;
  readonly buffer: ArrayBuffer;
  readonly #workspace: Workspace<Kernel>;
  readonly #inbox: Cloud;
  readonly #columns: number;
  readonly #rows: number;

  constructor(columns: number, rows: number, cellBytes: number) {
    this.#workspace = workspaces.borrow(Grid.CELLS + columns * rows * cellBytes);
    this.kernel = this.#workspace.kernel;
    this.buffer = this.#workspace.memory.buffer;
    this.#inbox = new Float64Array(this.buffer, 0, POINT * CHUNK);
    this.#columns = columns;
    this.#rows = rows;
  }

  /** Ends its use. True if its cells may be overwritten as soon as another grid is made. */
  release(): boolean {
    return workspaces.giveBack(this.#workspace);
  }

  pour(routine: Pouring, cloud: Cloud, toCells: TintedMap): void {
    const { a, b, c, d, e, f, p, gain, lift } = toCells;
    const run = this.kernel[routine];
    for (let from = 0; from < cloud.length; from += POINT * CHUNK) {
      const chunk =
        cloud.length > POINT * CHUNK ? cloud.subarray(from, from + POINT * CHUNK) : cloud;
      const count = chunk.length / POINT;
      this.#inbox.set(chunk);
      run(0, count, QUEUE, Grid.CELLS, this.#columns, this.#rows, a, b, c, d, e, f, p, gain, lift);
    }
  }
}
