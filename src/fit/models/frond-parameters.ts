// A frond as a list of parameters, chosen so that each can change without undoing the others. The
// constants are positions in that list. A leaflet's are added to its side's: LEFT + ANGLE.
import type { Point } from "../../ifs/affine.ts";
import { clamp } from "../../ifs/numbers.ts";
import { MAP_STRIDE, type PackedMaps } from "./packed-maps.ts";

/** The base's x, followed by its y. */
export const BASE = 0;
/** The tip's x, followed by its y. */
export const TIP = 2;
/** log(1 − step). The gap, 1 − step, is the share of the stem that lies below the first node. */
export const LOG_GAP = 4;
/** The main map scales lengths by step, and widths by step to this power. */
export const TAPER = 5;
/** The main map's turn in radians, added up along the stem. */
export const BEND = 6;
/** The main map's shear, added up along the stem. */
export const SKEW = 7;
export const LEFT = 8;
export const RIGHT = 14;
/** The most that a leaflet map's width may be, over its length. It is set and not fitted. */
export const MAX_ASPECT = 20;

/** Radians outward from the stem. */
export const ANGLE = 0;
/** As a share of the frond's length. */
export const LENGTH = 1;
/** The leaflet's share of the area that the main map leaves over. It ties width to spacing. */
export const FILL = 2;
export const SHEAR = 3;
/** Where the leaflet joins the stem: 0 is the base and 1 the first node. */
export const JOIN = 4;
/** 1, or −1 for a mirror image. Only a mutation changes it. */
export const MIRROR = 5;

// Where each of a frond's four maps starts, when they are packed.
const STEM_MAP = 0;
export const MAIN_MAP = MAP_STRIDE;
const LEFT_MAP = 2 * MAP_STRIDE;
const RIGHT_MAP = 3 * MAP_STRIDE;
export const FROND_MAP_COUNT = 4;

/** The main map has at least this many times a leaflet's area. */
const MIN_MAIN_TO_LEAFLET = 1.45;
/** The most radians that the stem turns at a node. */
const MAX_TURN = 0.4;
/** Values of MAX_ASPECT. More fills out a narrow frond's leaflets, but splays their lobes. */
export const ASPECT_LIMITS = { usual: 1.5, open: 3 };
/** A leaflet map must shrink widths too, or there may be no attractor. */
const MAX_WIDTH = 0.9;

export interface Ends {
  base: Point;
  tip: Point;
}

export function frondEnds(parameters: Float64Array): Ends {
  return {
    base: [parameters[BASE], parameters[BASE + 1]],
    tip: [parameters[TIP], parameters[TIP + 1]],
  };
}

/** A straight, symmetric frond between two points, for a search to start from. */
export function plainFrond(
  { base, tip }: Ends,
  { step, angle, length }: { step: number; angle: number; length: number },
): Float64Array {
  const parameters = new Float64Array(MAX_ASPECT + 1);
  parameters.set(base, BASE);
  parameters.set(tip, TIP);
  parameters[LOG_GAP] = Math.log(1 - step);
  parameters[TAPER] = 0.9;
  parameters[MAX_ASPECT] = ASPECT_LIMITS.usual;
  for (const side of [LEFT, RIGHT]) {
    parameters[side + ANGLE] = angle;
    parameters[side + LENGTH] = length;
    parameters[side + FILL] = 0.5;
    parameters[side + JOIN] = 0.5;
    parameters[side + MIRROR] = side === LEFT ? 1 : -1;
  }
  return parameters;
}

/** Keeps the main map clearly larger than a leaflet, and gently turned. Otherwise it is a tree. */
export function keepFrondLike(parameters: Float64Array): void {
  const gap = Math.exp(parameters[LOG_GAP]);
  const mainArea = (1 - gap) ** (1 + parameters[TAPER]);
  const maxFill = mainArea / (MIN_MAIN_TO_LEAFLET * (1 - mainArea));
  parameters[LEFT + FILL] = Math.min(parameters[LEFT + FILL], maxFill);
  parameters[RIGHT + FILL] = Math.min(parameters[RIGHT + FILL], maxFill);
  parameters[BEND] = clamp(parameters[BEND], -MAX_TURN / gap, MAX_TURN / gap);
}

