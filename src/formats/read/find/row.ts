import { COEFFICIENTS, COLUMNS, type Affine } from "../../../ifs/affine.ts";
import { rounded } from "../../numbers.ts";
import { error, type Problem } from "../../problem.ts";
import { counted, listed, quoted } from "../../words.ts";
import { holdsNumber, POLAR, type Role } from "../names.ts";
import { spanOf, type Span } from "../parse/spans.ts";
import type { Value } from "../parse/values.ts";
import type { FoundMap } from "./finding.ts";

type Numbers = Partial<Record<Role, number>>;

/** What is wrong with a header, or with the fields of a record. */
export function roleFaults(roles: readonly Role[], line: number, optional: Role[] = []): Problem[] {
  const needed = roles.includes("theta") ? POLAR : COEFFICIENTS;
  const missing = needed.filter((role) => !roles.includes(role) && !optional.includes(role));
  const repeated = COLUMNS.filter((role) => roles.indexOf(role) !== roles.lastIndexOf(role));
  const fix = "Name each of a, b, c, d, e and f once; p and part are optional.";
  const faults: Problem[] = [];
  if (missing.length > 0) faults.push(error(line, `There is no column ${listed(missing)}.`, fix));
  if (repeated.length > 0) {
    faults.push(error(line, `Column ${listed(repeated)} appears twice.`, fix));
  }
  return faults;
}

function fromPolar({ r = 0, s = 0, theta = 0, phi = 0 }: Numbers): Partial<Affine> {
  const turned = (scale: number, wave: (angle: number) => number, degrees: number): number =>
    rounded(Number((scale * wave((degrees * Math.PI) / 180)).toFixed(14)), 12) + 0;
  const { sin, cos } = Math;
  return {
    a: turned(r, cos, theta),
    b: turned(-s, sin, phi),
    c: turned(r, sin, theta),
    d: turned(s, cos, phi),
  };
}

/** Gives each cell of a row its role. A cell that cannot play it adds to `problems`. */
export function mapOf(
  cells: Value[],
  roles: readonly Role[],
  span: Span,
  row: number,
  problems: Problem[],
): FoundMap {
  const numbers: Numbers = {};
  const hasPoints = cells.some(({ number, text }) => number && text.includes("."));
  let part = "";
  roles.forEach((role, at) => {
    const { number, text, line } = cells[at];
    // A spreadsheet marks text that looks like a formula with an apostrophe.
    if (role === "part") part ||= text.replace(/^'(?=[=+\-@'])/, "").replace(/\s+/g, " ");
    if (!holdsNumber(role) || (role === "p" && text === "" && number === undefined)) return;
    const where = `Row ${row + 1}, column ${role}`;
    if (number === undefined) {
      const found = text === "" ? "is empty" : `holds ${quoted(text)}, which is not a number`;
      problems.push(error(line, `${where} ${found}.`, "Write a number such as 0, -0.04 or 1/3."));
    } else if (hasPoints && /^\D?[1-9]\d{0,2},\d{3}$/.test(text)) {
      const message = `${where}: the comma in ${quoted(text)} may mark decimals or thousands.`;
      problems.push(error(line, message, "Use a decimal point, or no comma."));
    } else numbers[role] = number;
  });
  const { a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, p } = numbers;
  const map = { a, b, c, d, e, f, p, part, ...spanOf([span]) };
  return roles.includes("theta") ? { ...map, ...fromPolar(numbers) } : map;
}

/** `words` stand beside the row, and may be numbers that were mistyped. */
export function miscount(
  count: number,
  columns: readonly Role[],
  row: number,
  line: number,
  words: string[] = [],
): Problem {
  const isShort = count < columns.length;
  const beside = isShort && words.length > 0 ? ` beside ${listed(words.map(quoted))}` : "";
  const message = `Row ${row + 1} has ${counted(count, "number")}${beside}, but needs ${columns.length}: ${columns.join(" ")}.`;
  const fix = isShort
    ? "Fill in what is missing; a zero must be written as 0."
    : "Remove what is extra. With decimal commas, separate cells by semicolons or spaces.";
  return error(line, message, fix);
}
