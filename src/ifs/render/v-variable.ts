import { apply, IDENTITY, largestScale, type Point, type System } from "../affine.ts";
import { padded, sizeOf, union, type Bounds } from "../geometry/bounds.ts";
import type { Camera } from "../geometry/camera.ts";
import { framingOf } from "../geometry/framing.ts";
import { sum } from "../numbers.ts";
import { Random } from "../random.ts";
import { Sensor, type Density } from "./density.ts";
import { POINT } from "./kernel.ts";
import { childOf, Viewport, wholePiece, type Piece } from "./pieces.ts";
import { withTints, type TintedMap } from "./tint.ts";

/** One buffer at one step: the union of its system's maps, each applied to an older buffer. */
export interface Shape {
  system: readonly TintedMap[];
  /** For each map, the buffer it copies. Empty at the first step. */
  sources: Shape[];
  mean: Point;
  meanTint: number;
}

/** Enough that the first buffers' contents no longer show, even through a map of ratio 0.97. */
const STEPS = 320;

/** When to stop splitting a piece. */
interface Limits {
  /** Pixels across a piece that is drawn as one point. */
  speck: number;
  /** A lighter piece is not split, which bounds the work. */
  lightest: number;
  /** Drops the pieces that miss it. */
  viewport?: Viewport;
}

/** `shares` is how many pieces, at most, the weight in view is split into for each pixel. */
const WHOLE = { speck: 0.75, shares: 60 };
const CLOSE_UP = { speck: 0.45, shares: 120 };

/** Grows a V-variable fractal, after Barnsley, Hutchinson and Stenflo, and returns one buffer. */
export function growVVariable(family: readonly System[], v: number, seed: number): Shape {
  const random = new Random(seed);
  const systems = family.map(withTints);
  let buffers: Shape[] = Array(v).fill({
    system: systems[0],
    sources: [],
    mean: [0, 0],
    meanTint: 0,
  });
  for (let step = 0; step < STEPS; step++) {
    const older = buffers;
    buffers = older.map((): Shape => {
      const system = systems[random.below(family.length)];
      const sources = system.map(() => older[random.below(v)]);
      const means = system.map((map, row) => apply(map, sources[row].mean));
      const average = (axis: number): number =>
        sum(means.map((mean, row) => system[row].p * mean[axis]));
      const meanTint = sum(
        system.map(({ p, gain, lift }, row) => p * (gain * sources[row].meanTint + lift)),
      );
      return { system, sources, mean: [average(0), average(1)], meanTint };
    });
  }
  return buffers[0];
}

export class VVariableFern {
  readonly #root: Shape;
  /** Roughly where any mixture of the family lies. */
  readonly #reach: Bounds;

  constructor(family: readonly System[], v: number, seed: number) {
    this.#root = growVVariable(family, v, seed);
    this.#reach = union(family.map((system) => framingOf(system).subject));
  }

  /** The bounds, to within about 1% of their size. */
  bounds(): Bounds {
    const side = 200;
    const unit = side / (sizeOf(this.#reach) || 1);
    const box: Bounds = [Infinity, Infinity, -Infinity, -Infinity];
    const limits = { speck: WHOLE.speck, lightest: 1 / (WHOLE.shares * side ** 2) };
    this.#trace(wholePiece({ ...IDENTITY, a: unit, d: unit }), limits, (x, y) => {
      box[0] = Math.min(box[0], x / unit);
      box[1] = Math.min(box[1], y / unit);
      box[2] = Math.max(box[2], x / unit);
      box[3] = Math.max(box[3], y / unit);
    });
    return box;
  }

  render(camera: Camera, { tinted = false, draft = false } = {}): Density {
    const whole = wholePiece(camera.toPixels);
    // A mixture can stray a little beyond every fern of its family.
    const frame = new Viewport({ bounds: padded(this.#reach, 0.25), subject: this.#reach }, camera);
    const viewport = frame.overhang(whole) > 2 ? frame : undefined;
    const { share, tint } = viewport ? this.#weigh(whole, viewport) : { share: 1, tint: 0 };
    const { speck, shares } = viewport && !draft ? CLOSE_UP : WHOLE;
    const limits = { speck, lightest: share / (shares * frame.pixels), viewport };

    const sensor = new Sensor(camera.width, camera.height, tinted ? tint : undefined);
    const batch = new Float64Array(POINT * 1024);
    let filled = 0;
    const flush = (): void => {
      sensor.stamp(batch.subarray(0, filled), wholePiece(IDENTITY));
      filled = 0;
    };
    this.#trace(whole, limits, (x, y, weight, tint) => {
      batch[filled++] = x;
      batch[filled++] = y;
      batch[filled++] = weight / share;
      batch[filled++] = tint;
      if (filled === batch.length) flush();
    });
    flush();
    return sensor.develop(share);
  }

  /** Roughly how much of the fern is in view, and its mean tint, from ever closer looks. */
  #weigh(whole: Piece, viewport: Viewport): { share: number; tint: number } {
    for (let most = 1; ;) {
      let share = 0;
      let moment = 0;
      this.#trace(whole, { speck: 1, lightest: most / 4096, viewport }, (_x, _y, weight, tint) => {
        share += weight;
        moment += weight * tint;
      });
      if (share === 0) return { share: most, tint: 0 };
      if (share > most / 2) return { share, tint: moment / share };
      most = share;
    }
  }

  /** Splits the fern into specks, and visits the centre of mass of each. */
  #trace(
    whole: Piece,
    { speck, lightest, viewport }: Limits,
    visit: (x: number, y: number, weight: number, tint: number) => void,
  ): void {
    const smallest = speck / sizeOf(this.#reach);
    // One piece for each depth, written over, since there are millions to visit.
    const pieces = Array.from({ length: STEPS + 1 }, () => ({ ...whole }));
    const descend = (depth: number, { system, sources, mean, meanTint }: Shape): void => {
      const piece = pieces[depth];
      if (viewport && !viewport.touches(piece)) return;
      if (sources.length === 0 || piece.p < lightest || largestScale(piece) <= smallest) {
        visit(
          piece.a * mean[0] + piece.b * mean[1] + piece.e,
          piece.c * mean[0] + piece.d * mean[1] + piece.f,
          piece.p,
          piece.gain * meanTint + piece.lift,
        );
        return;
      }
      for (let row = 0; row < system.length; row++) {
        if (system[row].p === 0) continue;
        childOf(piece, system[row], pieces[depth + 1]);
        descend(depth + 1, sources[row]);
      }
    };
    descend(0, this.#root);
  }
}
