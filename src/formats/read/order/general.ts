// Finds general formulas, which have names in place of numbers:
//
//   nx = m[0]*x + m[1]*y + m[2]
//   ny = m[3]*x + m[4]*y + m[5]    →    m[0] is a, m[1] is b, m[2] is e, m[3] is c…
import { COEFFICIENTS, type Column } from "../../../ifs/affine.ts";
import { axisIn, fieldOf, inAxisOrder } from "../names.ts";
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

const hasAxis = (name: string): boolean => axisIn(name) !== undefined;

/** `m[0]` and `x` for `m[0]*x`, and `a` and `x` for `ax`. */
const factorsOf = (term: string): string[] =>
  /^[a-f][xy]$/.test(term) ? [...term] : term.split(/\*(?![^[]*\])/);

/** In `2*m[0]*x`, the coefficient is m[0], the variable is x, and the scale is 2. */
interface Term {
  /** "" if no one name is left over to be it. */
  coefficient: string;
  variable?: string;
  scale: number;
}

/** One side of a formula: `a*x + b*y + e`. */
interface Side {
  /** Of x, of y, and then the shift, if there is one. */
  coefficients: string[];
  shiftScale?: number;
}

/** A variable is a factor that the other side has too, or else one that is named like x or y. */
function termsOf(side: Value, other: Value): Term[] {
  const shared = new Set(namesIn(other).flatMap(factorsOf));
  return [...side.terms!].map(([term, scale]) => {
    const factors = factorsOf(term);
    const byLetter = factors.length > 1 ? factors.findLast(hasAxis) : undefined;
    const variable = factors.find((factor) => shared.has(factor)) ?? byLetter;
    const rest = factors.filter((factor) => factor !== variable);
    return { coefficient: rest.length === 1 ? rest[0] : "", variable, scale };
  });
}

function sideOf(side: Value, other: Value): Side | null {
  const terms = termsOf(side, other);
  if (terms.length > 3 || terms.some(({ coefficient }) => !coefficient)) return null;
  let linear = terms.filter(({ variable }) => variable);
  // In `a*x + b*y + e*zoom`, the third product is the shift.
  if (linear.length === 3) linear = linear.filter(({ variable }) => hasAxis(variable!));
  if (linear.length !== 2 || linear.some(({ scale }) => scale !== 1)) return null;
  linear.sort((u, v) => inAxisOrder(u.variable, v.variable));
  const shift = terms.filter((term) => !linear.includes(term));
  const coefficients = [...linear, ...shift].map(({ coefficient }) => coefficient);
  return { coefficients, shiftScale: shift[0]?.scale };
}

/** Scaling both shifts alike changes the figure's size, and not its shape. */
function keepsShape(x: Side, y: Side): boolean {
  const scales = new Set([x.shiftScale, y.shiftScale].filter((scale) => scale !== undefined));
  return scales.size < 2 && [...scales].every((scale) => scale > 0);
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
  if (x.length !== y.length || x.length < 2 || x.length > 3 || ![...x, ...y].every(isCoefficient)) {
    return [];
  }
  const [xNames, yNames] = [x, y].map((row) => row.map(({ text }) => text));
  return [{ ...formulaOf(matrix, xNames, yNames), absent: [] }];
}

export function generalFormulasIn(values: readonly Value[]): GeneralFormula[] {
  const sums = values.filter(({ terms }) => terms && terms.size > 1);
  const formulas: GeneralFormula[] = [];
  for (let at = 1; at < sums.length; at++) {
    const sides = sums.slice(at - 1, at + 1);
    const [x, y] = sides.toSorted((u, v) => inAxisOrder(u.key, v.key));
    const xSide = sideOf(x, y);
    const ySide = xSide && sideOf(y, x);
    if (!ySide || !keepsShape(xSide, ySide)) continue;
    formulas.push(formulaOf(spanOf(sides), xSide.coefficients, ySide.coefficients));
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
