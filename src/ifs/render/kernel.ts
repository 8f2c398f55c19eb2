// The TypeScript side of kernel.as, which has the renderer's inner loops.
import { POINT_STRIDE, pointCount, type Cloud } from "../geometry/cloud.ts";
import { KERNEL_BASE64 } from "./kernel-bytes.ts";
import type { TintedMap } from "./tint.ts";
import { Workspaces, type Routine, type Workspace } from "./workspaces.ts";

/** The routines that add a cloud to a grid. They all take the same arguments. */
type CloudRoutine = "splat" | "splatTinted" | "gather";

/** The routines of kernel.as. */
type Kernel = Record<CloudRoutine | "normalise" | "centroids" | "walk", Routine>;

export const renderWorkspaces = new Workspaces<Kernel>(KERNEL_BASE64);

/** The cloud's points that the kernel holds at once. More are copied in less often, and take room. */
const CHUNK_POINTS = 65_536;
const CHUNK_LENGTH = POINT_STRIDE * CHUNK_POINTS;
/** Points in one call: few enough that their queue stays in the processor's first cache. */
const CALL_POINTS = 512;
const POINT_BYTES = POINT_STRIDE * Float64Array.BYTES_PER_ELEMENT;
/** The larger of the two kinds of entry in kernel.as. */
const QUEUE_ENTRY_BYTES = 48;

// The memory holds a chunk of points, then the kernel's queue, then the cells.
const CHUNK_ADDRESS = 0;
const QUEUE_ADDRESS = CHUNK_ADDRESS + Float64Array.BYTES_PER_ELEMENT * CHUNK_LENGTH;
export const CELLS_ADDRESS = QUEUE_ADDRESS + QUEUE_ENTRY_BYTES * CALL_POINTS;

/** A grid of cells in the kernel's memory, to which clouds are added. */
export class KernelGrid {
  readonly kernel: Kernel;
  readonly buffer: ArrayBuffer;
  readonly #workspace: Workspace<Kernel>;
  readonly #chunk: Cloud;
  readonly #columns: number;
  readonly #rows: number;

  constructor(columns: number, rows: number, cellBytes: number) {
    this.#workspace = renderWorkspaces.borrow(CELLS_ADDRESS + columns * rows * cellBytes);
    this.kernel = this.#workspace.kernel;
    this.buffer = this.#workspace.memory.buffer;
    this.#chunk = new Float64Array(this.buffer, CHUNK_ADDRESS, CHUNK_LENGTH);
    this.#columns = columns;
    this.#rows = rows;
  }

  /** Ends its use. True if its cells may be overwritten as soon as another grid is made. */
  release(): boolean {
    return renderWorkspaces.giveBack(this.#workspace);
  }

  /** Adds the cloud's image under each of the maps. */
  addCloud(routine: CloudRoutine, cloud: Cloud, maps: readonly TintedMap[]): void {
    for (let from = 0; from < cloud.length; from += CHUNK_LENGTH) {
      const chunk = cloud.subarray(from, from + CHUNK_LENGTH);
      this.#chunk.set(chunk);
      for (const map of maps) this.#addChunk(this.kernel[routine], pointCount(chunk), map);
    }
  }

  #addChunk(run: Routine, points: number, toCells: TintedMap): void {
    const { a, b, c, d, e, f, p, tintScale, tintOffset } = toCells;
    for (let first = 0; first < points; first += CALL_POINTS) {
      const address = CHUNK_ADDRESS + POINT_BYTES * first;
      const count = Math.min(CALL_POINTS, points - first);
      // prettier-ignore
      run(
        address, count, QUEUE_ADDRESS, CELLS_ADDRESS, this.#columns, this.#rows,
        a, b, c, d, e, f, p, tintScale, tintOffset,
      );
    }
  }
}
