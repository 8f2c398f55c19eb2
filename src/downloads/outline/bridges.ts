/** The two cells of a mask that a bridge joins. */
type Bridge = [from: number, to: number];

const UNREACHED = -1;

/** Union-find, over the whole numbers below `size`. */
class DisjointSets {
  readonly #parents: Int32Array;

  constructor(size: number) {
    this.#parents = new Int32Array(size);
  }

  add(item: number): void {
    this.#parents[item] = item;
  }

  /** Merges the sets of two items, and says whether they were apart. */
  union(first: number, second: number): boolean {
    const firstRoot = this.#find(first);
    const secondRoot = this.#find(second);
    this.#parents[firstRoot] = secondRoot;
    return firstRoot !== secondRoot;
  }

  #find(item: number): number {
    const parents = this.#parents;
    while (parents[item] !== item) {
      parents[item] = parents[parents[item]]; // Path halving.
      item = parents[item];
    }
    return item;
  }
}

/**
 * The short links that join all the connected components of a mask. A breadth-first search spreads
 * from all of them at once, and two that are still apart are linked where they first meet.
 */
export function bridgesFor(mask: Uint8Array, width: number): Bridge[] {
  /** The cell of the mask that each cell was reached from. */
  const origins = new Int32Array(mask.length).fill(UNREACHED);
  const components = new DisjointSets(mask.length);
  const queue = new Int32Array(mask.length);
  let queued = 0;
  for (let cell = 0; cell < mask.length; cell++) {
    if (!mask[cell]) continue;
    origins[cell] = cell;
    components.add(cell);
    queue[queued++] = cell;
  }

  let componentCount = queued;
  const bridges: Bridge[] = [];
  const visit = (cell: number, origin: number): void => {
    const otherOrigin = origins[cell];
    if (otherOrigin === UNREACHED) {
      origins[cell] = origin;
      queue[queued++] = cell;
    } else if (components.union(origin, otherOrigin)) {
      componentCount--;
      const step = Math.abs(origin - otherOrigin);
      const areNeighbours = step === 1 || step === width;
      if (!areNeighbours) bridges.push([origin, otherOrigin]);
    }
  };
  const visitNeighbours = (cell: number, mayEnter: (cell: number) => boolean): void => {
    const origin = origins[cell];
    if (cell % width > 0 && mayEnter(cell - 1)) visit(cell - 1, origin);
    if (cell % width < width - 1 && mayEnter(cell + 1)) visit(cell + 1, origin);
    if (cell >= width && mayEnter(cell - width)) visit(cell - width, origin);
    if (cell + width < mask.length && mayEnter(cell + width)) visit(cell + width, origin);
  };

  // Cells that touch are joined first, so that no bridge is built where there is a way already.
  const isInMask = (cell: number): boolean => mask[cell] !== 0;
  for (let next = 0; next < queued; next++) visitNeighbours(queue[next], isInMask);

  const anywhere = (): boolean => true;
  for (let next = 0; next < queued && componentCount > 1; next++) {
    visitNeighbours(queue[next], anywhere);
  }
  return bridges;
}
