// Typed rows as a grid, whose columns can be looked at and taken out.
import { holdsNumber } from "../names.ts";
import type { CutLine } from "../parse/cells.ts";
import type { Header } from "../parse/headers.ts";
import { cellOf, isNumber, leaf, type Value } from "../parse/values.ts";

/** Each row has a field in every column, and the header has a name for it. */
export interface Grid {
  rows: CutLine[];
  header?: Header;
}

const firstNumberIn = (cells: readonly Value[]): number => Math.max(0, cells.findIndex(isNumber));

/** "Ada Byron  stem" and "Ada Byron f1" are two fields each. */
const FIELD_BREAK = /\s{2,}|\s(?=\p{L}\d+$)/u;

/** Between spaces, the words on either side of the numbers may be several to a field. */
function fieldsOf(row: CutLine): Value[] {
  if (row.separator) return row.fields;
  const fieldsAt = (offset: number, words: string): Value[] =>
    words
      .replace(/:$/, "")
      .split(FIELD_BREAK)
      .flatMap((text) => (text ? cellOf({ from: offset, to: offset, line: row.line }, text) : []));
  return [...fieldsAt(row.from, row.before), ...row.run, ...fieldsAt(row.to, row.after)];
}

function padded<Item>(items: readonly Item[], left: number, width: number, filler: Item): Item[] {
  return Array.from({ length: width }, (_, at) => items[at - left] ?? filler);
}

/** Tabs and spaces leave no trace of empty cells at the start, so rows are aligned by their numbers. */
export function gridOf(rows: readonly CutLine[], header: Header | undefined): Grid {
  const cells = rows.map(fieldsOf);
  const lead = cells.reduce((most, each) => Math.max(most, firstNumberIn(each)), 0);
  const indents = rows.map((row, i) => (row.isDelimited ? 0 : lead - firstNumberIn(cells[i])));
  const headerLead = header?.roles.findIndex(holdsNumber) ?? 0;
  const headerIndent = rows[0].isDelimited ? 0 : Math.max(0, lead - headerLead);
  const width = cells.reduce(
    (most, each, i) => Math.max(most, indents[i] + each.length),
    headerIndent + (header?.roles.length ?? 0),
  );
  return {
    rows: rows.map((row, i) => {
      const fields = padded(cells[i], indents[i], width, leaf("text", row, ""));
      return { ...row, fields };
    }),
    header: header && {
      ...header,
      names: padded(header.names, headerIndent, width, ""),
      roles: padded(header.roles, headerIndent, width, "blank"),
    },
  };
}

export function withoutColumns({ rows, header }: Grid, columns: readonly number[]): Grid {
  const isKept = (_: unknown, at: number): boolean => !columns.includes(at);
  // The padding on the right goes too, so that a row with a cell too many does not fit its header.
  const roles = header?.roles.filter(isKept) ?? [];
  const width = roles.findLastIndex((role) => role !== "blank") + 1;
  const trimmed = (row: CutLine): CutLine => {
    const kept = row.fields.filter(isKept);
    const fields = kept.slice(0, Math.max(width, kept.findLastIndex(({ text }) => text) + 1));
    const dropped = columns.map((at) => row.fields[at]).filter(({ text }) => text);
    // The 2 of "Group 2" was taken for the row's first number.
    const run = row.run.filter((cell) =>
      dropped.every(({ from, to }) => cell.from < from || cell.to > to),
    );
    const textOf = (isBeside: (field: Value) => boolean): string =>
      fields.flatMap((field) => (field.text && isBeside(field) ? field.text : [])).join(", ");
    const before = textOf(({ to }) => to <= run[0]?.from);
    const after = textOf(({ from }) => from >= run[run.length - 1]?.to);
    return { ...row, fields, run, before, after };
  };
  return {
    rows: rows.map(trimmed),
    header: header && {
      ...header,
      names: header.names.filter(isKept).slice(0, width),
      roles: roles.slice(0, width),
    },
  };
}
