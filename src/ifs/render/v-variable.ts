// V-variable fractals, after Barnsley, Hutchinson and Stenflo: random mixtures of a family of
// systems, in which the pieces at any one depth take at most V shapes.
import {
  apply,
  IDENTITY,
  largestScale,
  uniformScaling,
  type Point,
  type System,
} from "../affine.ts";
import {
  emptyBounds,
  extendBounds,
  padded,
  sizeOf,
  union,
  type Bounds,
} from "../geometry/bounds.ts";
import type { Camera } from "../geometry/camera.ts";
import { POINT_STRIDE } from "../geometry/cloud.ts";
import { framingOf } from "../geometry/framing.ts";
import { sum } from "../numbers.ts";
import { Random } from "../random.ts";
import { Accumulator, type Density } from "./density.ts";
import { childOf, Viewport, wholePiece, type Piece } from "./pieces.ts";
import { withTints, type TintedMap } from "./tint.ts";

/** One of the V buffers at one step: the union of its maps, each applied to an older buffer. */
interface VBuffer {
  system: readonly TintedMap[];
  /** For each map, the buffer it copies. Empty at the first step. */
  sources: VBuffer[];
  mean: Point;
  meanTint: number;
}

/** When to stop splitting a piece. */
interface Limits {
  /** Pixels across a piece that is drawn as one point. */
  pointSize: number;
  /** A lighter piece is not split, which bounds the work. */
  minWeight: number;
  /** Drops the pieces that miss it. */
  viewport?: Viewport;
}

/** Enough that the first buffers' contents no longer show, even through a map of ratio 0.97. */
const STEPS = 320;
/** For a whole fern or a draft. Smaller points and more pieces leave less grain, slowly. */
const NORMAL_DETAIL = { pointSize: 0.75, maxPiecesPerPixel: 60 };
const CLOSE_UP_DETAIL = { pointSize: 0.45, maxPiecesPerPixel: 120 };
/** In a close-up, the whole fern is more than this many times as long as the image. */
const CLOSE_UP_LENGTH = 2;
/** A mixture can stray beyond every fern of its family. This share of their size allows for it. */
const STRAY_PADDING = 0.25;
/** Bounds are measured as in an image of this many pixels a side. More are tighter, and slower. */
const MEASURING_SIDE = 200;
/** The weight in view is estimated from about this many pieces. More are truer, and slower. */
const WEIGHING_PIECES = 4096;
/** Points that are handed to the kernel at once. */
const BATCH_POINTS = 1024;

function combineBuffers(system: readonly TintedMap[], sources: VBuffer[]): VBuffer {
  const means = system.map((map, row) => apply(map, sources[row].mean));
  const tints = system.map((map, row) => map.tintScale * sources[row].meanTint + map.tintOffset);
  const meanX = sum(system.map(({ p }, row) => p * means[row][0]));
  const meanY = sum(system.map(({ p }, row) => p * means[row][1]));
  const meanTint = sum(system.map(({ p }, row) => p * tints[row]));
  return { system, sources, mean: [meanX, meanY], meanTint };
}

/** Makes every step's random choices for `v` buffers, and returns one buffer of the last step. */
export function growVVariable(family: readonly System[], v: number, seed: number): VBuffer {
  const random = new Random(seed);
  const systems = family.map(withTints);
  const first: VBuffer = { system: systems[0], sources: [], mean: [0, 0], meanTint: 0 };
  let buffers: VBuffer[] = Array(v).fill(first);
  for (let step = 0; step < STEPS; step++) {
    const older = buffers;
    buffers = older.map(() => {
      const system = systems[random.below(family.length)];
      const sources = system.map(() => older[random.below(v)]);
      return combineBuffers(system, sources);
    });
  }
  return buffers[0];
}

export class VVariableFern {
  readonly #root: VBuffer;
  /** Roughly where any mixture of the family lies. */
  readonly #familyBounds: Bounds;

  constructor(family: readonly System[], v: number, seed: number) {
    this.#root = growVVariable(family, v, seed);
    this.#familyBounds = union(family.map((system) => framingOf(system).subject));
  }

