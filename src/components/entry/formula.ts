import { typeset } from "../../formats/numbers.ts";
import { COEFFICIENTS, type Affine } from "../../ifs/affine.ts";

// Browsers need a maths font for tall brackets and for MathML's own italics, so CSS supplies both.
const letter = (name: string): string => `<mi mathvariant="normal">${name}</mi>`;

/** A row is only as tall as its glyphs, so without this WebKit crushes them and no two line up. */
const STRUT = '<mspace height="1.05em" depth="0.45em"></mspace>';

function matrix(...rows: string[][]): string {
  const row = (cells: string[]): string =>
    `<mtr>${cells.map((cell) => `<mtd>${STRUT}${cell}</mtd>`).join("")}</mtr>`;
  return `<mrow class="matrix"><mtable>${rows.map(row).join("")}</mtable></mrow>`;
}

/** A map as a matrix formula, in MathML. */
export function formulaOf(map: Affine): string {
  const [a, b, c, d, e, f] = COEFFICIENTS.map((column) => `<mn>${typeset(map[column], 9)}</mn>`);
  const from = matrix([letter("x")], [letter("y")]);
  const to = matrix([letter("x′")], [letter("y′")]);
  return `<math>${to}<mo>=</mo>${matrix([a, b], [c, d])}${from}<mo>+</mo>${matrix([e], [f])}</math>`;
}
