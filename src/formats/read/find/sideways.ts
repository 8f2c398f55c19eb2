// Finds typed tables that do not have a map in each row:
//
//   a   0   0.85   0.2    -0.15
//   b   0   0.04   -0.26  0.28     and so on    →    four maps
import { COEFFICIENTS, COLUMNS } from "../../../ifs/affine.ts";
import { error } from "../../problem.ts";
import { rolesOf } from "../names.ts";
import { orderByNames, usualOrder, type Convention } from "../order/convention.ts";
import { addsUp, labelOf, listOfRow, usualWidth, type CutLine } from "../parse/cells.ts";
import type { Header } from "../parse/headers.ts";
import { fromColumns, fromHalves } from "./columns.ts";
import type { Finding } from "./finding.ts";

/** Sedgewick and Wayne's files: a line of p, then the x rows and the y rows, each under its size. */
function inBlocks([weights, ...rows]: CutLine[]): Finding | null {
  const count = weights.run.length;
  const isSize = ({ run }: CutLine): boolean =>
    run.length === 2 && run[0].number === count && run[1].number === 3;
  const threes = rows.filter(({ run }) => run.length === 3).map(listOfRow);
  const isWhole = threes.length === 2 * count && rows.length === 2 * count + 2;
  if (!addsUp(weights) || !isWhole || rows.filter(isSize).length !== 2) return null;
  return fromHalves(threes.slice(0, count), threes.slice(count), listOfRow(weights));
}

export function sideways(
  rows: CutLine[],
  header: Header | undefined,
  convention: Convention,
): Finding | null {
  const letters = rolesOf(rows.map(labelOf));
  const width = usualWidth(rows);
  const isRowWide = width === 6 || width === 7;
  const mayBeRows = isRowWide && !letters.includes("p") && !rows[0].before.endsWith("=");
  if (COEFFICIENTS.every((letter) => letters.includes(letter)) && !(mayBeRows && header)) {
    const roles = letters.map((letter) => convention.roles.get(letter) ?? letter);
    const finding = fromColumns(rows.map(listOfRow), roles, orderByNames(convention));
    if (!mayBeRows) return finding;
    const message =
      "Lines that start with a to f may be lettered rows, or the columns on their side.";
    const fix = 'For rows, add the header "w a b c d e f p". For columns, write a = [...].';
    return { ...finding, maps: [], problems: [error(rows[0].line, message, fix)] };
  }
  if (header) return null;
  if (rows.length === 7 && !isRowWide && addsUp(rows[6])) {
    return fromColumns(rows.map(listOfRow), COLUMNS, usualOrder(7));
  }
  return inBlocks(rows);
}
