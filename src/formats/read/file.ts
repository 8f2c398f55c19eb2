import type { Order } from "../order.ts";
import type { Table } from "../table.ts";
import { noTable } from "./review/to-table.ts";
import { readTables } from "./text.ts";

/** Every table in a file of any kind that can be imported. If there is none, one that says so. */
export function readTableFile(text: string, extension: string, order?: Order): Table[] {
  const tables = readTables(text, { extension: extension.toLowerCase() || ".txt", order });
  return tables.length > 0 ? tables : [noTable(1)];
}
