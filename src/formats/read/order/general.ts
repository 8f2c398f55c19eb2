// Finds general formulas, which have names in place of numbers:
//
//   nx = m[0]*x + m[1]*y + m[2]
//   ny = m[3]*x + m[4]*y + m[5]    →    m[0] is a, m[1] is b, m[2] is e, m[3] is c…
import { COEFFICIENTS, type Column } from "../../../ifs/affine.ts";
import { axisOf, fieldOf, inAxisOrder } from "../names.ts";
import { parseProgram } from "../parse/program.ts";
import { inOrder, spanOf, type Span } from "../parse/spans.ts";
import { tokenLines } from "../parse/tokens.ts";
import { isUnknown, namesIn, type Phrase, type Value } from "../parse/values.ts";

export interface GeneralFormula extends Span {
  /** The coefficient that each name stands for. */
  slots: [name: string, column: Column][];
  /** Columns that it has no use for. */
  absent: Column[];
}

const hasAxis = (name: string): boolean => axisOf(name) !== undefined;

/** `m[0]` and `x` for `m[0]*x`, and `a` and `x` for `ax`. */
const factorsOf = (term: string): string[] =>
  /^[a-f][xy]$/.test(term) ? [...term] : term.split(/\*(?![^[]*\])/);

/** The names that one side multiplies by x and by y, and then the one that it adds, if any. */
function coefficientsIn(side: Value, other: Value): string[] | null {
  const shared = new Set(namesIn(other).flatMap(factorsOf));
  const terms = [...side.terms!].map(([term, scale]) => {
    const factors = factorsOf(term);
    const byLetter = factors.length > 1 ? factors.findLast(hasAxis) : undefined;
    const times = factors.find((factor) => shared.has(factor)) ?? byLetter;
    const names = factors.filter((factor) => factor !== times);
    return { name: names.length === 1 ? names[0] : "", times, scale };
  });
  // In `e * zoom`, the shift is only scaled, which changes the size and not the shape.
  const products = terms.filter(({ times }) => times);
  const linear = products.length > 2 ? products.filter(({ times }) => hasAxis(times!)) : products;
  if (linear.length !== 2 || linear.some(({ scale }) => scale !== 1)) return null;
  linear.sort((u, v) => inAxisOrder(u.times, v.times));
  const shift = terms.filter((term) => !linear.includes(term));
  const names = [...linear, ...shift].map(({ name }) => name);
  return shift.length > 1 || shift[0]?.scale < 0 || names.includes("") ? null : names;
}

function formulaOf(span: Span, xNames: string[], yNames: string[]): GeneralFormula {
  const slots: GeneralFormula["slots"] = [];
  xNames.forEach((name, place) => slots.push([name, "abe"[place] as Column]));
  yNames.forEach((name, place) => slots.push([name, "cdf"[place] as Column]));
  const absent = COEFFICIENTS.filter((key) => slots.every(([, column]) => column !== key));
  return { ...spanOf([span]), slots, absent };
}

/** `[[a, b, c], [d, e, f]]` says as much as a formula, but not what is absent. */
function fromMatrix(matrix: Value): GeneralFormula[] {
  const [x = [], y = []] = matrix.size < 14 ? (matrix.items ?? []).map((row) => row.items) : [];
  const isCoefficient = (cell: Value): boolean =>
    isUnknown(cell) && (/^[td]/.test(fieldOf(cell.text)) || !hasAxis(fieldOf(cell.text)));
  if (x.length !== y.length || x.length < 2 || x.length > 3 || ![...x, ...y].every(isCoefficient))
    return [];
  const [xNames, yNames] = [x, y].map((row) => row.map(({ text }) => text));
  return [{ ...formulaOf(matrix, xNames, yNames), absent: [] }];
}

export function generalFormulasIn(values: readonly Value[]): GeneralFormula[] {
  const sums = values.filter(({ terms }) => terms && terms.size > 1);
  const formulas: GeneralFormula[] = [];
  for (let at = 1; at < sums.length; at++) {
    const sides = sums.slice(at - 1, at + 1);
    const [x, y] = sides.toSorted((u, v) => inAxisOrder(u.key, v.key));
    const xNames = coefficientsIn(x, y);
    const yNames = xNames && coefficientsIn(y, x);
    if (!yNames) continue;
    formulas.push(formulaOf(spanOf(sides), xNames, yNames));
    at++;
  }
  return inOrder(formulas.length > 0 ? formulas : values.flatMap(fromMatrix));
}

/** The same, in comments. */
export function generalFormulasInComments(all: readonly Phrase[]): GeneralFormula[] {
  const comments = all.filter(({ text }) => text.length < 2000 && /x.*\+/i.test(text)).slice(0, 99);
  // With a line for each comment, a formula's line tells which comment it is in.
  const text = comments.map((comment) => comment.text.replace(/\n[\s*]*/g, "\r")).join("\n");
  const program = parseProgram(text, [...tokenLines(text, 0)]);
  const formulas = "values" in program ? generalFormulasIn(program.values) : [];
  return formulas.map((formula) => ({ ...formula, ...spanOf([comments[formula.line]]) }));
}
