// Spots a table that was probably copied from a known one, with a typo or two.
import { note, type Problem } from "../../formats/problem.ts";
import type { Row, Table } from "../../formats/table.ts";
import { COEFFICIENTS, type Affine } from "../../ifs/affine.ts";
import type { GalleryIndex } from "../gallery-index.ts";
import { drawableTable } from "./head.ts";

export interface KnownTable {
  title: string;
  file: string;
  date?: string;
  rows: Row[];
}

/** More catches worse copies, but takes more deliberate variants for mistakes. */
const MAX_TYPOS = 2;
/** The relative difference that counts as rounding, as in 0.333 for 1/3. Larger hides small typos. */
const ROUNDING_TOLERANCE = 0.003;

function isSame(x: number, y: number): boolean {
  return Math.abs(x - y) <= ROUNDING_TOLERANCE * Math.max(Math.abs(x), Math.abs(y));
}

function differingColumns(row: Affine, original: Affine): (keyof Affine)[] {
  return COEFFICIENTS.filter((key) => !isSame(row[key], original[key]));
}

const isSameRow = (x: Affine, y: Affine): boolean => differingColumns(x, y).length === 0;
const transposed = (row: Affine): Affine => ({ ...row, b: row.c, c: row.b });

/** A row that the known table lacks, and the row there that it was probably meant to be. */
interface ChangedRow {
  row: number;
  original: Affine;
}

/** The two tables may have their rows in different orders. */
function findChangedRows(rows: readonly Affine[], known: readonly Affine[]): ChangedRow[] {
  const unmatched = [...known];
  const changed: number[] = [];
  for (const [row, map] of rows.entries()) {
    const match = unmatched.findIndex((other) => isSameRow(map, other));
    if (match >= 0) unmatched.splice(match, 1);
    else changed.push(row);
  }
  // Two typos change at most two rows, and those can be paired in only two ways.
  const countTypos = (originals: Affine[]): number =>
    changed.flatMap((row, i) => differingColumns(rows[row], originals[i])).length;
  const reversed = unmatched.toReversed();
  const originals = countTypos(reversed) < countTypos(unmatched) ? reversed : unmatched;
  return changed.map((row, i) => ({ row, original: originals[i] }));
}

/** Null if the tables differ by more than typos. */
function describeTypos(
  rows: readonly Affine[],
  known: readonly Affine[],
  changed: readonly ChangedRow[],
): string | null {
  const [first] = changed;
  if (changed.length === 1 && isSameRow(transposed(rows[first.row]), first.original)) {
    return `b and c are swapped in row ${first.row + 1}`;
  }
  if (rows.every((row, i) => isSameRow(transposed(row), known[i]))) {
    return "b and c are swapped in every row";
  }
  const typos = changed.flatMap(({ row, original }) =>
    differingColumns(rows[row], original).map(
      (key) => `row ${row + 1}, column ${key} is ${rows[row][key]} where that has ${original[key]}`,
    ),
  );
  return typos.length > MAX_TYPOS ? null : typos.join(", and ");
}

/** The tables of a gallery's ferns. */
export function knownTablesIn({ heads }: GalleryIndex): KnownTable[] {
  return heads.flatMap((head) => {
    const { values } = head.fields;
    const table = drawableTable(head);
    if (!values || !table) return [];
    return { title: values.title, file: head.file, date: values.date, rows: table.rows };
  });
}

/** A note on the first known table that this one matches but for typos, if there is one. */
export function nearMiss({ rows, rowLines }: Table, knownTables: Iterable<KnownTable>): Problem[] {
  if (rows.length < 2) return [];
  for (const known of knownTables) {
    if (known.rows.length !== rows.length) continue;
    const changed = findChangedRows(rows, known.rows);
    if (changed.length === 0) continue;
    const typos = describeTypos(rows, known.rows, changed);
    if (typos === null) continue;
    const message = `This is the table of ${known.title} (${known.file}), except that ${typos}.`;
    return [note(rowLines[changed[0].row], message, "If that is a typo, correct it.")];
  }
  return [];
}
