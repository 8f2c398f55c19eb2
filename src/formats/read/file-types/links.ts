// Playground links, wherever they stand in a text. They are only parsed, and never fetched.
import type { Design } from "../../design/design.ts";
import { parseHash } from "../../design/link.ts";
import { relativeRule, weigh } from "../../probabilities.ts";
import { refused, type Table } from "../../table.ts";
import { quoted } from "../../words.ts";

/** A table in a file. One from a link has all else that the link holds. */
export type FileTable = Table & { design?: Design };

/**
 * A link's hash, without the punctuation that may follow it in a sentence. A sketch ends at its last
 * brace, and has spaces in it if a browser has decoded it. One with no brace was cut short.
 */
export const LINK_HASH =
  /#sketch=(?:\{(?:(?!#sketch=).)*\}|[^\s#]*(?:%7[Dd]|\})|[^\s#]*)|#fern=[^\s#"<>),]*/g;

const COPY_AGAIN = 'Press "Copy link" in the playground, and paste all of it on one line.';

function tableIn(hash: string, line: number): FileTable {
  const linked = parseHash(hash);
  if (!linked) return refused(line, "This link is damaged or cut short.", COPY_AGAIN);
  if (linked.kind === "fern") {
    const message = `This link holds no table. It only opens a gallery's fern, ${quoted(linked.id)}.`;
    return refused(line, message, COPY_AGAIN);
  }
  const { design } = linked;
  const rows = design.rows.map((row) => ({ ...row, line }));
  return { ...weigh(rows, relativeRule), name: design.title, flip: design.flip, design };
}

/** A table for each link in the text. */
export function readLinks(text: string): FileTable[] {
  return text.split("\n").flatMap((line, i) => {
    const hashes = line.match(LINK_HASH) ?? [];
    return hashes.map((hash) => ({ ...tableIn(hash, i + 1), isSubmission: true }));
  });
}

/** The table of something that was given as a link. */
export function readLink(link: string): FileTable[] {
  const tables = readLinks(link);
  const message = "This link holds no fern, and links are never fetched.";
  const fix = 'Use "Copy link" in the playground, or save the file and import that.';
  return tables.length > 0 ? tables : [refused(1, message, fix)];
}
