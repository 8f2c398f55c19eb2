import { COLUMNS, type Column } from "../../../ifs/affine.ts";
import type { Order } from "../../order.ts";
import { couldBeWeights } from "../../probabilities.ts";
import { warning, type Problem } from "../../problem.ts";
import type { OrderSource } from "../../provenance.ts";
import { fieldOf, rolesOf, type Role } from "../names.ts";
import type { Span } from "../parse/spans.ts";
import type { Value } from "../parse/values.ts";

export type RowOrder = OrderSource<Column> & { columns: Order };

/** What the numbers at one place in a text mean. */
export interface Convention {
  /** The role of each name in the general formula. Some write a*x + b*y + c. */
  roles: ReadonlyMap<string, Column>;
  /** Columns that the formula has no use for. */
  absent: Column[];
  /** The formula's. */
  line?: number;
  /** The order of a row's numbers, or of a matrix's four. */
  order?: RowOrder;
  /** The same, if it comes from indexes and so holds for nested lists too. */
  indexed?: RowOrder;
  /** A formula that says otherwise. */
  rival?: Span;
}

/** a b c d e f, and p if the rows are seven wide. */
export const usualOrder = (width: number): RowOrder => ({
  by: "usual",
  columns: COLUMNS.slice(0, width),
});

export function rolesBy({ roles }: Convention, names: readonly string[]): Role[] {
  const fields = names.map(fieldOf);
  const own = fields.map((field) => roles.get(field.toLowerCase()));
  const taken: Role[] = own.some(Boolean) ? [...roles.values()] : [];
  return rolesOf(fields).map((role, at) => own[at] ?? (taken.includes(role) ? "other" : role));
}

export function unusedFormula(rows: Span, line: number): Problem {
  const message = `The formula on line ${line} would give these numbers other places, and was not used.`;
  return warning(rows.line, message, "Check that the columns were read as you mean them.");
}

/** For numbers that are named one by one. */
export function orderByNames({ roles, line }: Convention): OrderSource {
  return roles.size > 0 ? { by: "formula", line } : { by: "names" };
}

/** The columns of bare rows, if anything shows them. */
export function orderFor(
  rows: readonly Value[][],
  { order, absent }: Convention,
): RowOrder | undefined {
  if (!order) return undefined;
  const isAsked = order.by === "option";
  const width = rows[0].length;
  if (order.columns.length === width || (isAsked && order.columns.includes("p"))) return order;
  const columns: Column[] = order.columns.filter((column) => column !== "p");
  if (columns.length === 4) {
    columns.push(...(["e", "f"] as const).filter((key) => !absent.includes(key)));
  }
  if (width === columns.length) return { ...order, columns };
  if (width !== columns.length + 1) return isAsked ? order : undefined;
  // A formula does not say which column is p, but the numbers do.
  const places = isAsked || order.by === "letters" ? [] : [width - 1, ...columns.keys()];
  const place = places.find((at) => couldBeWeights(rows.map((row) => row[at]?.number ?? NaN)));
  return { ...order, columns: columns.toSpliced(place ?? width, 0, "p") };
}

/** The order of a 2×2 matrix's numbers and then its vector's. */
export function matrixOrder({ indexed }: Convention): RowOrder {
  const columns = indexed?.columns.slice(0, 4);
  if (columns?.every((column) => column < "e")) {
    return { ...indexed!, columns: [...columns, "e", "f"] };
  }
  return { by: "matrices", columns: ["a", "b", "c", "d", "e", "f"] };
}
