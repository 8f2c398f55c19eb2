import { COLUMNS } from "../../../ifs/affine.ts";
import { rounded } from "../../numbers.ts";
import { usualRule, weigh } from "../../probabilities.ts";
import { hasErrors } from "../../problem.ts";
import { STARTER } from "../../starter.ts";
import { failedTable, refused, type Table, type TypedRow } from "../../table.ts";
import { aligned } from "../../write/rows.ts";
import type { Finding } from "../find/finding.ts";

/** The table to type in place of what could not be read: the maps that were found, or an example. */
function tableToType(maps: readonly TypedRow[]): string {
  const isOwn = maps.length > 1 && maps.length <= 12;
  const rows = (isOwn ? maps : STARTER).map((row) =>
    COLUMNS.map((key) => (row[key] === undefined ? "?" : String(rounded(row[key], 12)))),
  );
  const advice = isOwn
    ? "Type the table out in its place, with each p filled in:"
    : "Type the table out in its place, a row for each map x′ = ax + by + e, y′ = cx + dy + f, like this one:";
  return [advice, ...aligned([COLUMNS, ...rows])].join("\n    ");
}

/** Says what a text without a table does have. */
export function noTable(line: number, found = ""): Table {
  return refused(line, `There is no table here.${found}`, tableToType([]));
}

/** A problem that names no fix of its own gets the table to type. */
export function tableOf(finding: Finding, source: string, name?: string): Table {
  const { maps, from, to, line, order, p, comments = [], submission } = finding;
  const problems = finding.problems.map((each) => ({
    ...each,
    fix: each.fix || tableToType(maps),
  }));
  const credit = submission && { ...submission, isSubmission: true };
  const heading = { line: finding.headerLine ?? line, name, comments, ...credit };
  if (hasErrors(problems)) return { ...failedTable(...problems), ...heading };
  const lastLine = line + source.slice(from, to).trimEnd().split("\n").length - 1;
  const table = weigh(maps, usualRule, { lines: [line, lastLine], order, ...(p && { p }) });
  return { ...table, ...heading, problems: [...problems, ...table.problems] };
}
