// Finds maps whose numbers are named one by one, among the items of a list or a block:
//
//   a[2] = 0.85; b[2] = 0.04; c[2] = -0.04; d[2] = 0.85; …    →    one record
import { COEFFICIENTS } from "../../../ifs/affine.ts";
import { fieldOf, holdsNumber, type Role } from "../names.ts";
import { rolesBy, type Convention } from "../order/convention.ts";
import { isNumber, markOf, type Value } from "../parse/values.ts";

export interface MapRecord {
  cells: Value[];
  roles: Role[];
}

export const isField = (item: Value): boolean =>
  item.key !== undefined && !item.items && !markOf(item);

/** The field `a` and its owner, for `a[2]`, `a2`, `maps[2].a` and `second.a`. */
function split(key: string, { roles }: Convention): { field: string; owner: string } {
  const name = fieldOf(key);
  const numbered = roles.has(name.toLowerCase()) ? null : /^([a-fp]|t[xy]|prob)_?\d$/i.exec(name);
  const field = numbered?.[1] ?? name;
  const at = key.lastIndexOf(field);
  return { field, owner: (key.slice(0, at) + key.slice(at + field.length)).replace(/\W/g, "") };
}

/** A record ends at a branch, or where one of its fields comes again. */
function groupFields(items: readonly Value[], convention: Convention): Map<string, Value>[] {
  // Beside a11, b1 is a vector's cell, and not the first map's b.
  const hasMatrix = items.some((item) => isField(item) && /^\w(11|00)$/.test(item.key!));
  const records: Map<string, Value>[] = [];
  const byOwner = new Map<string, Map<string, Value>>();
  for (const item of items) {
    if (/^(if|else|case|def)$/.test(markOf(item))) byOwner.clear();
    if (!isField(item)) continue;
    const { field, owner } = hasMatrix
      ? { field: fieldOf(item.key!), owner: "" }
      : split(item.key!, convention);
    if (!hasMatrix && field !== "w" && rolesBy(convention, [field])[0] === "other") continue;
    let record = byOwner.get(owner);
    if (!record || record.has(field)) {
      record = new Map();
      byOwner.set(owner, record);
      records.push(record);
    }
    if (record.size < 40) record.set(field, item);
  }
  return records;
}

/** `mayOmit` if these are the arguments of a function whose coefficients are 0 by default. */
export function recordsIn(
  items: readonly Value[],
  convention: Convention,
  mayOmit: boolean,
): MapRecord[] {
  return groupFields(items, convention).flatMap((record) => {
    const all = rolesBy(convention, [...record.keys()]);
    const cells = [...record.values()].filter((_, at) => all[at] !== "other");
    const roles = all.filter((role) => role !== "other");
    const numbers = cells.filter(
      (cell, at) => isNumber(cell) && holdsNumber(roles[at]) && roles[at] !== "p",
    );
    const isEnough =
      numbers.length >= 4 || (mayOmit && numbers.length > 0 && cells.length === items.length);
    // All zeros are a declaration, and a = 0, b = 1, c = 2 are the places of a row's columns.
    const isBlank = numbers.length === COEFFICIENTS.length && cells.every(({ number }) => !number);
    const isCounting = numbers.every(({ number }, at) => number === numbers[0].number! + at);
    return isEnough && !isBlank && !(isCounting && numbers.length >= 6) ? { cells, roles } : [];
  });
}
