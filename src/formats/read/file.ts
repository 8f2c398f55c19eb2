import type { Order } from "../order.ts";
import { isSound, warning } from "../problem.ts";
import { LINK_HASH, readLinks, type FileTable } from "./file-types/links.ts";
import { noTable } from "./review/to-table.ts";
import { readTables } from "./text.ts";

/** Every table in a file of any kind that can be imported. If there is none, one that says so. */
export function readTableFile(text: string, extension: string, order?: Order): FileTable[] {
  const reading = { extension: extension.toLowerCase() || ".txt", order };
  const links = readLinks(text);
  const tables = readTables(text.replace(LINK_HASH, ""), reading);
  // A link beside a table most likely says where the table is from.
  if (links.length > 0 && !tables.some(isSound)) return links;
  const unread = links.filter(isSound).map(({ line }) => {
    const message = "This playground link was not read, since the file also holds a table.";
    return warning(line, message, "To import it, put it in a file without one.");
  });
  tables.find(isSound)?.problems.push(...unread);
  return tables.length > 0 ? tables : [noTable(1)];
}
