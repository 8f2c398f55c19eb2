import { typeset } from "../../formats/numbers.ts";
import { listed } from "../../formats/words.ts";
import { shapeOf, type Affine } from "../../ifs/affine.ts";

/** What a map does, as in "Shrinks to 85%, turns 2.7° clockwise and moves 1.6 up." */
export function describeMap(map: Affine): string {
  const { scale, rotation, mirrored } = shapeOf(map);
  const phrases = [
    mirrored ? "mirrors left to right" : null,
    describeScale(scale),
    describeRotation(rotation),
    describeTranslation(map),
  ].filter((phrase) => phrase !== null);
  const sentence = listed(phrases) || "changes nothing";
  return `${sentence[0].toUpperCase()}${sentence.slice(1)}.`;
}

function describeScale([most, least]: [number, number]): string | null {
  if (most === 0) return "collapses to a point";
  if (least < 1e-9 * most) return `flattens onto a line at ${percent(most)} of the length`;
  const verb = scaleVerb(most, least);
  if (percent(most) !== percent(least)) {
    return `${verb} to ${percent(most)} one way and ${percent(least)} the other`;
  }
  return percent(most) === "100%" ? null : `${verb} to ${percent(most)}`;
}

function scaleVerb(most: number, least: number): string {
  if (most < 1) return "shrinks";
  return least > 1 ? "grows" : "scales";
}

function percent(scale: number): string {
  // Rounding must not turn a map that shrinks a little into one that does not shrink.
  const isNearlyOne = Math.abs(scale - 1) < 0.005;
  const usualDigits = scale >= 1 ? 3 : 2;
  return `${typeset(100 * scale, isNearlyOne ? 5 : usualDigits)}%`;
}

function describeRotation(rotation: number): string | null {
  const degrees = Number(Math.abs(rotation).toFixed(1));
  if (degrees === 180) return "turns 180°";
  const direction = rotation < 0 ? "clockwise" : "anticlockwise";
  return degrees > 0 ? `turns ${degrees}° ${direction}` : null;
}

function describeTranslation({ e, f }: Affine): string | null {
  const moves = [];
  if (e !== 0) moves.push(`${typeset(Math.abs(e))} ${e < 0 ? "left" : "right"}`);
  if (f !== 0) moves.push(`${typeset(Math.abs(f))} ${f < 0 ? "down" : "up"}`);
  return moves.length > 0 ? `moves ${moves.join(" and ")}` : null;
}
