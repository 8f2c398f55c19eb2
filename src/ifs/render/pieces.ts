import { determinant, largestScale, type Affine, type Point } from "../affine.ts";
import { centreOf, extentOf, padded, sizeOf } from "../geometry/bounds.ts";
import type { Camera } from "../geometry/camera.ts";
import type { Framing } from "../geometry/framing.ts";
import type { TintedMap } from "./tint.ts";

/**
 * A copy of the whole attractor: a composition of maps that ends in pixels, with the product of
 * their probabilities as its weight `p`.
 */
export type Piece = TintedMap;

/** The whole attractor as one piece. */
export function wholePiece({ a, b, c, d, e, f }: Affine): Piece {
  return { a, b, c, d, e, f, p: 1, gain: 1, lift: 0 };
}

/** The part of a piece that one row draws. It is written into `child`, to spare an allocation. */
export function childOf(piece: Piece, map: TintedMap, child: Piece = { ...piece }): Piece {
  child.a = piece.a * map.a + piece.b * map.c;
  child.b = piece.a * map.b + piece.b * map.d;
  child.c = piece.c * map.a + piece.d * map.c;
  child.d = piece.c * map.b + piece.d * map.d;
  child.e = piece.a * map.e + piece.b * map.f + piece.e;
  child.f = piece.c * map.e + piece.d * map.f + piece.f;
  child.p = piece.p * map.p;
  child.gain = piece.gain * map.gain;
  child.lift = piece.gain * map.lift + piece.lift;
  return child;
}

/** Tells how pieces of one attractor lie in one image. */
export class Viewport {
  readonly pixels: number;
  readonly #longSide: number;
  readonly #size: number;
  readonly #extent: Point;
  // The centre and half sides of the attractor's box, then of the image.
  readonly #x: number;
  readonly #y: number;
  readonly #rx: number;
  readonly #ry: number;
  readonly #halfWidth: number;
  readonly #halfHeight: number;

  constructor({ bounds, subject }: Pick<Framing, "bounds" | "subject">, { width, height }: Camera) {
    // Bounds are found from inside, so leave room for their error. An unbounded attractor reaches
    // everywhere, but its far parts weigh next to nothing.
    const box = bounds ? padded(bounds, 0.005) : padded(subject, 1);
    [this.#x, this.#y] = centreOf(box);
    [this.#rx, this.#ry] = extentOf(box).map((side) => side / 2);
    [this.#halfWidth, this.#halfHeight] = [width / 2, height / 2];
    this.#size = sizeOf(subject);
    this.#extent = extentOf(subject);
    this.#longSide = Math.max(width, height);
    this.pixels = width * height;
  }

  /** The separating axis test, between the image and the piece's parallelogram. */
  touches({ a, b, c, d, e, f }: Affine): boolean {
    const x = a * this.#x + b * this.#y + e - this.#halfWidth;
    const y = c * this.#x + d * this.#y + f - this.#halfHeight;
    const w = this.#halfWidth + 1;
    const h = this.#halfHeight + 1;
    const area = Math.abs(a * d - b * c);
    return (
      Math.abs(x) <= w + Math.abs(a) * this.#rx + Math.abs(b) * this.#ry &&
      Math.abs(y) <= h + Math.abs(c) * this.#rx + Math.abs(d) * this.#ry &&
      Math.abs(c * x - a * y) <= Math.abs(c) * w + Math.abs(a) * h + area * this.#ry &&
      Math.abs(d * x - b * y) <= Math.abs(d) * w + Math.abs(b) * h + area * this.#rx
    );
  }

  /** How far apart, at most, two pieces put a point of the attractor, in pixels. */
  gap(x: Affine, y: Affine): number {
    const across = Math.abs(this.#x) + this.#rx;
    const up = Math.abs(this.#y) + this.#ry;
    return (
      across * (Math.abs(x.a - y.a) + Math.abs(x.c - y.c)) +
      up * (Math.abs(x.b - y.b) + Math.abs(x.d - y.d)) +
      (Math.abs(x.e - y.e) + Math.abs(x.f - y.f))
    );
  }

  /** Whether the piece is short enough that little of the work of drawing it is wasted. */
  holds(piece: Affine): boolean {
    return this.overhang(piece) <= 1.25;
  }

  /** How many times longer than the image the piece is. */
  overhang(piece: Affine): number {
    const { a, b, c, d } = piece;
    const [width, height] = this.#extent;
    // The first measure is fair to a turned piece, and the second to a stretched picture.
    const byLength = (largestScale(piece) * this.#size) / this.#longSide;
    const across = (Math.abs(a) * width + Math.abs(b) * height) / this.#halfWidth;
    const down = (Math.abs(c) * width + Math.abs(d) * height) / this.#halfHeight;
    return Math.min(byLength, Math.max(across, down) / 2);
  }

  /**
   * How much of the work a piece deserves. One that stands alone needs points in proportion to its
   * area, and one of an overlapping crowd in proportion to its weight: take the geometric mean.
   */
  importance(piece: Piece): number {
    const length = largestScale(piece) * this.#size;
    const breadth = length && (Math.abs(determinant(piece)) * this.#size ** 2) / length;
    const visible = (side: number): number => Math.min(side, this.#longSide) + 1;
    return Math.sqrt(piece.p * visible(length) * visible(breadth));
  }
}
