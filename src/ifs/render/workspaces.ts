// A pool of WebAssembly instances with their memories. Every kernel.as is run through one.

/** A function that a WebAssembly module exports. */
export type Routine = (...args: number[]) => number;

/** A module's routines, and the memory that they work in. */
export interface Workspace<Routines> {
  kernel: Routines;
  memory: WebAssembly.Memory;
}

const PAGE_BYTES = 65536;
/** A larger memory is not kept for later. This holds a tinted image of five megapixels. */
const MAX_KEPT_BYTES = 48 * 2 ** 20;
/** More spares mean fewer new memories, and more bytes held while idle. */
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
    const spare = bytes <= MAX_KEPT_BYTES ? this.#spares.pop() : undefined;
    if (!spare) return this.#create(bytes);
    const { buffer } = spare.memory;
    new Uint8Array(buffer).fill(0, 0, bytes);
    const shortfall = bytes - buffer.byteLength;
    if (shortfall > 0) spare.memory.grow(Math.ceil(shortfall / PAGE_BYTES));
    return spare;
  }

  /** True if it is kept, to be overwritten later. Otherwise what it holds stays as it is. */
  giveBack(workspace: Workspace<Routines>): boolean {
    const isKept =
      workspace.memory.buffer.byteLength <= MAX_KEPT_BYTES && this.#spares.length < MAX_SPARES;
    if (isKept) this.#spares.push(workspace);
    return isKept;
  }

  #create(bytes: number): Workspace<Routines> {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    const { exports } = new WebAssembly.Instance(this.#module, { env: { memory } });
    return { kernel: exports as Routines, memory };
  }
}
