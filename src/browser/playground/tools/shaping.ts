import type { Row } from "../../../formats/table.ts";
import { fullnessOf, tended } from "../../../ifs/frond/tending.ts";
import { SIDES, traitsOf, type Side, type Traits } from "../../../ifs/frond/traits.ts";
import { SCALES, type SliderKind } from "./slider-scales.ts";

/** Leaflets that take more of their room than this begin to blur together. */
const FULLEST = 0.9;
/** Leaflets that are brought closer shrink sooner than that, so that each can still be told apart. */
const AIRY = 0.75;
/** The lowest leaflet leaves at least this much of the first section of stem bare. */
const LOWEST_JOINT = 0.1;

const SIZING: SliderKind[] = ["closeness", "length", "width"];

/** A slider's setting. */
export interface Move {
  kind: SliderKind;
  sides: readonly Side[];
  value: number;
}

/**
 * A run of slider moves from one frond. It remembers what was asked for, so that leaflets that
 * shrank to make room grow back when there is room again, and rounding never adds up.
 */
export interface Shaping {
  origin: Row[];
  wished: Traits;
  /** The wishes as far as there is room for them. */
  granted: Traits;
  /** Whether leaflets bend toward the base, if the reader has said. */
  droops?: boolean;
}

export function shapingOf(origin: Row[]): Shaping | null {
  const traits = traitsOf(origin);
  return traits && { origin, wished: traits, granted: traits };
}

function wishedAfter({ wished, granted }: Shaping, { kind, sides, value }: Move): Traits {
  const next = structuredClone(wished);
  const was = SCALES[kind].read(granted, sides);
  if (kind === "curl") next.curl = value;
  else if (kind === "closeness") {
    // Narrowing adds up from node to node, so it is shared among however many there are.
    next.narrowing = wished.narrowing ** (Math.log(value) / Math.log(was));
    next.step = value;
  } else if (kind === "stagger") {
    const [upper, lower] = next.left.at >= next.right.at ? SIDES : SIDES.toReversed();
    next[upper].at = Math.max(next[upper].at, value + LOWEST_JOINT);
    next[lower].at = next[upper].at - value - 1e-9;
  } else {
    // Sides that differ go on differing.
    for (const side of sides) {
      const own = granted[side][kind];
      next[side][kind] = kind === "angle" ? own + value - was : (own * value) / was;
    }
  }
  return next;
}

/** A leaflet is a copy of the frond, so it bends the same way unless it is mirrored. */
function isMirroredToDroop({ curl }: Traits, side: Side): boolean {
  return curl > 0 === (side === "right");
}

export function areDrooping({ granted, droops }: Shaping): boolean {
  return (
    droops ?? SIDES.every((side) => granted[side].mirrored === isMirroredToDroop(granted, side))
  );
}

/** Shrinks leaflets that would crowd, in whichever direction was not just asked for. */
function uncrowded(wished: Traits, { kind, sides }: Move, fullest: number): Traits {
  const scale = Math.min(1, fullest / fullnessOf(wished));
  const granted = structuredClone(wished);
  for (const side of SIDES) {
    const isSized = sides.includes(side) && (kind === "length" || kind === "width");
    const lengthwise = isSized ? Number(kind === "width") : 0.4;
    granted[side].length *= scale ** lengthwise;
    granted[side].width *= scale ** (1 - lengthwise);
  }
  return granted;
}

export function moved(shaping: Shaping, move: Move): Shaping {
  const was = shaping.granted;
  const wished = wishedAfter(shaping, move);
  const limit = move.kind === "closeness" ? AIRY : FULLEST;
  const granted = uncrowded(wished, move, Math.max(limit, Math.min(1, fullnessOf(was))));
  if (!SIZING.includes(move.kind)) {
    for (const side of SIDES) {
      Object.assign(granted[side], { length: was[side].length, width: was[side].width });
    }
  }
  // A frond that passes through straight would otherwise turn its leaflets over.
  const turnsOver = was.curl > 0 !== wished.curl > 0 && was.left.mirrored !== was.right.mirrored;
  return { ...shaping, wished, granted, droops: turnsOver ? areDrooping(shaping) : shaping.droops };
}

/** Whether this move gave the leaflets noticeably less than was wished for them. */
export function hasMadeRoom({ wished, granted }: Shaping, { kind }: Move): boolean {
  return SIZING.includes(kind) && fullnessOf(granted) < 0.9 * fullnessOf(wished);
}

/** The table, or null where the moves have taken an unusual frond so far that it is none. */
export function rowsOf({ origin, granted, droops }: Shaping): Row[] | null {
  const traits = structuredClone(granted);
  for (const side of droops === undefined ? [] : SIDES) {
    traits[side].mirrored = isMirroredToDroop(traits, side) === droops;
  }
  try {
    const rows = tended(origin, traits);
    return traitsOf(rows) && rows;
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}