  /** The bounds, to within about 1% of their size. */
  bounds(): Bounds {
    const scale = MEASURING_SIDE / (sizeOf(this.#familyBounds) || 1);
    const { pointSize, maxPiecesPerPixel } = NORMAL_DETAIL;
    const minWeight = 1 / (maxPiecesPerPixel * MEASURING_SIDE ** 2);
    const bounds = emptyBounds();
    this.#forEachPoint(wholePiece(uniformScaling(scale)), { pointSize, minWeight }, (x, y) => {
      extendBounds(bounds, x / scale, y / scale);
    });
    return bounds;
  }

  render(camera: Camera, { tinted = false, draft = false } = {}): Density {
    const whole = wholePiece(camera.toPixels);
    const subject = this.#familyBounds;
    const viewport = new Viewport({ bounds: padded(subject, STRAY_PADDING), subject }, camera);
    const isCloseUp = viewport.relativeLength(whole) > CLOSE_UP_LENGTH;
    const { share, tint } = isCloseUp ? this.#weigh(whole, viewport) : { share: 1, tint: 0 };
    const { pointSize, maxPiecesPerPixel } = isCloseUp && !draft ? CLOSE_UP_DETAIL : NORMAL_DETAIL;
    const limits = {
      pointSize,
      minWeight: share / (maxPiecesPerPixel * viewport.pixels),
      viewport: isCloseUp ? viewport : undefined,
    };

    const accumulator = new Accumulator(camera.width, camera.height, tinted ? tint : undefined);
    this.#splat(accumulator, whole, limits, share);
    return accumulator.finish(share);
  }

  /** Adds the fern's points to the image, with their weights in units of `unit`. */
  #splat(accumulator: Accumulator, whole: Piece, limits: Limits, unit: number): void {
    const batch = new Float64Array(POINT_STRIDE * BATCH_POINTS);
    let filled = 0;
    const flush = (): void => {
      accumulator.stamp(batch.subarray(0, filled), wholePiece(IDENTITY));
      filled = 0;
    };
    this.#forEachPoint(whole, limits, (x, y, weight, tint) => {
      batch[filled] = x;
      batch[filled + 1] = y;
      batch[filled + 2] = weight / unit;
      batch[filled + 3] = tint;
      filled += POINT_STRIDE;
      if (filled === batch.length) flush();
    });
    flush();
  }

  /** Roughly how much of the fern is in view, and its mean tint, from ever closer looks. */
  #weigh(whole: Piece, viewport: Viewport): { share: number; tint: number } {
    let estimate = 1;
    for (;;) {
      let share = 0;
      let moment = 0;
      const limits = { pointSize: 1, minWeight: estimate / WEIGHING_PIECES, viewport };
      this.#forEachPoint(whole, limits, (_x, _y, weight, tint) => {
        share += weight;
        moment += weight * tint;
      });
      if (share === 0) return { share: estimate, tint: 0 };
      if (share > estimate / 2) return { share, tint: moment / share };
      estimate = share;
    }
  }

  /** Splits the fern as far as the limits allow, and visits each piece's centre of mass. */
  #forEachPoint(
    whole: Piece,
    { pointSize, minWeight, viewport }: Limits,
    visit: (x: number, y: number, weight: number, tint: number) => void,
  ): void {
    const minScale = pointSize / sizeOf(this.#familyBounds);
    // One piece for each depth, written over, since there are millions to visit.
    const pieces = Array.from({ length: STEPS + 1 }, () => ({ ...whole }));
    const descend = (depth: number, { system, sources, mean, meanTint }: VBuffer): void => {
      const piece = pieces[depth];
      if (viewport && !viewport.touches(piece)) return;
      if (sources.length === 0 || piece.p < minWeight || largestScale(piece) <= minScale) {
        const x = piece.a * mean[0] + piece.b * mean[1] + piece.e;
        const y = piece.c * mean[0] + piece.d * mean[1] + piece.f;
        visit(x, y, piece.p, piece.tintScale * meanTint + piece.tintOffset);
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
