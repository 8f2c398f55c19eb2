import { note, type Problem } from "../../formats/problem.ts";
import type { Table } from "../../formats/table.ts";
import { COEFFICIENTS, type Affine } from "../../ifs/affine.ts";

export interface KnownTable {
  title: string;
  file: string;
  rows: readonly Affine[];
}

const MAX_SLIPS = 2;

/** 0.333 for 1/3 is rounding, not a slip. */
const isSame = (x: number, y: number): boolean =>
  Math.abs(x - y) <= 0.003 * Math.max(Math.abs(x), Math.abs(y));
const isSameRow = (x: Affine, y: Affine): boolean =>
  COEFFICIENTS.every((key) => isSame(x[key], y[key]));
const transposed = (row: Affine): Affine => ({ ...row, b: row.c, c: row.b });

const wrongCells = (row: Affine, original: Affine): (keyof Affine)[] =>
  COEFFICIENTS.filter((key) => !isSame(row[key], original[key]));

/** The rows that the other table lacks, each with the row that is left there and is most like it. */
function oddRows(rows: readonly Affine[], others: readonly Affine[]): [number, Affine][] {
  const unmatched = [...others];
  const odd = [...rows.keys()].filter((i) => {
    const match = unmatched.findIndex((other) => isSameRow(rows[i], other));
    if (match >= 0) unmatched.splice(match, 1);
    return match < 0;
  });
  const cost = (order: Affine[]): number =>
    odd.flatMap((i, at) => wrongCells(rows[i], order[at])).length;
  const reversed = unmatched.toReversed();
  const originals = cost(reversed) < cost(unmatched) ? reversed : unmatched;
  return odd.map((i, at) => [i, originals[at]]);
}

function slip({ rows }: Table, known: readonly Affine[]): [row: number, what: string] | null {
  const odd = oddRows(rows, known);
  if (odd.length === 0) return null;
  const [[first, original]] = odd;
  if (odd.length === 1 && isSameRow(transposed(rows[first]), original)) {
    return [first, `b and c are swapped in row ${first + 1}`];
  }
  if (rows.every((row, i) => isSameRow(transposed(row), known[i]))) {
    return [first, "b and c are swapped in every row"];
  }
  const slips = odd.flatMap(([i, other]) =>
    wrongCells(rows[i], other).map(
      (key) => `row ${i + 1}, column ${key} is ${rows[i][key]} where that has ${other[key]}`,
    ),
  );
  return slips.length > MAX_SLIPS ? null : [first, slips.join(", and ")];
}

/** A note, if the table is a known one but for what could be a slip or two of the hand. */
export function nearMiss(table: Table, known: Iterable<KnownTable>): Problem[] {
  if (table.rows.length < 2) return [];
  for (const { title, file, rows } of known) {
    const found = rows.length === table.rows.length && slip(table, rows);
    if (!found) continue;
    const message = `This is the table of ${title} (${file}), except that ${found[1]}.`;
    return [note(table.rowLines[found[0]], message, "If that is a typo, correct it.")];
  }
  return [];
}
