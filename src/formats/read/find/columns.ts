// Finds tables that are given a column at a time:
//
//   a = [0, 0.85, 0.2, -0.15]
//   b = [0, 0.04, -0.26, 0.28]     and so on    →    four maps
import { MAX_MAPS } from "../../limits.ts";
import { couldBeWeights } from "../../probabilities.ts";
import { error } from "../../problem.ts";
import type { OrderSource } from "../../provenance.ts";
import { counted } from "../../words.ts";
import { fieldOf, holdsNumber, SCENERY, type Role } from "../names.ts";
import {
  orderByNames,
  orderFor,
  rolesBy,
  usualOrder,
  type Convention,
} from "../order/convention.ts";
import { inOrder, spanOf } from "../parse/spans.ts";
import { isNumber, leavesOf, listOf, numbersOf, type Value } from "../parse/values.ts";
import { isPlausible, type Finding, type Search } from "./finding.ts";
import { mapOf, roleFaults } from "./row.ts";

/** Columns in `absent` are all zeros. */
export function fromColumns(
  lists: Value[],
  roles: readonly Role[],
  order: OrderSource,
  absent: Role[] = [],
): Finding {
  const span = spanOf(inOrder(lists));
  const columns = lists.map(leavesOf);
  const count = Math.max(...columns.map(({ length }) => length));
  const longest = lists[columns.findIndex(({ length }) => length === count)];
  const problems = roleFaults(roles, span.line, absent);
  lists.forEach(({ key, line, text }, at) => {
    const { length } = columns[at];
    // In C, {0} fills an array with zeros.
    if (length === count || roles[at] === "other" || /^\{\s*0[.0f]*\s*\}$/.test(text)) return;
    const message = `${key || roles[at]} has ${counted(length, "value")}, but ${longest.key || "another"} has ${count}.`;
    problems.push(error(line, message, "Give every column one value for each map."));
  });
  const length = problems.length > 0 ? 0 : Math.min(count, MAX_MAPS + 1);
  const maps = Array.from({ length }, (_, i) => {
    const cells = columns.map((column) => column[i] ?? column[0]);
    return mapOf(cells, roles, span, i, problems);
  });
  return { ...span, form: "listed", maps, problems, order };
}

/** Each map's a b e in one list, and its c d f in another. */
export function fromHalves(xRows: Value[], yRows: Value[], weights?: Value): Finding {
  const column = (rows: Value[], at: number): Value => {
    const cells = rows.map(({ items }) => items![at]);
    return listOf(cells, spanOf(rows));
  };
  const columns = [xRows, yRows].flatMap((rows) => [0, 1, 2].map((at) => column(rows, at)));
  if (weights) columns.push(weights);
  const roles = [..."abecdfp"].slice(0, columns.length) as Role[];
  return fromColumns(columns, roles, { by: "matrices" });
}

/** How many numbers each list in a list has, or 0 unless they all have as many. */
function widthOf({ items = [], key = "" }: Value): number {
  const widths = items.map((row) => (row.items?.every(isNumber) ? row.items.length : 0));
  return new Set(widths).size === 1 && !SCENERY.test(key) ? widths[0] : 0;
}

/** Six or seven lists in a list, which have no names. */
function unnamedColumns(list: Value, { conventionAt }: Search): Finding | null {
  const columns = list.items!;
  const width = widthOf(list);
  if (width < 2 || width === 6 || width === 7 || width > MAX_MAPS) return null;
  if (columns.length !== 6 && columns.length !== 7) return null;
  // So might be the weights of six systems.
  if (columns.every((column) => couldBeWeights(numbersOf(column, MAX_MAPS)!))) return null;
  const rows = Array.from({ length: width }, (_, i) => columns.map(({ items }) => items![i]));
  const order = orderFor(rows, conventionAt(list)) ?? usualOrder(columns.length);
  return order.columns.length === columns.length
    ? fromColumns(columns, order.columns, order)
    : null;
}

/** `cx = [[0, 0, 0], …]` and then `cy = [[0, 0.16, 0], …]`. */
function halves(x: Value, y?: Value): Finding | null {
  const lettered = (list: Value): string => list.key!.toLowerCase().replaceAll("x", "y");
  if (!y || !/x/i.test(x.key!) || x.key === y.key || lettered(x) !== lettered(y)) return null;
  const areAlike = widthOf(x) === 3 && widthOf(y) === 3 && x.size === y.size;
  return areAlike ? fromHalves(x.items!, y.items!) : null;
}

/** `IFS_a` and `a_values` are column a too. */
function rolesOfLists(lists: readonly Value[], convention: Convention): Role[] {
  const names = lists.map(({ key = "" }) =>
    convention.roles.has(fieldOf(key).toLowerCase())
      ? key
      : key.replace(/^\w+_(?=[a-fp]\b)|(?<=^[a-fp])_?(s|vals?|values|list|arr|coef\w*)\b/i, ""),
  );
  return rolesBy(convention, names);
}

function namedColumns(lists: readonly Value[], { claims, conventionAt }: Search): Finding[] {
  const groups: Value[][] = [];
  for (const list of lists) {
    if (list.size >= 3 * MAX_MAPS || claims.has(list)) continue;
    const [role] = rolesOfLists([list], conventionAt(list));
    // a11 has a role only beside the others of its matrix.
    const mayBeColumn = holdsNumber(role) || /^\w[0-2]\d?$/.test(list.key!);
    if (role !== "part" && !(mayBeColumn && leavesOf(list).some(isNumber))) continue;
    const group = groups.at(-1);
    if (!group || group.length > 20 || group.some(({ key }) => key === list.key)) {
      groups.push([list]);
    } else group.push(list);
  }
  return groups.flatMap((group) => {
    const convention = conventionAt(spanOf(group));
    const all = rolesOfLists(group, convention);
    const columns = group.filter((_, at) => all[at] !== "other");
    const roles = all.filter((role) => role !== "other");
    // Four lists lettered a to d are more often four maps.
    if (new Set(roles.filter((role) => role !== "p" && holdsNumber(role))).size < 5) return [];
    claims.add(columns);
    return fromColumns(columns, roles, orderByNames(convention), convention.absent);
  });
}

export function findColumns(search: Search): Finding[] {
  const { program, claims } = search;
  const lists = program.values.filter(({ items, isNamed }) => items?.length && !isNamed);
  const named = lists.filter(({ key }) => key);
  const nextOf = new Map(named.map((list, at) => [list, named[at + 1]]));
  const findings = lists.flatMap((list) => {
    if (!list.items![0].items || claims.has(list)) return [];
    const finding = unnamedColumns(list, search) ?? halves(list, nextOf.get(list));
    if (!finding || !isPlausible(finding.maps)) return [];
    claims.add(finding.to > list.to ? [list, nextOf.get(list)!] : [list]);
    return { ...finding, name: list.key };
  });
  return [...findings, ...namedColumns(named, search)];
}
