import {
  compose,
  determinant,
  invert,
  largestScale,
  rotation,
  type Affine,
} from "../../ifs/affine.ts";
import type { Random } from "../../ifs/random.ts";
import type { Specimen } from "../image/specimen.ts";

const scaling = (a: number, d: number): Affine => ({ a, b: 0, c: 0, d, e: 0, f: 0 });

/** Tables to start from, and changes to them, for a figure of which nothing is known. */
export class Guesses {
  readonly #random: Random;
  readonly #ink: Float32Array;
  /** Stretches a disc to the figure's own proportions. */
  readonly #proportions: Affine;
  /** Reflects in the figure's stem. */
  readonly #mirror: Affine;

  constructor({ frame, stem }: Specimen, random: Random) {
    this.#random = random;
    this.#ink = frame.ink;
    this.#proportions = scaling(...frame.spread);
    this.#mirror = compose(invert(stem.toOwn), compose(scaling(-1, 1), stem.toOwn));
  }

  #turn(): Affine {
    return compose(rotation(360 * this.#random.next()), scaling(this.#random.below(2) ? 1 : -1, 1));
  }

  /** A copy with this share of the area, somewhere on the ink. */
  #copy(area: number): Affine {
    const random = this.#random;
    const size = Math.sqrt(area);
    const squeeze = Math.exp(0.5 * (random.next() - 0.5));
    const at = 3 * random.below(this.#ink.length / 3);
    // A large copy can only lie near the middle, and most figures' copies point roughly as they do.
    const reach = Math.min(1, 1.5 * (1 - size));
    const lean = compose(
      rotation(200 * (random.next() - 0.5) * reach),
      scaling(random.below(4) ? 1 : -1, 1),
    );
    const shape = compose(
      random.below(2) ? lean : this.#turn(),
      scaling(size * squeeze, size / squeeze),
    );
    return { ...shape, e: reach * this.#ink[at], f: reach * this.#ink[at + 1] };
  }

  #sliver(): Affine {
    const place = this.#copy(0.1);
    return compose(
      place,
      this.#random.below(3) ? scaling(0.15, 1) : compose(scaling(0.15, 1), this.#turn()),
    );
  }

  table(count: number): Affine[] {
    const shares = Array.from({ length: count }, () => 0.15 + this.#random.next() ** 2);
    const total = shares.reduce((sum, share) => sum + share);
    return shares.map((share) => this.#copy(share / total));
  }

  /** The table with maps added until there are `count`, or its smallest taken away. */
  resized(maps: Affine[], count: number): Affine[] {
    const largest = maps.toSorted((p, q) => Math.abs(determinant(q)) - Math.abs(determinant(p)));
    return Array.from({ length: count }, (_, row) => largest[row] ?? this.#copy(0.05));
  }

  /** The table with one map changed in a way that descent could not change it. */
  changed(maps: Affine[]): Affine[] {
    const random = this.#random;
    const row = random.below(maps.length);
    const own = maps[row];
    const other = maps[(row + 1 + random.below(maps.length - 1)) % maps.length];
    const inPlace = (turn: Affine): Affine =>
      compose(own, compose(this.#proportions, compose(turn, invert(this.#proportions))));
    const ways = [
      // The copy keeps its place and outline, and faces another way.
      () => inPlace(this.#turn()),
      () => inPlace(this.#turn()),
      () => inPlace(scaling(random.below(2) ? 1 : -1, -1)),
      () => compose(own, this.#mirror),
      // It becomes the twin of a copy on the other side.
      () => compose(this.#mirror, random.below(2) ? other : compose(other, this.#mirror)),
      // It was a copy of the right copy, or the right one is a copy of it.
      () => (random.below(2) ? compose(invert(other), own) : compose(own, invert(other))),
      () => compose(other, own),
      () => this.#copy(0.03 + 0.35 * random.next()),
      () => this.#copy(0.03 + 0.35 * random.next()),
      () => this.#sliver(),
    ];
    const map = ways[random.below(ways.length)]();
    return maps.with(row, largestScale(map) < 1 ? map : this.#copy(0.2));
  }
}
