import { areaOf, largestScale, spectralRadius } from "../../ifs/affine.ts";
import { attractorBounds } from "../../ifs/geometry/attractor-bounds.ts";
import type { PrincipalFrame } from "../image/principal-frame.ts";
import type { FitModel } from "./model.ts";
import { MAP_STRIDE, unpackMap, type PackedMaps } from "./packed-maps.ts";
import { unpackSystem } from "./weights.ts";

/** Repeated, a map must shrink lengths to this or less each time. */
const MAX_SPECTRAL_RADIUS = 0.97;
/** Used once, it may lengthen some by up to this, as in many trees. */
const MAX_SCALE = 1.2;
/** Copies whose areas add up to more than this would hide any shape under a blob. */
const MAX_TOTAL_AREA = 1.35;

/** Scales a to d of the map that starts at `offset`, unless that would enlarge it. */
function shrinkMap(maps: PackedMaps, offset: number, factor: number): void {
  if (factor < 1) for (let cell = offset; cell < offset + 4; cell++) maps[cell] *= factor;
}

/** Any maps at all: the parameters are the packed maps. The first `frozenMaps` are not fitted. */
export function freeModel({ spread }: PrincipalFrame, frozenMaps = 0): FitModel {
  // At these rates, a step in each of a to f moves the attractor about equally far.
  const rateX = 0.4 / spread[0];
  const rateY = 0.4 / spread[1];
  const coefficientRates = [rateX, rateY, rateX, rateY, 0.7, 0.7];
  return {
    minInk: 1.05,
    mapsOf(parameters, into = new Float64Array(parameters.length)) {
      into.set(parameters);
      return into;
    },
    backpropagate(_parameters, _maps, mapGradient, gradient) {
      gradient.set(mapGradient);
      return 0;
    },
    learningRateScales(maps) {
      const scales = new Float64Array(maps.length);
      for (let at = MAP_STRIDE * frozenMaps; at < maps.length; at += MAP_STRIDE) {
        // A map that shrinks little is repeated often, which magnifies any change to it.
        const damping = 1.1 - Math.min(MAX_SPECTRAL_RADIUS, largestScale(unpackMap(maps, at)));
        for (const [cell, rate] of coefficientRates.entries()) scales[at + cell] = rate * damping;
      }
      return scales;
    },
    constrain(maps) {
      let totalArea = 0;
      for (let at = 0; at < maps.length; at += MAP_STRIDE) {
        const map = unpackMap(maps, at);
        const toMaxScale = MAX_SCALE / largestScale(map);
        const toMaxRadius = MAX_SPECTRAL_RADIUS / spectralRadius(map);
        shrinkMap(maps, at, Math.min(toMaxScale, toMaxRadius));
        totalArea += areaOf(unpackMap(maps, at));
      }
      const toMaxArea = Math.sqrt(MAX_TOTAL_AREA / totalArea);
      for (let at = 0; at < maps.length; at += MAP_STRIDE) shrinkMap(maps, at, toMaxArea);
    },
  };
}

/** The maps as they are if their attractor has bounds, and otherwise made to shrink every length. */
export function ensureBounded(maps: PackedMaps): PackedMaps {
  if (attractorBounds(unpackSystem(maps))) return maps;
  const shrunk = maps.slice();
  for (let at = 0; at < maps.length; at += MAP_STRIDE) {
    shrinkMap(shrunk, at, MAX_SPECTRAL_RADIUS / largestScale(unpackMap(maps, at)));
  }
  return shrunk;
}
