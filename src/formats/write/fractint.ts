import type { Row } from "../table.ts";
import { aligned, numbersOf } from "./rows.ts";

/** Fractint's own limits. It counts a line in bytes, with its line break. */
const MAX_NAME = 18;
const MAX_MAPS = 63;
const MAX_LINE = 198;

const encoder = new TextEncoder();

/** Only a comment is ever cut: seven numbers take at most 190 characters. */
function fitted(line: string): string {
  const { read } = encoder.encodeInto(line, new Uint8Array(MAX_LINE));
  return line.slice(0, read).trimEnd();
}

export function writeFractint(title: string, rows: readonly Row[]): string {
  const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ");
  const name = title
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w-]+/g, "_")
    .replace(/^_|_$/g, "")
    .slice(0, MAX_NAME)
    // An entry with this name is skipped.
    .replace(/^comment$/i, "$&_");
  const lines = aligned(
    rows.map((row) => [...numbersOf(row).map(String), row.part ? `; ${oneLine(row.part)}` : ""]),
  );
  const caution = `; Fractint reads at most ${MAX_MAPS} maps, and this table has ${rows.length}.`;
  return [
    ...(rows.length > MAX_MAPS ? [caution] : []),
    `${name || "fern"} { ; ${oneLine(title)}`,
    ...lines.map((line) => `  ${line}`),
    "}",
    "",
  ]
    .map(fitted)
    .join("\n");
}
