// Reads an entry's keys and its table. This is quick, and is all that other entries need of it.
import { posix } from "node:path";
import { attractorFault } from "../../formats/diagnose.ts";
import { error, hasErrors, warning, type Problem } from "../../formats/problem.ts";
import { readTables } from "../../formats/read/text.ts";
import { failedTable, type Table } from "../../formats/table.ts";
import type { Locale } from "../../language/locale.ts";
import type { SourceFile } from "../file-problem.ts";
import { instantOn } from "../front-matter/dates.ts";
import { ONCE_FOREIGN_KEYS } from "../front-matter/foreign/key-names.ts";
import { translateKeys } from "../front-matter/foreign/translate-keys.ts";
import { readMaps } from "../front-matter/parse/maps-key.ts";
import type { RawKeys } from "../front-matter/raw-keys.ts";
import { entrySchemas, type FernFields, type Look } from "../front-matter/schema.ts";
import {
  hasFrontMatter,
  missingFrontMatter,
  splitEntry,
  type Sections,
} from "../front-matter/split-entry.ts";
import { validateFields, type ValidatedFields } from "../front-matter/validate.ts";

export const ENTRY_KINDS = ["fern", "article", "page"] as const;
export type EntryKind = (typeof ENTRY_KINDS)[number];

/** Where an entry stands in its gallery. */
export interface EntryPlace {
  kind: EntryKind;
  id: string;
  /** The site's. */
  locale: Locale;
}

/** An entry's front matter. Whatever could be understood is here, even if there are errors. */
export interface EntryHead extends SourceFile, EntryPlace {
  fields: ValidatedFields<FernFields>;
  /** How the front matter, and the table itself, ask for the fern to be drawn. */
  look: Look;
  /** When it was published, if its date has a time of day. */
  instant?: string;
  /** Other names by which a [[link]] may call it. */
  aliases: string[];
  /** A fern's table, which has its own problems. */
  table?: Table;
  /** The prose, still unread. Undefined if the file could not be split. */
  body?: string;
  problems: Problem[];
}

const LISTING_KEYS = ["tags", "section"] as const;

function missingMaps(body: string): Problem {
  const stray = readTables(body).find((table) => table.rows.length > 0);
  if (stray) {
    const fix = 'Move it up between the two lines of ---, under a line "maps: |".';
    return error(stray.line, "The table is in the body, where it is only prose.", fix);
  }
  const fix = 'Add a line "maps: |" and, under it, one row of a b c d e f p for each map.';
  return error(1, "maps is missing.", fix);
}

function tableOf({ maps, body }: Sections): Table {
  return maps?.text.trim() ? readMaps(maps) : failedTable(missingMaps(body));
}

function unreadableHead(source: SourceFile, place: EntryPlace, problems: Problem[]): EntryHead {
  const fields = { values: null, invalidKeys: [], lineOf: () => 1, problems: [] };
  return { ...source, ...place, fields, look: {}, aliases: [], problems };
}

/** A page needs no front matter. Its title is then its first heading, or else its file's name. */
function withoutFrontMatter({ file, text }: SourceFile): Sections {
  const title = /^\s*# +(.*\S)/.exec(text)?.[1] ?? posix.parse(file).name;
  return { keys: { typed: { title }, lineOf: () => 1, problems: [] }, body: text };
}

function sectionsOf(source: SourceFile, kind: EntryKind): Sections | null {
  const isBare = kind === "page" && !hasFrontMatter(source.text);
  return isBare ? withoutFrontMatter(source) : splitEntry(source.text);
}

/** What an entry of this kind cannot have. */
function misplacedKeys(
  kind: EntryKind,
  { maps }: Sections,
  fields: EntryHead["fields"],
): Problem[] {
  const problems: Problem[] = [];
  if (kind !== "fern" && maps) {
    const message = `${kind === "page" ? "A page" : "An article"} has no maps of its own.`;
    const fix = "Move the file to content/ferns/, or name a fern in a figure.";
    problems.push(error(maps.line, message, fix));
  }
  for (const key of kind === "page" ? LISTING_KEYS : []) {
    if (!fields.values?.[key]?.length) continue;
    const message = `The key "${key}" has no effect here, since a page is in no list.`;
    const fix = "Remove the line, or move the file to content/articles/.";
    problems.push(warning(fields.lineOf(key), message, fix));
  }
  return problems;
}

function readFields(
  raw: RawKeys,
  file: string,
  { kind, locale }: EntryPlace,
): Pick<EntryHead, "fields" | "aliases" | "instant"> {
  const schema = entrySchemas(locale.lang)[kind === "fern" ? "fern" : "other"];
  const keys = translateKeys(raw, Object.keys(schema.shape), { file, lang: locale.lang });
  const fields = validateFields<FernFields>(keys, schema, ONCE_FOREIGN_KEYS);
  const day = fields.values?.date;
  return {
    fields,
    aliases: keys.aliases,
    instant: day && instantOn(day, String(keys.typed?.date)),
  };
}

export function readHead(
  source: SourceFile,
  place: EntryPlace,
  decodingProblems: Problem[] = [],
): EntryHead {
  const { kind } = place;
  if (hasErrors(decodingProblems)) return unreadableHead(source, place, decodingProblems);
  const sections = sectionsOf(source, kind);
  if (!sections) {
    const needs = kind === "fern" ? "title: and maps:" : "title:";
    const missing = missingFrontMatter(source.text, needs);
    return unreadableHead(source, place, [...decodingProblems, missing]);
  }

  const { keys, body } = sections;
  const { fields, aliases, instant } = readFields(keys, source.file, place);
  const misplaced = misplacedKeys(kind, sections, fields);
  const problems = [...decodingProblems, ...fields.problems, ...misplaced];

  // Keys that could not be read may well hold the table, so it is not reported as missing then.
  const readsTable = kind === "fern" && (sections.maps || keys.typed);
  const table = readsTable ? tableOf(sections) : undefined;
  const { color, view, stretch, rotate, flip = table?.flip } = fields.values ?? {};
  const look = { color, view, stretch, rotate, flip };
  return { ...source, ...place, fields, look, instant, aliases, table, body, problems };
}

/** The entry's table, if it has no errors and has an attractor. */
export function drawableTable({ table }: EntryHead): Table | undefined {
  const isDrawable = table && !hasErrors(table.problems) && !attractorFault(table.rows);
  return isDrawable ? table : undefined;
}
