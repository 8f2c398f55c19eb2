import type { Affine } from "../../ifs/affine.ts";

/** Maps, packed as a, b, c, d, e, f. The search makes too many for each to be an object. */
export type PackedMaps = Float64Array;

/** The numbers for each map. */
export const MAP_STRIDE = 6;

export function packMaps(maps: readonly Affine[]): PackedMaps {
  return Float64Array.from(maps.flatMap(({ a, b, c, d, e, f }) => [a, b, c, d, e, f]));
}

/** The map whose numbers start at `offset`. */
export function unpackMap(maps: PackedMaps, offset: number): Affine {
  return {
    a: maps[offset],
    b: maps[offset + 1],
    c: maps[offset + 2],
    d: maps[offset + 3],
    e: maps[offset + 4],
    f: maps[offset + 5],
  };
}
