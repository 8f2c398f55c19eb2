// Reads one file by itself: its keys, its table and its prose. page.ts resolves what it refers to.
import { diagnose } from "../../formats/diagnose.ts";
import { error, hasErrors, type Problem } from "../../formats/problem.ts";
import { readTables } from "../../formats/read/text.ts";
import { failedTable, type Table } from "../../formats/table.ts";
import { affinityDimension } from "../../ifs/dimension.ts";
import type { Framing } from "../../ifs/geometry/framing.ts";
import { shotOf, type Shot } from "../../ifs/geometry/shot.ts";
import type { SourceFile } from "../file-problem.ts";
import { translateKeys } from "../front-matter/foreign/translate-keys.ts";
import { readMaps } from "../front-matter/parse/maps-key.ts";
import { articleSchema, fernSchema, type FernFields, type Look } from "../front-matter/schema.ts";
import { missingFrontMatter, splitEntry, type Sections } from "../front-matter/split-entry.ts";
import { validateFields, type ValidatedFields } from "../front-matter/validate.ts";
import { NO_PROSE, readProse, type Prose } from "../prose/prose.ts";

export type EntryKind = "fern" | "article";

/** A table without errors, and what has been worked out about its attractor. */
export interface MeasuredTable {
  table: Table;
  framing: Framing;
  dimension: number | null;
  shot: Shot;
}

/** One file, read by itself. Whatever could be understood is here, even if there are errors. */
export interface Entry extends SourceFile {
  kind: EntryKind;
  id: string;
  fields: ValidatedFields<FernFields>;
  prose: Prose;
  problems: Problem[];
  /** How the front matter, and the table itself, ask for the fern to be drawn. */
  look: Look;
  /** Other names by which a [[link]] may call it. */
  aliases: string[];
  /** A fern's table, if it has no errors and has an attractor. */
  measured?: MeasuredTable;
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

/** Undefined if the table has errors or no attractor. Whatever is wrong is added to `problems`. */
export function measureTable(
  table: Table,
  look: Look,
  problems: Problem[],
): MeasuredTable | undefined {
  problems.push(...table.problems);
  if (hasErrors(table.problems)) return undefined;
  const { framing, problems: diagnosis } = diagnose(table.rows, table.rowLines);
  problems.push(...diagnosis);
  if (!framing) return undefined;
  const flip = look.flip ?? table.flip;
  // The view that the diagnosis found fits only an attractor that is neither turned nor flipped.
  const defaultView = look.rotate || flip ? undefined : framing.view;
  const shot = shotOf(table.rows, { ...look, flip, view: look.view ?? defaultView });
  return { table, framing, shot, dimension: affinityDimension(table.rows) };
}

function tableOf({ maps, body }: Sections): Table {
  return maps?.text.trim() ? readMaps(maps) : failedTable(missingMaps(body));
}

function unreadableEntry(
  source: SourceFile,
  kind: EntryKind,
  id: string,
  problems: Problem[],
): Entry {
  const fields = { values: null, invalidKeys: [], lineOf: () => 1, problems: [] };
  return { ...source, prose: NO_PROSE, kind, id, fields, look: {}, aliases: [], problems };
}

export function readEntry(
  source: SourceFile,
  kind: EntryKind,
  id: string,
  decodingProblems: Problem[] = [],
): Entry {
  if (hasErrors(decodingProblems)) return unreadableEntry(source, kind, id, [...decodingProblems]);
  const sections = splitEntry(source.text);
  if (!sections) {
    const missing = missingFrontMatter(
      source.text,
      kind === "fern" ? "title: and maps:" : "title:",
    );
    return unreadableEntry(source, kind, id, [...decodingProblems, missing]);
  }

  const schema = kind === "fern" ? fernSchema : articleSchema;
  const keys = translateKeys(sections.keys, Object.keys(schema.shape), source.file);
  const fields = validateFields<FernFields>(keys, schema);
  const values: Partial<FernFields> = fields.values ?? {};
  const prose = readProse(sections.body, source.file, values);
  const problems = [...decodingProblems, ...fields.problems, ...prose.problems];
  if (kind === "article" && sections.maps) {
    const fix = "Move the file to content/ferns/, or name a fern in a figure.";
    problems.push(error(sections.maps.line, "An article has no maps of its own.", fix));
  }

  // Keys that could not be read may well hold the table, so it is not reported as missing then.
  const readsTable = kind === "fern" && (sections.maps || keys.typed);
  const measured = readsTable ? measureTable(tableOf(sections), values, problems) : undefined;
  const { color, view, stretch, rotate, flip = measured?.table.flip } = values;
  const look = { color, view, stretch, rotate, flip };
  return { ...source, prose, kind, id, fields, look, aliases: keys.aliases, measured, problems };
}
