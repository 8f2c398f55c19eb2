import { typeset } from "../../formats/numbers.ts";
import type { Weighting } from "../../formats/table.ts";
import { listed } from "../../formats/words.ts";
import { shapeOf, type Affine } from "../../ifs/affine.ts";

function percent(scale: number): string {
  // Rounding must not turn a map that shrinks a little into one that does not shrink.
  const digits = Math.abs(scale - 1) < 0.005 ? 5 : scale >= 1 ? 3 : 2;
  return `${typeset(100 * scale, digits)}%`;
}

function scaling([most, least]: [number, number]): string | null {
  if (most === 0) return "collapses to a point";
  if (least < 1e-9 * most) return `flattens onto a line at ${percent(most)} of the length`;
  const verb = most < 1 ? "shrinks" : least > 1 ? "grows" : "scales";
  if (percent(most) !== percent(least)) {
    return `${verb} to ${percent(most)} one way and ${percent(least)} the other`;
  }
  return percent(most) === "100%" ? null : `${verb} to ${percent(most)}`;
}

/** What a map does, as in "Shrinks to 85%, turns 2.7° clockwise and moves 1.6 up." */
export function describeMap(map: Affine): string {
  const { scale, rotation, mirrored } = shapeOf(map);
  const degrees = Number(Math.abs(rotation).toFixed(1));
  const sense = degrees === 180 ? "" : rotation < 0 ? " clockwise" : " anticlockwise";
  const shifts = [
    map.e !== 0 && `${typeset(Math.abs(map.e))} ${map.e < 0 ? "left" : "right"}`,
    map.f !== 0 && `${typeset(Math.abs(map.f))} ${map.f < 0 ? "down" : "up"}`,
  ].filter(Boolean);
  const actions = [
    mirrored && "mirrors left to right",
    scaling(scale),
    degrees > 0 && `turns ${degrees}°${sense}`,
    shifts.length > 0 && `moves ${shifts.join(" and ")}`,
  ].filter((action) => typeof action === "string");
  const sentence = listed(actions) || "changes nothing";
  return `${sentence[0].toUpperCase()}${sentence.slice(1)}.`;
}

export const WEIGHTING_NOTES: Record<Weighting, string | null> = {
  given: null,
  rescaled: "The p column is rescaled from the source’s, so that it adds up to 1.",
  "running totals": "The source gives p as running totals; these are the steps between them.",
  area: "The source gives no p, so it is derived from each map’s area, with a floor for the thinnest.",
  fractint: "The p column is rescaled by Fractint’s rule: the last map takes what remains.",
};
