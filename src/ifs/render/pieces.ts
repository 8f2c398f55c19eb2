import { areaOf, largestScale, type Affine, type Point } from "../affine.ts";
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
  return { a, b, c, d, e, f, p: 1, tintScale: 1, tintOffset: 0 };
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
  child.tintScale = piece.tintScale * map.tintScale;
  child.tintOffset = piece.tintScale * map.tintOffset + piece.tintOffset;
  return child;
}

/** Bounds are found from inside, so this share of their size is added for their error. */
const BOUNDS_PADDING = 0.005;
/** An unbounded attractor reaches everywhere, but weighs next to nothing this far past its bulk. */
const UNBOUNDED_PADDING = 1;
/** A piece fits up to this many times the image's length. More splits less, and wastes points. */
const MAX_FITTING_LENGTH = 1.25;

/** Tells how pieces of one attractor lie in one image. */
export class Viewport {
  readonly pixels: number;
  readonly #longSide: number;
  readonly #subjectSize: number;
  readonly #subjectExtent: Point;
  // The centre and half sides of a box round the attractor.
  readonly #boxX: number;
  readonly #boxY: number;
  readonly #rx: number;
  readonly #ry: number;
  // Half the image's sides.
  readonly #halfWidth: number;
  readonly #halfHeight: number;

  constructor({ bounds, subject }: Pick<Framing, "bounds" | "subject">, { width, height }: Camera) {
    const box = bounds ? padded(bounds, BOUNDS_PADDING) : padded(subject, UNBOUNDED_PADDING);
    [this.#boxX, this.#boxY] = centreOf(box);
    const [boxWidth, boxHeight] = extentOf(box);
    this.#rx = boxWidth / 2;
    this.#ry = boxHeight / 2;
    this.#halfWidth = width / 2;
    this.#halfHeight = height / 2;
    this.#subjectSize = sizeOf(subject);
    this.#subjectExtent = extentOf(subject);
    this.#longSide = Math.max(width, height);
    this.pixels = width * height;
  }

  /** The separating axis test, between the image and the piece's parallelogram. */
  touches({ a, b, c, d, e, f }: Affine): boolean {
    // From the image's centre to the piece's.
    const x = a * this.#boxX + b * this.#boxY + e - this.#halfWidth;
    const y = c * this.#boxX + d * this.#boxY + f - this.#halfHeight;
    // A point up to a pixel outside the image still shares its weight with the edge.
    const w = this.#halfWidth + 1;
    const h = this.#halfHeight + 1;
    const area = Math.abs(a * d - b * c);
    // Their shadows must overlap across the image's two sides, and across the piece's two.
    return (
      Math.abs(x) <= w + Math.abs(a) * this.#rx + Math.abs(b) * this.#ry &&
      Math.abs(y) <= h + Math.abs(c) * this.#rx + Math.abs(d) * this.#ry &&
      Math.abs(c * x - a * y) <= Math.abs(c) * w + Math.abs(a) * h + area * this.#ry &&
      Math.abs(d * x - b * y) <= Math.abs(d) * w + Math.abs(b) * h + area * this.#rx
    );
  }

  /** How far apart, at most, two pieces put a point of the attractor, in pixels. */
  gap(one: Affine, other: Affine): number {
    const across = Math.abs(this.#boxX) + this.#rx;
    const up = Math.abs(this.#boxY) + this.#ry;
    return (
      across * (Math.abs(one.a - other.a) + Math.abs(one.c - other.c)) +
      up * (Math.abs(one.b - other.b) + Math.abs(one.d - other.d)) +
      (Math.abs(one.e - other.e) + Math.abs(one.f - other.f))
    );
  }

  /** Whether the piece is short enough that little of the work of drawing it is wasted. */
  fits(piece: Affine): boolean {
    return this.relativeLength(piece) <= MAX_FITTING_LENGTH;
  }

  /** How many times longer than the image the piece is. */
  relativeLength(piece: Affine): number {
    const { a, b, c, d } = piece;
    const [width, height] = this.#subjectExtent;
    // The first measure is fair to a turned piece, and the second to a stretched image.
    const byLength = (largestScale(piece) * this.#subjectSize) / this.#longSide;
    const across = (Math.abs(a) * width + Math.abs(b) * height) / this.#halfWidth;
    const down = (Math.abs(c) * width + Math.abs(d) * height) / this.#halfHeight;
    return Math.min(byLength, Math.max(across, down) / 2);
  }

  /**
   * How much of the work a piece deserves. One that stands alone needs points in proportion to its
   * area, and one of many that overlap in proportion to its weight: take the geometric mean.
   */
  importance(piece: Piece): number {
    const length = largestScale(piece) * this.#subjectSize;
    const breadth = length === 0 ? 0 : (areaOf(piece) * this.#subjectSize ** 2) / length;
    const visible = (side: number): number => Math.min(side, this.#longSide) + 1;
    return Math.sqrt(piece.p * visible(length) * visible(breadth));
  }
}
