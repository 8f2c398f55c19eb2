import { emptyBounds, extendBounds, type Bounds } from "./bounds.ts";

/** Weighted points, packed as x, y, weight, tint. */
export type Cloud = Float64Array;

/** How many numbers each point of a cloud takes. */
export const POINT_STRIDE = 4;

export function pointCount(cloud: Cloud): number {
  return cloud.length / POINT_STRIDE;
}

export function boundsOfCloud(cloud: ArrayLike<number>): Bounds {
  const bounds = emptyBounds();
  for (let at = 0; at < cloud.length; at += POINT_STRIDE) {
    extendBounds(bounds, cloud[at], cloud[at + 1]);
  }
  return bounds;
}
