// Finds the ferns that look most like each other, by the cosine similarity of tiny renders.
import type { System } from "../ifs/affine.ts";
import { cameraOf, fittedTo, type Shot } from "../ifs/geometry/shot.ts";
import { renderChaos } from "../ifs/render/attractor.ts";

/** Pixels along each side. More tell finer shapes apart, but make a small shift count for more. */
const SIDE = 10;
/** More points give less noise, and take longer. */
const POINTS = 8000;
const SEED = 1;

/** The square root of a tiny density. The dot product of two is 1 for one shape, and less for others. */
export function shapeSignature(system: System, shot: Shot): Float32Array {
  const camera = cameraOf(fittedTo(shot, SIDE, SIDE), SIDE, SIDE);
  return renderChaos(system, camera, POINTS, SEED).values.map(Math.sqrt);
}

function dotProduct(x: Float32Array, y: Float32Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i] * y[i];
  return total;
}

/** The positions of the `count` signatures most like the one at `index`. */
export function mostAlike(
  signatures: readonly Float32Array[],
  index: number,
  count: number,
): number[] {
  const similarity = signatures.map((other) => dotProduct(signatures[index], other));
  const others = [...signatures.keys()].filter((other) => other !== index);
  return others.sort((x, y) => similarity[y] - similarity[x]).slice(0, count);
}
