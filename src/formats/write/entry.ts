import type { Row } from "../table.ts";
import { oneLine } from "../words.ts";
import { writeRows } from "./rows.ts";

/** Marks that mean something anywhere in a line, and those of %%note%%, ==mark== and :emoji:. */
const INLINE_MARK = /[\\`*_{}[<>$~|&#^]|%(?=%)|(?<=%)%|=(?==)|:(?=[\w+-]+:)/g;

const asReference = (character: string): string => `&#${character.charCodeAt(0)};`;

/** As a pair of backslashes, a backslash could pass for the edge of \( \) or \[ \]. */
const escapeMark = (mark: string): string => (mark === "\\" ? asReference(mark) : `\\${mark}`);

/** Text that an entry's prose shows as it is, whatever it holds: "1. *a*" gives "1\. \*a\*". */
export function plainProse(text: string): string {
  const escaped = oneLine(text).trim().replace(INLINE_MARK, escapeMark);
  // The start of a line could still open a list or another block, or be an MDX import or export.
  return escaped
    .replace(/^[-+=:!]/, "\\$&")
    .replace(/^(\d+)([.)])/, "$1\\$2")
    .replace(/^(i(?=mport)|e(?=xport)|•)/, asReference);
}

/** The local date as YYYY-MM-DD, which is how Sweden writes it. */
export function today(): string {
  return new Date().toLocaleDateString("sv");
}

export interface EntryDraft {
  /** Front matter other than `maps`. A key whose value is undefined is left out. */
  fields: { title: string } & Record<string, unknown>;
  rows: readonly Row[];
  /** Plain text, a paragraph each. */
  paragraphs: readonly string[];
}

/** What YAML takes without quotes, such as `Lady fern (young)` or `2024-05-01`. */
const PLAIN_TEXT = /^(\p{L}([\p{L}\p{N} .'’/()-]*[\p{L}\p{N}.)])?|\d{4}-\d\d-\d\d)$/u;
/** Words that YAML 1.1 would read as a boolean or as null. */
const KEYWORD = /^(true|false|null|yes|no|on|off|y|n)$/i;

function pairsOf(fields: object): string[] {
  return Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${yamlOf(key)}: ${yamlOf(value)}`);
}

/** A value on one line. The playground loads this file, so it does without a YAML library. */
function yamlOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(yamlOf).join(", ")}]`;
  if (typeof value === "object" && value !== null) return `{ ${pairsOf(value).join(", ")} }`;
  if (typeof value === "string" && PLAIN_TEXT.test(value) && !KEYWORD.test(value)) return value;
  return JSON.stringify(value);
}

export function writeEntry({ fields, rows, paragraphs }: EntryDraft): string {
  const maps = writeRows(rows).replace(/^/gm, "  ");
  const prose = paragraphs.map((paragraph) => `\n${plainProse(paragraph)}\n`).join("");
  return `---\n${pairsOf(fields).join("\n")}\nmaps: |\n${maps}\n---\n${prose}`;
}
