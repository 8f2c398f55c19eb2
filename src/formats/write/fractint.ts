import type { Row } from "../table.ts";
import { oneLine } from "../words.ts";
import { aligned, printedNumbers } from "./rows.ts";

// Fractint's own limits. The one on a line leaves room for its line break.
const MAX_NAME_LENGTH = 18;
const MAX_MAPS = 63;
const MAX_LINE_BYTES = 198;

const encoder = new TextEncoder();

/** Only a comment is ever cut: seven numbers take at most 190 characters. */
function truncated(line: string): string {
  const { read } = encoder.encodeInto(line, new Uint8Array(MAX_LINE_BYTES));
  return line.slice(0, read).trimEnd();
}

/** "Fougère d’été" gives "Fougere_d_ete". */
function fractintName(title: string): string {
  const name = title
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w-]+/g, "_")
    .replace(/^_|_$/g, "")
    .slice(0, MAX_NAME_LENGTH);
  // Fractint skips a definition that is called "comment".
  if (name.toLowerCase() === "comment") return `${name}_`;
  return name || "fern";
}

export function writeFractint(title: string, rows: readonly Row[]): string {
  const cells = rows.map((row) => [
    ...printedNumbers(row).map(String),
    row.part ? `; ${oneLine(row.part)}` : "",
  ]);
  const body = aligned(cells).map((line) => `  ${line}`);
  const lines = [`${fractintName(title)} { ; ${oneLine(title)}`, ...body, "}"];
  if (rows.length > MAX_MAPS) {
    lines.unshift(`; Fractint reads at most ${MAX_MAPS} maps, and this table has ${rows.length}.`);
  }
  return `${lines.map(truncated).join("\n")}\n`;
}
