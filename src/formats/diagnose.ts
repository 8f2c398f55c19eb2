import { largestScale, type System } from "../ifs/affine.ts";
import { framingOf, type Framing } from "../ifs/geometry/framing.ts";
import { hasAttractor, shrinks } from "../ifs/stability.ts";
import { rounded } from "./numbers.ts";
import { error, note, warning, type Problem } from "./problem.ts";
import { listed } from "./words.ts";

/** How many of the rows at fault a message lists. */
const MAX_LISTED_ROWS = 8;

/** The first few rows that do not shrink the plane, counting from 1, and their largest scale. */
export function expandingRows(system: System): { rows: number[]; factor: number } {
  const culprits = system.flatMap((map, i) => (map.p > 0 && !shrinks(map) ? i : []));
  const named = culprits.slice(0, MAX_LISTED_ROWS);
  const factor = rounded(Math.max(...named.map((i) => largestScale(system[i]))), 3);
  return { rows: named.map((i) => i + 1), factor };
}

/** Why the chaos game never settles, or null if it does. `rowLines` places the problem. */
export function attractorFault(system: System, rowLines: readonly number[] = []): Problem | null {
  if (hasAttractor(system)) return null;
  const { rows, factor } = expandingRows(system);
  const cause =
    rows.length === 1
      ? `row ${rows[0]} does not shrink the plane (it scales lengths by up to ${factor})`
      : `rows ${listed(rows)} do not shrink the plane (they scale lengths by up to ${factor})`;
  const fix = "Make a, b, c and d smaller there. A lost decimal point is the usual cause.";
  return error(rowLines[rows[0] - 1] ?? 1, `The system has no attractor: ${cause}.`, fix);
}

/** What is odd about an attractor that can still be drawn. */
function oddityOf({ shape, bounds }: Framing, line: number): Problem | null {
  if (shape === "point") {
    const message = "The attractor is a single point, since every map pulls toward the same place.";
    return warning(line, message, "Use two or more rows, with different e or f.");
  }
  if (shape === "line") {
    const message = "The attractor lies on one straight line.";
    return warning(line, message, "If that is not meant, look for a missing b, c, e or f.");
  }
  if (bounds) return null;
  const message = "The attractor is unbounded but contracts on average, so its bulk is framed.";
  return note(line, message, "Set view to frame it otherwise.");
}

/** Where a system's attractor is, if it has one, and anything odd about it. */
export function diagnose(
  system: System,
  rowLines: readonly number[],
): { framing: Framing | null; problems: Problem[] } {
  const fault = attractorFault(system, rowLines);
  if (fault) return { framing: null, problems: [fault] };
  const framing = framingOf(system);
  const oddity = oddityOf(framing, rowLines[0]);
  return { framing, problems: oddity ? [oddity] : [] };
}
