/**
 * The short links that make one piece of a mask, as pairs of its cells. Every piece spreads outward
 * at one speed, and two that are still apart are linked where they first meet.
 */
export function bridgesFor(mask: Uint8Array, width: number): [number, number][] {
  /** The cell of the mask that each cell was reached from. */
  const origins = new Int32Array(mask.length).fill(-1);
  const parents = new Int32Array(mask.length);
  const queue = new Int32Array(mask.length);
  let queued = 0;
  for (let cell = 0; cell < mask.length; cell++) {
    if (mask[cell]) queue[queued++] = origins[cell] = parents[cell] = cell;
  }
  const rootOf = (cell: number): number => {
    while (parents[cell] !== cell) cell = parents[cell] = parents[parents[cell]];
    return cell;
  };

  let pieces = queued;
  const bridges: [number, number][] = [];
  const reach = (origin: number, cell: number): void => {
    const other = origins[cell];
    if (other < 0) {
      origins[cell] = origin;
      queue[queued++] = cell;
    } else if (rootOf(origin) !== rootOf(other)) {
      parents[rootOf(origin)] = rootOf(other);
      pieces--;
      const areNeighbours = Math.abs(origin - other) === 1 || Math.abs(origin - other) === width;
      if (!areNeighbours) bridges.push([origin, other]);
    }
  };
  const spread = (cell: number, across: (cell: number) => unknown): void => {
    const origin = origins[cell];
    if (cell % width > 0 && across(cell - 1)) reach(origin, cell - 1);
    if (cell % width < width - 1 && across(cell + 1)) reach(origin, cell + 1);
    if (cell >= width && across(cell - width)) reach(origin, cell - width);
    if (cell + width < mask.length && across(cell + width)) reach(origin, cell + width);
  };

  // Cells that touch are joined first, so that no bridge is built where there is a way already.
  const isInked = (cell: number): number => mask[cell];
  const anywhere = (): boolean => true;
  for (let next = 0; next < queued; next++) spread(queue[next], isInked);
  for (let next = 0; next < queued && pieces > 1; next++) spread(queue[next], anywhere);
  return bridges;
}
