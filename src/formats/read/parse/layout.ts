import { grouped } from "./spans.ts";
import { isNumber, listOf, markOf, type Value } from "./values.ts";

/** Numbers that were laid out in rows, as in `[0 1; 2 3]`, become a list of those rows. */
export function inRows(items: Value[], rowStarts: readonly number[]): Value[] {
  const starts = [...new Set([0, ...rowStarts, items.length])];
  if (starts.length < 3 || items.some((item) => item.key ?? item.items ?? markOf(item))) {
    return items;
  }
  const rows = starts.slice(1).map((end, i) => items.slice(starts[i], end));
  const isEven = rows[0].length > 1 && rows.every((row) => row.length === rows[0].length);
  const mapSized = rows.filter(({ length }) => length >= 6 && length <= 9);
  return isEven || mapSized.length > rows.length / 2 ? rows.map((row) => listOf(row)) : items;
}

/** [2, 0], for the number that is assigned to `m[2][0]` or `m[2,0]`. */
function indexesOf(cell: Value): number[] {
  const indexes = isNumber(cell) && /^[\w.]+((\[\d+(,\d+)*\])+)$/.exec(cell.key ?? "");
  return indexes ? indexes[1].match(/\d+/g)!.map(Number) : [];
}

/** Cells as lists within lists, by their indexes from `depth` on. Null if any is missing or repeated. */
function nested(cells: Value[], depth: number): Value | null {
  if (depth === indexesOf(cells[0]).length) {
    return cells.length === 1 ? { ...cells[0], key: undefined } : null;
  }
  const groups = [...grouped(cells, (cell) => indexesOf(cell)[depth])].sort(([i], [j]) => i - j);
  const items: Value[] = [];
  for (const [index, group] of groups) {
    const item = nested(group, depth + 1);
    if (!item || index !== groups[0][0] + items.length) return null;
    items.push(item);
  }
  if (items.some(({ size }) => size !== items[0].size)) return null;
  return listOf(items, { ...cells[0], to: cells.at(-1)!.to, text: "" });
}

/** Puts `m[0][0] = 0; m[0][1] = …` together as the list m, in the place of its first cell. */
export function withCellsGathered(items: Value[]): Value[] {
  const cells = items.filter((item) => indexesOf(item).length > 1);
  const replacements = new Map<Value, Value[]>();
  for (const group of grouped(cells, (cell) => cell.key!.replace(/\d+(?=[\],])/g, "")).values()) {
    const list = group.length > 3 && group.length < 3000 && nested(group, 0);
    if (!list) continue;
    for (const cell of group) replacements.set(cell, []);
    replacements.set(group[0], [{ ...list, key: group[0].key!.split("[")[0] }]);
  }
  return items.flatMap((item) => replacements.get(item) ?? item);
}
