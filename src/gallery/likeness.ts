import type { System } from "../ifs/affine.ts";
import { cameraOf, fittedTo, type Shot } from "../ifs/geometry/shot.ts";
import { renderChaos } from "../ifs/render/attractor.ts";

const SIDE = 10;
const POINTS = 8000;

/** A tiny square picture. The dot product of two is 1 for the same outline, and less for others. */
export function silhouetteOf(system: System, shot: Shot): Float32Array {
  const square = fittedTo(shot, SIDE, SIDE);
  return renderChaos(system, cameraOf(square, SIDE, SIDE), POINTS, 1).values.map(Math.sqrt);
}

/** The positions of the `count` silhouettes most like the one at `index`. */
export function mostAlike(
  silhouettes: readonly Float32Array[],
  index: number,
  count: number,
): number[] {
  const own = silhouettes[index];
  const likeness = silhouettes.map((other) => {
    let total = 0;
    for (let i = 0; i < own.length; i++) total += own[i] * other[i];
    return total;
  });
  const others = [...silhouettes.keys()].filter((other) => other !== index);
  return others.sort((x, y) => likeness[y] - likeness[x]).slice(0, count);
}
