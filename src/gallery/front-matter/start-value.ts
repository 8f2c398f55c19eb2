import { z } from "zod";
import { MAX_COEFFICIENT } from "../../formats/limits.ts";
import { parseNumber } from "../../formats/numbers.ts";
import { listed, quoted } from "../../formats/words.ts";
import type { Point } from "../../ifs/affine.ts";
import { hasArea } from "../../ifs/geometry/polygon.ts";
import { START_SHAPES, type ShapeName } from "../figures/start-shapes.ts";
import { suggestion } from "../file-problem.ts";
import { refuse } from "./value-types.ts";

const SHAPE_NAMES = Object.keys(START_SHAPES);
const MAX_CORNERS = 500;
const CORNERS_FIX = "Give each corner as [x, y], as in [[-2, 0], [2, 0], [0, 9]].";

function coordinateOf(typed: unknown): number {
  if (typeof typed !== "string") return NaN;
  return parseNumber(typed) ?? NaN;
}

/** Null unless it is a pair of numbers within the limit. */
function cornerOf(typed: unknown): Point | null {
  if (!Array.isArray(typed) || typed.length !== 2) return null;
  const [x, y] = typed.map(coordinateOf);
  return Math.max(Math.abs(x), Math.abs(y)) <= MAX_COEFFICIENT ? [x, y] : null;
}

/** A copy machine's `start`: a shape's name, or the corners of a polygon. */
export const startValue = z.unknown().transform((typed, context): ShapeName | Point[] => {
  if (typeof typed === "string") {
    const name = typed.trim().toLowerCase();
    if (SHAPE_NAMES.includes(name)) return name as ShapeName;
    const message = `should be a shape or a list of corners, but is ${quoted(typed)}.`;
    return refuse(context, message, suggestion(name, SHAPE_NAMES));
  }
  if (!Array.isArray(typed)) {
    return refuse(
      context,
      `should be one of ${listed(SHAPE_NAMES)}, or a list of corners.`,
      CORNERS_FIX,
    );
  }
  const corners = typed.map(cornerOf);
  if (!corners.every((corner) => corner !== null)) {
    return refuse(context, `has no x and y for corner ${corners.indexOf(null) + 1}.`, CORNERS_FIX);
  }
  if (corners.length > MAX_CORNERS) {
    return refuse(context, `has ${corners.length} corners.`, `Keep to ${MAX_CORNERS} or fewer.`);
  }
  if (!hasArea(corners)) {
    return refuse(context, "encloses nothing.", "Give three corners or more, not all on one line.");
  }
  return corners;
});
