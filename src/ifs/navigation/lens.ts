// A lens is a linear map that keeps areas: it turns and squeezes an image, and does not magnify.
import { compose, IDENTITY, meanScale, rotation, shapeOf, type Affine } from "../affine.ts";

/** The map without its shift, and `factor` times as large. */
export function scaledLinearPart({ a, b, c, d }: Affine, factor: number): Affine {
  return { a: factor * a, b: factor * b, c: factor * c, d: factor * d, e: 0, f: 0 };
}

/** What is left of a map without its shift and its change of size. */
export function lensOf(map: Affine): Affine {
  return scaledLinearPart(map, 1 / meanScale(map));
}

/** A share of the squeeze that a lens makes before it turns or mirrors. It may be negative. */
export function squeezeOf({ a, b, c, d }: Affine, share: number): Affine {
  // The squeeze's square is AᵀA, and powers of that stretch along the same two axes.
  // AᵀA is a multiple of the identity plus [[along, across], [across, -along]].
  const along = (a * a + c * c - b * b - d * d) / 2;
  const across = a * b + c * d;
  const strength = Math.hypot(along, across);
  if (strength === 0) return IDENTITY;
  // A squeeze is a hyperbolic rotation, so a share of it is a share of its angle.
  const angle = (share * Math.asinh(strength)) / 2;
  const cosh = Math.cosh(angle);
  const sinh = Math.sinh(angle) / strength;
  const skew = sinh * across;
  return { a: cosh + sinh * along, b: skew, c: skew, d: cosh - sinh * along, e: 0, f: 0 };
}

/** A share of a lens's squeeze and the same share of its turn. The lens must not mirror. */
export function partialLens(lens: Affine, share: number): Affine {
  return compose(rotation(share * shapeOf(lens).rotation), squeezeOf(lens, share));
}
