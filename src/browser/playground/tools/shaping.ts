// Turns a run of slider moves into a table, and keeps the leaflets from crowding on the way.
import type { Row } from "../../../formats/table.ts";
import { fullnessOf, reshapeAndRebalance } from "../../../ifs/frond/rebalance.ts";
import {
  curlsLeft,
  needsMirrorToDroop,
  SIDES,
  traitsOf,
  type Side,
  type Traits,
} from "../../../ifs/frond/traits.ts";
import { SLIDERS, type SliderKind } from "./slider-definitions.ts";

/** Leaflets that take more of their room than this begin to blur together. */
const MAX_FULLNESS = 0.9;
/** Leaflets that are brought closer shrink sooner, so that each can still be told apart. */
const MAX_FULLNESS_FOR_CLOSENESS = 0.75;
/** How much of a leaflet's shrinking comes from its length. The rest comes from its width. */
const LENGTH_SHARE = 0.4;
/** Leaflets left with less than this share of the area asked for have shrunk noticeably. */
const NOTICEABLE_SHRINKING = 0.9;

export interface SliderMove {
  kind: SliderKind;
  sides: readonly Side[];
  value: number;
}

/**
 * A run of slider moves from one frond. It remembers what was asked for, so that leaflets that
 * shrank to make room grow back when there is room again, and rounding never adds up.
 */
export interface Shaping {
  /** The table before the first move. */
  origin: Row[];
  requested: Traits;
  /** The requested traits, as far as there is room for them. */
  granted: Traits;
  /** Whether leaflets bend toward the base. Until this is set, each is mirrored as in `origin`. */
  droops?: boolean;
}

/** A run with no moves yet, or null if the table is no frond. */
export function shapingOf(origin: Row[]): Shaping | null {
  const traits = traitsOf(origin);
  return traits && { origin, requested: traits, granted: traits };
}

export function areDrooping({ granted, droops }: Shaping): boolean {
  if (droops !== undefined) return droops;
  return SIDES.every((side) => granted[side].mirrored === needsMirrorToDroop(granted, side));
}

/** A length that was just set is kept, and the width gives way; and the other way round. */
function lengthShareFor(side: Side, { kind, sides }: SliderMove): number {
  if (kind === "length" && sides.includes(side)) return 0;
  if (kind === "width" && sides.includes(side)) return 1;
  return LENGTH_SHARE;
}

/** The requested traits, with leaflets shrunk if they would crowd. */
function shrunkToFit(requested: Traits, before: Traits, move: SliderMove): Traits {
  const usualLimit = move.kind === "closeness" ? MAX_FULLNESS_FOR_CLOSENESS : MAX_FULLNESS;
  // A frond that was fuller than that may stay so, as long as its leaflets need not overlap.
  const limit = Math.max(usualLimit, Math.min(1, fullnessOf(before)));
  const areaScale = Math.min(1, limit / fullnessOf(requested));
  const granted = structuredClone(requested);
  for (const side of SIDES) {
    const lengthShare = lengthShareFor(side, move);
    granted[side].length *= areaScale ** lengthShare;
    granted[side].width *= areaScale ** (1 - lengthShare);
  }
  return granted;
}

/** The requested traits, with leaflets of the size that they had before. */
function withSizesKept(requested: Traits, before: Traits): Traits {
  const granted = structuredClone(requested);
  for (const side of SIDES) {
    granted[side].length = before[side].length;
    granted[side].width = before[side].width;
  }
  return granted;
}

/** The run with one more move. */
export function withMove(shaping: Shaping, move: SliderMove): Shaping {
  const { write, affectsCrowding } = SLIDERS[move.kind];
  const before = shaping.granted;
  const requested = structuredClone(shaping.requested);
  write(requested, { value: move.value, sides: move.sides, before });
  const granted = affectsCrowding
    ? shrunkToFit(requested, before, move)
    : withSizesKept(requested, before);

  // Unless their droop is pinned, leaflets would turn over as the frond passes through straight.
  const passesStraight = curlsLeft(before) !== curlsLeft(requested);
  const isOneSideMirrored = before.left.mirrored !== before.right.mirrored;
  const droops = passesStraight && isOneSideMirrored ? areDrooping(shaping) : shaping.droops;
  return { ...shaping, requested, granted, droops };
}

/** Whether this move gave the leaflets noticeably less area than was asked for them. */
export function hasShrunkLeaflets({ requested, granted }: Shaping, { kind }: SliderMove): boolean {
  if (!SLIDERS[kind].affectsCrowding) return false;
  return fullnessOf(granted) < NOTICEABLE_SHRINKING * fullnessOf(requested);
}

/** The table, or null where the moves have taken an unusual frond so far that it is no frond. */
export function shapedRows({ origin, granted, droops }: Shaping): Row[] | null {
  const traits = structuredClone(granted);
  if (droops !== undefined) {
    for (const side of SIDES) traits[side].mirrored = needsMirrorToDroop(traits, side) === droops;
  }
  try {
    const rows = reshapeAndRebalance(origin, traits);
    return traitsOf(rows) ? rows : null;
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}