/** Writes a to d of the map that scales, then shears, then turns. */
function writeLinearPart(
  maps: PackedMaps,
  at: number,
  width: number,
  length: number,
  shear: number,
  turn: number,
): void {
  const cos = Math.cos(turn);
  const sin = Math.sin(turn);
  maps[at] = width * (cos - shear * sin);
  maps[at + 1] = -length * sin;
  maps[at + 2] = width * (sin + shear * cos);
  maps[at + 3] = length * cos;
}

/** Conjugates the maps of a frond that runs from (0, 0) to (0, 1), so that it runs from base to tip. */
function moveToEnds(maps: PackedMaps, parameters: Float64Array): void {
  const x = parameters[BASE];
  const y = parameters[BASE + 1];
  const u = parameters[TIP] - x;
  const v = parameters[TIP + 1] - y;
  const inverseSquare = 1 / (u * u + v * v);
  for (let at = 0; at < maps.length; at += MAP_STRIDE) {
    const a = v * maps[at] + u * maps[at + 2];
    const b = v * maps[at + 1] + u * maps[at + 3];
    const c = v * maps[at + 2] - u * maps[at];
    const d = v * maps[at + 3] - u * maps[at + 1];
    const e = v * maps[at + 4] + u * maps[at + 5];
    const f = v * maps[at + 5] - u * maps[at + 4];
    maps[at] = (a * v + b * u) * inverseSquare;
    maps[at + 1] = (b * v - a * u) * inverseSquare;
    maps[at + 2] = (c * v + d * u) * inverseSquare;
    maps[at + 3] = (d * v - c * u) * inverseSquare;
    maps[at + 4] = x + e - maps[at] * x - maps[at + 1] * y;
    maps[at + 5] = y + f - maps[at + 2] * x - maps[at + 3] * y;
  }
}

/**
 * The stem, the main map, and the left and right leaflets. A fit calls this a million times, so
 * unlike `frondFrom` in ifs/ it makes no objects.
 */
export function frondMaps(
  parameters: Float64Array,
  maps: PackedMaps = new Float64Array(FROND_MAP_COUNT * MAP_STRIDE),
): PackedMaps {
  const gap = Math.exp(parameters[LOG_GAP]);
  const step = 1 - gap;
  const mainWidth = Math.exp(parameters[TAPER] * Math.log(step));
  writeLinearPart(maps, MAIN_MAP, mainWidth, step, parameters[SKEW] * gap, parameters[BEND] * gap);
  // The main map keeps the tip still, which settles where it sends the base: the first node.
  const nodeX = -maps[MAIN_MAP + 1];
  const nodeY = 1 - maps[MAIN_MAP + 3];
  maps[MAIN_MAP + 4] = nodeX;
  maps[MAIN_MAP + 5] = nodeY;

  // The stem map flattens the frond onto the line from the base to that node.
  maps[STEM_MAP] = 0;
  maps[STEM_MAP + 1] = nodeX;
  maps[STEM_MAP + 2] = 0;
  maps[STEM_MAP + 3] = nodeY;
  maps[STEM_MAP + 4] = 0;
  maps[STEM_MAP + 5] = 0;

  const stemLean = Math.atan(-nodeX / nodeY);
  const spareArea = 1 - step * mainWidth;
  for (let at = LEFT_MAP; at <= RIGHT_MAP; at += MAP_STRIDE) {
    const side = at === LEFT_MAP ? LEFT : RIGHT;
    const outward = at === LEFT_MAP ? 1 : -1;
    const length = parameters[side + LENGTH];
    const filledWidth = (parameters[side + FILL] * spareArea) / length;
    const width = Math.min(parameters[MAX_ASPECT] * length, MAX_WIDTH, filledWidth);
    const signedWidth = width * parameters[side + MIRROR];
    const turn = stemLean + outward * parameters[side + ANGLE];
    writeLinearPart(maps, at, signedWidth, length, parameters[side + SHEAR], turn);
    maps[at + 4] = parameters[side + JOIN] * nodeX;
    maps[at + 5] = parameters[side + JOIN] * nodeY;
  }
  moveToEnds(maps, parameters);
  return maps;
}
