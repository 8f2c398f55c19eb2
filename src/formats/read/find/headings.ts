// What a column holds when its heading is in a language that we do not know.
import { sum } from "../../../ifs/numbers.ts";
import { isFullTotal } from "../../probabilities.ts";
import { holdsNumber } from "../names.ts";
import { LABEL, type CutLine } from "../parse/cells.ts";
import type { Header } from "../parse/headers.ts";
import { isNumber, type Value } from "../parse/values.ts";

/** Whether the cells are probabilities that add up to 1 or 100. */
export function areProbabilities(cells: readonly (Value | undefined)[]): boolean {
  const numbers = cells.map((cell) => cell?.number ?? NaN);
  return numbers.every((number) => number >= 0) && isFullTotal(sum(numbers));
}

/** Not a number, nor a label such as `f1` or `B`. */
function isWords(cell: Value): boolean {
  return !isNumber(cell) && /\p{L}{2}|\p{Lo}/u.test(cell.text) && !LABEL.test(cell.text);
}

/** Gives p to an unknown column that adds up to 1, and the part to the words beside the numbers. */
export function withInferredRoles(header: Header, rows: readonly CutLine[]): Header {
  const roles = [...header.roles];
  const unknown = [...roles.keys()].filter((at) => /^(other|blank)$/.test(roles[at]));
  const cellsAt = (at: number): Value[] => rows.flatMap(({ fields }) => fields[at] ?? []);

  // Before the coefficients, 1 or 0 and 1 are more likely to number the rows.
  const mayBeP = (at: number): boolean => at > roles.findIndex(holdsNumber) || rows.length > 2;
  const weights = unknown.filter((at) => mayBeP(at) && areProbabilities(cellsAt(at)));
  if (!roles.includes("p") && weights.length === 1) roles[weights[0]] = "p";

  const worded = unknown.filter((at) => cellsAt(at).some(isWords) && !cellsAt(at).some(isNumber));
  // Between spaces, all the words after the numbers are the part, and the last column stands for them.
  const next = worded.find((at) => rows[0].separator && at > roles.findLastIndex(holdsNumber));
  const part = next ?? worded.at(-1);
  if (!roles.includes("part") && part !== undefined) roles[part] = "part";
  return { ...header, roles };
}
