import { activeMaps, largestScale, type Point, type System } from "../affine.ts";
import { extentOf, sizeOf, union, type Bounds } from "../geometry/bounds.ts";
import type { Camera } from "../geometry/camera.ts";
import { boundsOfCloud, POINT_STRIDE, pointCount, type Cloud } from "../geometry/cloud.ts";
import { fillPolygon } from "../geometry/polygon.ts";
import { sum } from "../numbers.ts";
import { Accumulator, type Density } from "./density.ts";
import { childOf, wholePiece, type Piece } from "./pieces.ts";
import { withTints, type TintedMap } from "./tint.ts";

/** Cells along a miniature. More let it stand for larger copies, at more points. */
const MINIATURE_CELLS = 96;
/** Pixels between the points that fill a copy. */
const SPACING = 0.5;
/** Copies are not split into more than this many. More are sharper, and slower. */
const MAX_COPIES = 8000;
/** The budget. Only heavy overlap needs more, and there the copies hide each other's gaps. */
const POINTS_PER_PIXEL = 60;

/** What the machine holds after some round, at a low resolution. */
interface Miniature {
  cloud: Cloud;
  bounds: Bounds;
}

/** A copy of what the machine held after `round`. */
interface Copy {
  piece: Piece;
  round: number;
}

/** How many points fill a shape, across and up. */
interface Lattice {
  columns: number;
  lines: number;
}

/** Replaces the points in each cell of a grid by one at their centroid. */
function miniatureOf(points: Cloud): Miniature {
  const bounds = boundsOfCloud(points);
  const scale = (MINIATURE_CELLS - 1) / (sizeOf(bounds) || 1);
  // For each cell: the weighted x, the weighted y and the weight.
  const sums = new Float64Array(3 * MINIATURE_CELLS ** 2);
  for (let i = 0; i < points.length; i += POINT_STRIDE) {
    const x = points[i];
    const y = points[i + 1];
    const weight = points[i + 2];
    const column = Math.floor((x - bounds[0]) * scale);
    const line = Math.floor((y - bounds[1]) * scale);
    const at = 3 * (column + MINIATURE_CELLS * line);
    sums[at] += weight * x;
    sums[at + 1] += weight * y;
    sums[at + 2] += weight;
  }
  const cloud: number[] = [];
  for (let at = 0; at < sums.length; at += 3) {
    const weight = sums[at + 2];
    if (weight > 0) cloud.push(sums[at] / weight, sums[at + 1] / weight, weight, 0);
  }
  return { cloud: Float64Array.from(cloud), bounds };
}

function nextRound({ cloud }: Miniature, system: System): Miniature {
  const maps = activeMaps(system);
  const points = new Float64Array(maps.length * cloud.length);
  let to = 0;
  for (const { a, b, c, d, e, f, p } of maps) {
    for (let i = 0; i < cloud.length; i += POINT_STRIDE) {
      const x = cloud[i];
      const y = cloud[i + 1];
      points[to] = a * x + b * y + e;
      points[to + 1] = c * x + d * y + f;
      points[to + 2] = p * cloud[i + 2];
      to += POINT_STRIDE;
    }
  }
  return miniatureOf(points);
}

/**
 * The multiple reduction copy machine. It starts from an evenly inked shape. Each round replaces
 * what it holds by one copy through each map, which takes the share p of the ink.
 *
 * After n rounds of m maps there are mⁿ copies of the shape. Only the large ones are drawn singly;
 * a small group of them is a copy of an earlier round, and is stamped from that round's miniature.
 */
export class CopyMachine {
  readonly #system: TintedMap[];
  readonly #shape: readonly Point[];
  readonly #miniatures: Miniature[];

  /** `shape` is the corners of a polygon that has some area. */
  constructor(system: System, shape: readonly Point[], rounds: number) {
    this.#system = withTints(system);
    this.#shape = shape;
    const filling = [...fillPolygon(shape, 2 * MINIATURE_CELLS, 2 * MINIATURE_CELLS)].flatMap(
      (line) => [...line],
    );
    this.#miniatures = [miniatureOf(Float64Array.from(filling))];
    while (this.#miniatures.length <= rounds) {
      this.#miniatures.push(nextRound(this.#miniatures.at(-1)!, system));
    }
  }

  /** Holds every round so far, to within about 1% of its size. */
  bounds(): Bounds {
    return union(this.#miniatures.map(({ bounds }) => bounds));
  }

  /** The last round. With `rows`, only the copies that these rows made in it. */
  render(
    { width, height, toPixels }: Camera,
    { rows }: { rows?: readonly number[] } = {},
  ): Density {
    const whole: Copy = { piece: wholePiece(toPixels), round: this.#miniatures.length - 1 };
    const roots = rows && whole.round > 0 ? this.#childrenOf(whole, rows) : [whole];
    const share = sum(roots.map(({ piece }) => piece.p));
    const accumulator = new Accumulator(width, height);
    const budget = Math.sqrt(share) * POINTS_PER_PIXEL * width * height;
    for (const copy of this.#split(roots, budget)) {
      for (const cloud of this.#cloudsFor(copy)) accumulator.stamp(cloud, copy.piece);
    }
    return accumulator.finish(1);
  }

  #cloudsFor(copy: Copy): Iterable<Cloud> {
    const lattice = this.#latticeFor(copy);
    if (!lattice) return [this.#miniatures[copy.round].cloud];
    return fillPolygon(this.#shape, lattice.columns, lattice.lines);
  }

  /** Whether the points of its round's miniature would land close enough together. */
  #isSmall({ piece, round }: Copy): boolean {
    return (
      largestScale(piece) * sizeOf(this.#miniatures[round].bounds) <= SPACING * MINIATURE_CELLS
    );
  }

  /** The lattice for a large copy of the shape itself. Null where a miniature will do. */
  #latticeFor(copy: Copy): Lattice | null {
    if (copy.round > 0 || this.#isSmall(copy)) return null;
    const { a, b, c, d } = copy.piece;
    const [across, up] = extentOf(this.#miniatures[0].bounds);
    return {
      columns: (across * Math.hypot(a, c)) / SPACING,
      lines: (up * Math.hypot(b, d)) / SPACING,
    };
  }

  #pointsIn(copy: Copy): number {
    const lattice = this.#latticeFor(copy);
    return lattice
      ? lattice.columns * lattice.lines
      : pointCount(this.#miniatures[copy.round].cloud);
  }

  #childrenOf({ piece, round }: Copy, rows: readonly number[]): Copy[] {
    return rows
      .map((row) => ({ piece: childOf(piece, this.#system[row]), round: round - 1 }))
      .filter((child) => child.piece.p > 0);
  }

  /** Takes copies apart, a round at a time, until each is small or is the shape itself. */
  #split(copies: Copy[], budget: number): Copy[] {
    const rows = [...this.#system.keys()];
    for (;;) {
      const next = copies.flatMap((copy) =>
        copy.round === 0 || this.#isSmall(copy) ? copy : this.#childrenOf(copy, rows),
      );
      const isUnchanged = next.every((copy, i) => copy === copies[i]);
      if (isUnchanged || next.length > MAX_COPIES) return copies;
      if (sum(next.map((copy) => this.#pointsIn(copy))) > budget) return copies;
      copies = next;
    }
  }
}
