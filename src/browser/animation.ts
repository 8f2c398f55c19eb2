import { IDENTITY, type Affine } from "../ifs/affine.ts";

export function prefersReducedMotion(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

/** Resolves to the frame's timestamp, in milliseconds. */
export function nextFrame(): Promise<number> {
  return new Promise(requestAnimationFrame);
}

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** Linear interpolation of each coefficient: the identity at a share of 0, and `map` at 1. */
export function lerpFromIdentity(map: Affine, share: number): Affine {
  const lerp = (key: keyof Affine): number => IDENTITY[key] + share * (map[key] - IDENTITY[key]);
  return { a: lerp("a"), b: lerp("b"), c: lerp("c"), d: lerp("d"), e: lerp("e"), f: lerp("f") };
}

/** A canvas lists a matrix's cells by columns, and a table by rows, so b and c change places. */
export function setCanvasTransform(context: CanvasRenderingContext2D, map: Affine): void {
  context.setTransform(map.a, map.c, map.b, map.d, map.e, map.f);
}
