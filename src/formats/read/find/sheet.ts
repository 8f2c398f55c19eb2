// Divides a sheet that has a column of names into a system for each:
//
//   name  a     b     …  p
//   Ada   0     0     …  0.01
//         0.85  0.04  …  0.99
//   Ben   0     0     …  0.02    and so on    →    Ada's rows, and Ben's
import { sum } from "../../../ifs/numbers.ts";
import { warning, type Problem } from "../../problem.ts";
import { oneLine, quoted } from "../../words.ts";
import { holdsNumber } from "../names.ts";
import type { CutLine } from "../parse/cells.ts";
import type { Header } from "../parse/headers.ts";
import { grouped } from "../parse/spans.ts";
import { isNumber } from "../parse/values.ts";
import type { Submission } from "./finding.ts";
import { gridOf, withoutColumns, type Grid } from "./grid.ts";
import { areProbabilities } from "./headings.ts";

/** Headings that say what a name is of. A column under any other is judged by its rows alone. */
const HEADINGS = {
  part: /^(parts?|portion|teil|partie|parte|部位|部分|부위|부분|часть)( name)?$/,
  person:
    /^((author|pupil|student|artist)('?s)?( ?name)?|by|autor\S*|schüler\S*|auteur|élève|alumn\S+|estudiante|作者|生徒名?|学生|학생|автор|ученик|الطالب|اسم الطالب)$/,
  name: /^((first|last|full|your|sur|vor|nach) ?)?name$|^((pré)?nom|nombre|apellidos?|nome|naam|名前|氏名|姓名|名字|이름|성명|имя|фамилия|фио|(ال)?اسم)$/,
  title: /^(title|(fern|system)( name)?|titel|farn|titre|título|題名|タイトル|标题|제목|название)$/,
};

type Heading = keyof typeof HEADINGS;
type Group = CutLine[];

/** One name's rows, without the columns that describe the whole system. */
export interface SheetSystem extends Grid {
  submission: Submission;
}

const textAt = (row: CutLine, at: number): string => row.fields[at].text;

/** "Ada Byron" and "ada  byron" are one name. */
const keyAt = (row: CutLine, at: number): string => oneLine(textAt(row, at)).toLowerCase();

function isHeaded({ header }: Grid, at: number, ...kinds: Heading[]): boolean {
  const heading = header?.names[at].toLowerCase().replace(/[\s*_:]+/g, " ") ?? "";
  return kinds.some((kind) => HEADINGS[kind].test(heading.trim()));
}

/** Stretches of rows with one name. An empty cell goes with the name above it. */
function runsBy(rows: readonly CutLine[], at: number): Group[] {
  const runs: Group[] = [];
  rows.forEach((row, i) => {
    const name = keyAt(row, at);
    const isNew = i === 0 || (name !== "" && name !== keyAt(rows[i - 1], at));
    if (isNew) runs.push([]);
    runs.at(-1)!.push(row);
  });
  return runs;
}

/** The rows of each name, wherever they stand, as in a sheet that was sorted by another column. */
function gatheredBy(rows: readonly CutLine[], at: number): Group[] {
  return [...grouped(rows, (row) => keyAt(row, at)).values()];
}

/** The column headed p, or else the one after the coefficients. */
function columnOfP({ rows, header }: Grid): number {
  if (!header) return rows[0].fields.findIndex(isNumber) + 6;
  const { roles } = header;
  return roles.includes("p") ? roles.indexOf("p") : roles.findLastIndex(holdsNumber) + 1;
}

/** The columns that could name systems. */
function nameColumnsOf(grid: Grid): number[] {
  const { rows, header } = grid;
  return [...rows[0].fields.keys()].filter((at) => {
    const cells = rows.map(({ fields }) => fields[at]);
    const isOfNumbers = header ? holdsNumber(header.roles[at]) : cells.some(isNumber);
    const isWeight = at === columnOfP(grid) && cells.some(isNumber);
    const isEmpty = cells.every(({ text }) => text === "");
    return !isOfNumbers && !isWeight && !isEmpty && !isHeaded(grid, at, "part");
  });
}

/** The groups by some column of which most have a p that adds up. One pupil's may well not. */
function groupsByP(grid: Grid, columns: readonly number[]): Group[] | undefined {
  const p = columnOfP(grid);
  const addsUp = (group: Group): boolean =>
    group.length > 1 && areProbabilities(group.map(({ fields }) => fields[p]));
  // Two pupils of one name may stand together, and then p adds up twice.
  const piecesOf = (group: Group): Group[] => {
    const count = Math.round(sum(group.map(({ fields }) => fields[p]?.number ?? 0)));
    if (count < 2 || group.length % count !== 0) return [group];
    const size = group.length / count;
    const pieces = Array.from({ length: count }, (_, i) => group.slice(i * size, (i + 1) * size));
    return pieces.every(addsUp) ? pieces : [group];
  };
  const scoreOf = (groups: Group[]): number => groups.filter(addsUp).length;
  const hasSeveralNames = (at: number): boolean =>
    gatheredBy(grid.rows, at).filter(([row]) => textAt(row, at)).length > 1;
  return columns
    .filter(hasSeveralNames)
    .flatMap((at) => [runsBy(grid.rows, at).flatMap(piecesOf), gatheredBy(grid.rows, at)])
    .filter((groups) => 2 * scoreOf(groups) >= groups.length)
    .sort((x, y) => scoreOf(y) - scoreOf(x))
    .at(0);
}

/** Whether two groups have a map in common, as two ferns do a stem. No one system repeats a map. */
function shareMap(groups: readonly Group[]): boolean {
  const keyOf = ({ run }: CutLine): string => run.map(({ number }) => number).join();
  const keys = groups.flatMap((group) => [...new Set(group.map(keyOf))]);
  return new Set(keys).size < keys.length;
}

/** Where p does not show the systems, a column's heading or the maps themselves may. */
function groupsByName(grid: Grid, at: number): Group[] | "unsure" | undefined {
  const { rows } = grid;
  const groups = runsBy(rows, at);
  if (groups.some((group) => group.length < 2 || textAt(group[0], at) === "")) return undefined;
  const isNamed = isHeaded(grid, at, "person", "name", "title");
  if (groups.length === 1) {
    // "Name" may also head the parts, of which only the first was given.
    const isPlain = isHeaded(grid, at, "person") || rows.every((row) => textAt(row, at));
    return isNamed && isPlain ? groups : undefined;
  }
  const p = columnOfP(grid);
  if (areProbabilities(rows.map(({ fields }) => fields[p]))) return undefined;
  if (isHeaded(grid, at, "person", "title") || shareMap(groups)) return groups;
  // Parts often come in pairs, as a fern's leaflets do.
  if (groups.every((group) => group.length === 2)) return undefined;
  return isNamed ? groups : "unsure";
}

function systemsOf(grid: Grid, groups: Group[], columns: readonly number[]): SheetSystem[] {
  // These say one thing of all a group's rows.
  const uniform = columns.filter((at) => groups.every((group) => runsBy(group, at).length === 1));
  const varying = uniform.filter((at) => gatheredBy(grid.rows, at).length > 1);
  const submissionOf = (row: CutLine): Submission => {
    // Several columns may make up a name: Ada, Byron.
    const textUnder = (kind: Heading): string =>
      uniform.flatMap((at) => (isHeaded(grid, at, kind) && textAt(row, at)) || []).join(" ");
    const author = textUnder("person") || textUnder("name") || undefined;
    const cells = varying.map((at) => row.fields[at]);
    const other = cells.find((cell) => !isNumber(cell)) ?? cells.at(0);
    return {
      name: textUnder("title") || textUnder("name") || author || (other?.text ?? ""),
      author,
    };
  };
  return groups.map((rows) => ({
    ...withoutColumns({ ...grid, rows }, uniform),
    submission: submissionOf(rows[0]),
  }));
}

function unsureOfNames({ rows }: Grid, at: number): Problem {
  const [first, second] = runsBy(rows, at).map(([row]) => row);
  const names = `${quoted(textAt(first, at))} and ${quoted(textAt(second, at))}`;
  const message = `${names} may name two systems, but all the rows were read as one.`;
  const fix = 'Head their column "name" for a system each, or "part" if they are parts.';
  return warning(second.line, message, fix);
}

/** A system for each name. There are none if the rows are one table, which may be in doubt. */
export function divideSheet(
  rows: readonly CutLine[],
  header: Header | undefined,
): { systems: SheetSystem[]; doubts: Problem[] } {
  const grid = gridOf(rows, header);
  const columns = nameColumnsOf(grid);
  const weighed = groupsByP(grid, columns);
  if (weighed) {
    // The column is p for everyone, even for a pupil whose own does not add up.
    if (grid.header) grid.header.roles[columnOfP(grid)] = "p";
    return { systems: systemsOf(grid, weighed, columns), doubts: [] };
  }
  const worded = columns.filter((at) => !isNumber(grid.rows[0].fields[at]));
  const verdicts = worded.map((at) => groupsByName(grid, at));
  const [named] = verdicts.filter(Array.isArray).sort((x, y) => y.length - x.length);
  if (named) return { systems: systemsOf(grid, named, columns), doubts: [] };
  const unsure = worded[verdicts.indexOf("unsure")];
  return { systems: [], doubts: unsure === undefined ? [] : [unsureOfNames(grid, unsure)] };
}
