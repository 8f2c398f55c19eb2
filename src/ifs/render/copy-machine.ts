import { largestScale, type Point, type System } from "../affine.ts";
import { extentOf, sizeOf, union, type Bounds } from "../geometry/bounds.ts";
import type { Camera } from "../geometry/camera.ts";
import { boundsOf, scanLines } from "../geometry/polygon.ts";
import { sum } from "../numbers.ts";
import { Sensor, type Density } from "./density.ts";
import { POINT, type Cloud } from "./kernel.ts";
import { childOf, wholePiece, type Piece } from "./pieces.ts";
import { withTints, type TintedMap } from "./tint.ts";

/** Cells along the longer side of a miniature. */
const CELLS = 96;
/** Pixels between the points that fill a copy. */
const SPACING = 0.5;
const MAX_COPIES = 8000;
/** Points for each pixel. Only heavy overlap needs more, and there the copies hide each other's gaps. */
const BUDGET = 60;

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

/** Replaces the points in each cell of a grid by one at their centroid. */
function miniatureOf(points: readonly number[]): Miniature {
  const bounds = boundsOf(points, POINT);
  const scale = (CELLS - 1) / (sizeOf(bounds) || 1);
  const sums = new Float64Array(3 * CELLS ** 2);
  for (let i = 0; i < points.length; i += POINT) {
    const column = Math.floor((points[i] - bounds[0]) * scale);
    const at = 3 * (column + CELLS * Math.floor((points[i + 1] - bounds[1]) * scale));
    sums[at] += points[i + 2] * points[i];
    sums[at + 1] += points[i + 2] * points[i + 1];
    sums[at + 2] += points[i + 2];
  }
  const cloud: number[] = [];
  for (let at = 0; at < sums.length; at += 3) {
    const weight = sums[at + 2];
    if (weight > 0) cloud.push(sums[at] / weight, sums[at + 1] / weight, weight, 0);
  }
  return { cloud: Float64Array.from(cloud), bounds };
}

function copied({ cloud }: Miniature, system: System): Miniature {
  const points: number[] = [];
  for (const { a, b, c, d, e, f, p } of system) {
    for (let i = 0; p > 0 && i < cloud.length; i += POINT) {
      const x = cloud[i];
      const y = cloud[i + 1];
      points.push(a * x + b * y + e, c * x + d * y + f, p * cloud[i + 2], 0);
    }
  }
  return miniatureOf(points);
}

/**
 * The multiple reduction copy machine. It starts from an evenly inked shape, and each round replaces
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
    const filling = [...scanLines(shape, 2 * CELLS, 2 * CELLS)].flatMap((line) => [...line]);
    this.#miniatures = [miniatureOf(filling)];
    while (this.#miniatures.length <= rounds) {
      this.#miniatures.push(copied(this.#miniatures.at(-1)!, system));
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
    const roots = rows && whole.round > 0 ? this.#partsOf(whole, rows) : [whole];
    const share = sum(roots.map(({ piece }) => piece.p));
    const sensor = new Sensor(width, height);
    for (const copy of this.#split(roots, Math.sqrt(share) * BUDGET * width * height)) {
      const lattice = this.#latticeFor(copy);
      const clouds = lattice
        ? scanLines(this.#shape, ...lattice)
        : [this.#miniatures[copy.round].cloud];
      for (const cloud of clouds) sensor.stamp(cloud, copy.piece);
    }
    return sensor.develop(1);
  }

  #isSmall({ piece, round }: Copy): boolean {
    return largestScale(piece) * sizeOf(this.#miniatures[round].bounds) <= SPACING * CELLS;
  }

  /** The columns and lines of points that fill a large copy of the shape itself, or else null. */
  #latticeFor(copy: Copy): Point | null {
    if (copy.round > 0 || this.#isSmall(copy)) return null;
    const { a, b, c, d } = copy.piece;
    const [across, up] = extentOf(this.#miniatures[0].bounds);
    return [(across * Math.hypot(a, c)) / SPACING, (up * Math.hypot(b, d)) / SPACING];
  }

  #pointsIn(copy: Copy): number {
    const lattice = this.#latticeFor(copy);
    return lattice ? lattice[0] * lattice[1] : this.#miniatures[copy.round].cloud.length / POINT;
  }

  #partsOf({ piece, round }: Copy, rows: readonly number[]): Copy[] {
    return rows
      .map((row) => ({ piece: childOf(piece, this.#system[row]), round: round - 1 }))
      .filter((part) => part.piece.p > 0);
  }

  /** Takes copies apart, a round at a time, until each is small or is the shape itself. */
  #split(copies: Copy[], budget: number): Copy[] {
    const rows = [...this.#system.keys()];
    for (;;) {
      const next = copies.flatMap((copy) =>
        copy.round === 0 || this.#isSmall(copy) ? copy : this.#partsOf(copy, rows),
      );
      if (next.length > MAX_COPIES || next.every((copy, i) => copy === copies[i])) return copies;
      if (sum(next.map((copy) => this.#pointsIn(copy))) > budget) return copies;
      copies = next;
    }
  }
}
