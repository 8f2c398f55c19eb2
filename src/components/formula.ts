import { typeset } from "../formats/numbers.ts";
import type { Affine } from "../ifs/affine.ts";

// Browsers need a maths font for tall brackets and for MathML's own italics, so CSS supplies both.
const letter = (name: string): string => `<mi mathvariant="normal">${name}</mi>`;
const number = (value: number): string => `<mn>${typeset(value, 9)}</mn>`;

function matrix(rows: string[][]): string {
  const row = (cells: string[]): string =>
    `<mtr>${cells.map((cell) => `<mtd>${cell}</mtd>`).join("")}</mtr>`;
  return `<mrow class="matrix"><mtable>${rows.map(row).join("")}</mtable></mrow>`;
}

/** A map as a matrix formula, in MathML. */
export function formulaOf({ a, b, c, d, e, f }: Affine): string {
  const linear = matrix([[a, b].map(number), [c, d].map(number)]);
  const [from, to] = [
    ["x", "y"],
    ["x′", "y′"],
  ].map((names) => matrix(names.map((name) => [letter(name)])));
  return `<math>${to}<mo>=</mo>${linear}${from}<mo>+</mo>${matrix([[number(e)], [number(f)]])}</math>`;
}
