// Finds the one map in a list, however its numbers are grouped:
//
//   [[[0.85, 0.04], [-0.04, 0.85]], [0, 1.6], 0.85]    →    a matrix and its vector, and a weight
import { COLUMNS, type Column } from "../../../ifs/affine.ts";
import { isScenery, namesWeights, roleOf } from "../names.ts";
import { matrixOrder, orderFor, type Convention, type RowOrder } from "../order/convention.ts";
import { isNumber, leavesOf, markOf, numbersOf, zeroAt, type Value } from "../parse/values.ts";

/** One map's numbers as a list holds them, before their order is known. */
export interface ListShape {
  /** A bare row; a matrix and a vector; the x row and the y row; or all nine of a 3×3 matrix. */
  kind: "row" | "matrix" | "wide" | "square";
  cells: Value[];
  weight?: Value;
  part?: Value;
  callee?: string;
}

/** By how many numbers each item of the list has. */
const KINDS: Record<string, ListShape["kind"] | undefined> = {
  "4 2": "matrix",
  "2 4": "matrix",
  "2 2 2": "matrix",
  "4 1 1": "matrix",
  "1 1 1 1 2": "matrix",
  "3 3": "wide",
  "3 3 3": "square",
};
/** Functions that take a matrix by columns, as CSS does. */
const BY_COLUMNS =
  /^(matrix|DOMMatrix|CGAffineTransformMake|[mM]at(rix)?3x2|QTransform|QMatrix|cairo\.Matrix|\w+\.(setT|t)ransform)$/;

/** Whether a 2×2 matrix flattens the plane to a line, as a stem's does. */
export function isSingular(cells: readonly Value[]): boolean {
  const [a, b, c, d] = cells.map(({ number }) => number!);
  return Math.abs(a * d - b * c) < 1e-3;
}

const isNumeric = (item: Value): boolean =>
  !isScenery(item) && Boolean(numbersOf(item, 10)?.length);

/** What stands before the first number or after the last is a name, a colour, or the point. */
function flatShape(items: Value[]): ListShape | null {
  const cells = items.slice(items.findIndex(isNumeric), items.findLastIndex(isNumeric) + 1);
  const count = cells.filter(isNumber).length;
  if (count < 5 || cells.length > 9) return null;
  if (cells.some((cell) => cell.key || cell.items || markOf(cell))) return null;
  const words = items.findLast(({ kind, text }) => kind === "text" && !text.startsWith("#"));
  const part = cells.includes(words!) ? undefined : words;
  return { kind: count === 9 ? "square" : "row", cells, part };
}

function nestedShape(items: Value[], namedWeight?: Value, part?: Value): ListShape | null {
  // A number that is neither in a list nor one of e and f is p.
  const lone = items.filter(isNumber);
  const weight = namedWeight ?? (lone.length === 1 || lone.length === 3 ? lone.at(-1) : undefined);
  const lists = items.filter((item) => item !== weight);
  const sizes = lists.map((list) => leavesOf(list).length).join(" ");
  const cells = (sizes === "2 4" ? lists.toReversed() : lists).flatMap(leavesOf);
  if (sizes === "4" && weight && isSingular(cells)) {
    return { kind: "matrix", cells: [...cells, zeroAt(weight), zeroAt(weight)], weight };
  }
  if (lists.length === 1) {
    const inner = (weight ?? part) && shapeIn({ ...lists[0], key: undefined });
    return inner ? { ...inner, weight: weight ?? inner.weight } : null;
  }
  const kind = sizes === "2 2 2" && lists[0].key ? undefined : KINDS[sizes];
  return kind ? { kind, cells, weight } : null;
}

export function shapeIn(list: Value): ListShape | null {
  if (!list.items || list.size > 60 || isScenery(list)) return null;
  const part = list.items.find(({ kind, key = "" }) => kind === "text" && roleOf(key) === "part");
  const weight = list.items.find((item) => isNumber(item) && namesWeights(item.key));
  const isOtherField = (item: Value): boolean =>
    Boolean(item.key) && !(item.items && isNumeric(item)) && !/^[ef]$|[xy]$/i.test(item.key!);
  const rest = list.items.filter((item) => item !== weight && !isOtherField(item));
  const numeric = rest.filter(isNumeric);
  const shape = numeric.every(isNumber) ? flatShape(rest) : nestedShape(numeric, weight, part);
  return shape && { weight, callee: list.callee, ...shape, part: part ?? shape.part };
}

/** Whether the first number of each row counts them. The count may start again, for another system. */
function areNumbered(shapes: readonly ListShape[]): boolean {
  const least = shapes.length > 2 ? 7 : 8;
  const firsts = shapes.map(({ cells }) =>
    cells.length >= least && cells.length <= 8 ? cells[0].number! : NaN,
  );
  const startsCount = (i: number): boolean =>
    i !== 1 && [0, 1].includes(firsts[i]) && firsts[i + 1] === firsts[i] + 1;
  return (
    firsts.length > 1 && firsts.every((first, i) => first === firsts[i - 1] + 1 || startsCount(i))
  );
}

/** The cells of a system's maps, and the order that they are in, if anything shows it. */
export function arranged(
  shapes: readonly ListShape[],
  convention: Convention,
): { rows: Value[][]; order?: RowOrder } {
  const { kind, callee = "", cells } = shapes.at(-1)!;
  const start = Number(areNumbered(shapes));
  const rows = shapes.map((shape) => shape.cells.slice(start));
  if (kind === "row" || shapes.some((shape) => shape.kind !== kind)) {
    const columns = [..."acbdefp"].slice(0, rows[0].length) as Column[];
    const byCallee = BY_COLUMNS.test(callee) ? ({ by: "library", columns } as const) : undefined;
    const order = orderFor(rows, convention);
    return { rows, order: order?.by === "letters" ? (byCallee ?? order) : (order ?? byCallee) };
  }
  const indexed = convention.indexed?.columns.length === 6 ? convention.indexed : undefined;
  if (kind === "matrix") {
    return { rows, order: indexed && !cells[0].key ? indexed : matrixOrder(convention) };
  }
  const laidOut = (letters: string): RowOrder =>
    indexed ?? { by: "matrices", columns: [...letters] as Column[] };
  if (kind === "wide") return { rows, order: laidOut("abecdf") };
  // A 3×3 matrix has 0 0 1 as its last row, or as its last column.
  const isPadding = (...places: number[]): boolean =>
    rows.every((row) => places.map((at) => row[at].number).join() === "0,0,1");
  if (isPadding(6, 7, 8)) {
    return { rows: rows.map((row) => row.slice(0, 6)), order: laidOut("abecdf") };
  }
  if (!isPadding(2, 5, 8)) return { rows, order: { by: "matrices", columns: COLUMNS } };
  return { rows: rows.map((row) => row.filter((_, at) => at % 3 < 2)), order: laidOut("acbdef") };
}
