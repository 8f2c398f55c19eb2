import { areaOf, compose, invert, largestScale, rotation, type Affine } from "../../ifs/affine.ts";
import { sum } from "../../ifs/numbers.ts";
import type { Random } from "../../ifs/random.ts";
import { inkCount, inkPoint, type PrincipalFrame } from "../image/principal-frame.ts";
import type { StemCurve } from "../stem/stem-curve.ts";

const scaling = (a: number, d: number): Affine => ({ a, b: 0, c: 0, d, e: 0, f: 0 });

/** Random maps for a search to start from, and mutations of them, for a shape of any kind. */
export class FreeGuesses {
  readonly #frame: PrincipalFrame;
  readonly #random: Random;
  /** Stretches a disc to the shape's own proportions. */
  readonly #proportions: Affine;
  /** Reflects in the shape's stem. */
  readonly #mirror: Affine;

  constructor(frame: PrincipalFrame, stem: StemCurve, random: Random) {
    this.#frame = frame;
    this.#random = random;
    this.#proportions = scaling(...frame.spread);
    this.#mirror = compose(invert(stem.toLocal), compose(scaling(-1, 1), stem.toLocal));
  }

  /** Maps whose areas add up to 1. */
  randomMaps(count: number): Affine[] {
    const shares = Array.from({ length: count }, () => 0.15 + this.#random.next() ** 2);
    const total = sum(shares);
    return shares.map((share) => this.#randomCopy(share / total));
  }

  /** The maps, with small ones added or the smallest taken away until there are `count`. */
  withCount(maps: Affine[], count: number): Affine[] {
    const largestFirst = maps.toSorted((p, q) => areaOf(q) - areaOf(p));
    return Array.from({ length: count }, (_, row) => largestFirst[row] ?? this.#randomCopy(0.05));
  }

  /** The maps, with one changed in a way that gradient descent could not change it. */
  mutate(maps: Affine[]): Affine[] {
    const random = this.#random;
    const row = random.below(maps.length);
    const own = maps[row];
    const other = maps[(row + 1 + random.below(maps.length - 1)) % maps.length];
    const turnedInPlace = (turn: Affine): Affine =>
      compose(own, compose(this.#proportions, compose(turn, invert(this.#proportions))));
    // A mutation that is listed twice is twice as likely.
    const mutations = [
      // The copy keeps its place and outline, and faces another way.
      () => turnedInPlace(this.#randomTurn()),
      () => turnedInPlace(this.#randomTurn()),
      () => turnedInPlace(scaling(random.below(2) ? 1 : -1, -1)),
      () => compose(own, this.#mirror),
      // It becomes the twin of a copy on the other side.
      () => compose(this.#mirror, random.below(2) ? other : compose(other, this.#mirror)),
      // It had found a copy of the true copy, or the true one is a copy of it.
      () => (random.below(2) ? compose(invert(other), own) : compose(own, invert(other))),
      () => compose(other, own),
      // It starts afresh.
      () => this.#randomCopy(0.03 + 0.35 * random.next()),
      () => this.#randomCopy(0.03 + 0.35 * random.next()),
      () => this.#randomSliver(),
    ];
    const mutant = mutations[random.below(mutations.length)]();
    return maps.with(row, largestScale(mutant) < 1 ? mutant : this.#randomCopy(0.2));
  }

  /** Any rotation, mirrored half of the time. */
  #randomTurn(): Affine {
    const turn = rotation(360 * this.#random.next());
    const flip = this.#random.below(2) ? 1 : -1;
    return compose(turn, scaling(flip, 1));
  }

  /** A copy of the shape with this share of its area, somewhere on the ink. */
  #randomCopy(area: number): Affine {
    const random = this.#random;
    const size = Math.sqrt(area);
    const squeeze = Math.exp(0.5 * (random.next() - 0.5));
    const [x, y] = inkPoint(this.#frame, random.below(inkCount(this.#frame)));
    // A large copy can only lie near the middle, and most shapes' copies point roughly as they do.
    const freedom = Math.min(1, 1.5 * (1 - size));
    const degrees = 200 * (random.next() - 0.5) * freedom;
    const flip = random.below(4) ? 1 : -1;
    const lean = compose(rotation(degrees), scaling(flip, 1));
    const turn = random.below(2) ? lean : this.#randomTurn();
    const linear = compose(turn, scaling(size * squeeze, size / squeeze));
    return { ...linear, e: freedom * x, f: freedom * y };
  }

  /** A thin copy, such as draws a stalk. */
  #randomSliver(): Affine {
    const copy = this.#randomCopy(0.1);
    const flatten = scaling(0.15, 1);
    return compose(copy, this.#random.below(3) ? flatten : compose(flatten, this.#randomTurn()));
  }
}
