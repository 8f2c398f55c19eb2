// Reads an entry's keys and its table. This is quick, and is all that other entries need of it.
import { attractorFault } from "../../formats/diagnose.ts";
import { error, hasErrors, type Problem } from "../../formats/problem.ts";
import { readTables } from "../../formats/read/text.ts";
import { failedTable, type Table } from "../../formats/table.ts";
import type { SourceFile } from "../file-problem.ts";
import { translateKeys } from "../front-matter/foreign/translate-keys.ts";
import { readMaps } from "../front-matter/parse/maps-key.ts";
import { articleSchema, fernSchema, type FernFields, type Look } from "../front-matter/schema.ts";
import { missingFrontMatter, splitEntry, type Sections } from "../front-matter/split-entry.ts";
import { validateFields, type ValidatedFields } from "../front-matter/validate.ts";

export type EntryKind = "fern" | "article";

/** An entry's front matter. Whatever could be understood is here, even if there are errors. */
export interface EntryHead extends SourceFile {
  kind: EntryKind;
  id: string;
  fields: ValidatedFields<FernFields>;
  /** How the front matter, and the table itself, ask for the fern to be drawn. */
  look: Look;
  /** Other names by which a [[link]] may call it. */
  aliases: string[];
  /** A fern's table, which has its own problems. */
  table?: Table;
  /** The prose, still unread. Undefined if the file could not be split. */
  body?: string;
  problems: Problem[];
}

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

function unreadableHead(
  source: SourceFile,
  kind: EntryKind,
  id: string,
  problems: Problem[],
): EntryHead {
  const fields = { values: null, invalidKeys: [], lineOf: () => 1, problems: [] };
  return { ...source, kind, id, fields, look: {}, aliases: [], problems };
}

export function readHead(
  source: SourceFile,
  kind: EntryKind,
  id: string,
  decodingProblems: Problem[] = [],
): EntryHead {
  if (hasErrors(decodingProblems)) return unreadableHead(source, kind, id, decodingProblems);
  const sections = splitEntry(source.text);
  if (!sections) {
    const missing = missingFrontMatter(
      source.text,
      kind === "fern" ? "title: and maps:" : "title:",
    );
    return unreadableHead(source, kind, id, [...decodingProblems, missing]);
  }

  const schema = kind === "fern" ? fernSchema : articleSchema;
  const keys = translateKeys(sections.keys, Object.keys(schema.shape), source.file);
  const fields = validateFields<FernFields>(keys, schema);
  const problems = [...decodingProblems, ...fields.problems];
  if (kind === "article" && sections.maps) {
    const fix = "Move the file to content/ferns/, or name a fern in a figure.";
    problems.push(error(sections.maps.line, "An article has no maps of its own.", fix));
  }

  // Keys that could not be read may well hold the table, so it is not reported as missing then.
  const readsTable = kind === "fern" && (sections.maps || keys.typed);
  const table = readsTable ? tableOf(sections) : undefined;
  const { color, view, stretch, rotate, flip = table?.flip } = fields.values ?? {};
  const look = { color, view, stretch, rotate, flip };
  const { body } = sections;
  return { ...source, kind, id, fields, look, aliases: keys.aliases, table, body, problems };
}

/** The entry's table, if it has no errors and has an attractor. */
export function drawableTable({ table }: EntryHead): Table | undefined {
  const isDrawable = table && !hasErrors(table.problems) && !attractorFault(table.rows);
  return isDrawable ? table : undefined;
}
