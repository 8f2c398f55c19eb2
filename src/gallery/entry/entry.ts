import { diagnose } from "../../formats/diagnose.ts";
import { error, hasErrors, type Problem } from "../../formats/problem.ts";
import { readTables } from "../../formats/read/text.ts";
import { failedTable, type Table } from "../../formats/table.ts";
import { affinityDimension } from "../../ifs/dimension.ts";
import type { Framing } from "../../ifs/geometry/framing.ts";
import { shotOf, type Shot } from "../../ifs/geometry/shot.ts";
import type { SourceFile } from "../file-problem.ts";
import { readFields, type Fields } from "../front-matter/fields.ts";
import { translateKeys } from "../front-matter/foreign-keys.ts";
import { missingFrontMatter, splitEntry, type Sections } from "../front-matter/front-matter.ts";
import { readMaps } from "../front-matter/maps-key.ts";
import { NO_PROSE, readProse, type Prose } from "../prose/prose.ts";
import { articleSchema, fernSchema, type FernFields, type Look } from "./schema.ts";

export type Kind = "fern" | "article";

/** A sound table, measured. */
export interface Specimen {
  table: Table;
  framing: Framing;
  dimension: number | null;
  shot: Shot;
}

/** One file, read by itself. Whatever could be understood is here, even if there are errors. */
export interface Entry extends SourceFile {
  kind: Kind;
  id: string;
  fields: Fields<FernFields>;
  prose: Prose;
  problems: Problem[];
  /** How the front matter, and the table itself, ask for the fern to be drawn. */
  look: Look;
  /** Other names by which a [[link]] may call it. */
  aliases: string[];
  /** A fern's table, if it is sound and has an attractor. */
  specimen?: Specimen;
}

function missingMaps(body: string): Problem {
  const stray = readTables(body).find((table) => table.rows.length > 0);
  return stray
    ? error(
        stray.line,
        "The table is in the body, where it is only prose.",
        'Move it up between the two lines of ---, under a line "maps: |".',
      )
    : error(
        1,
        "maps is missing.",
        'Add a line "maps: |" and, under it, one row of a b c d e f p for each map.',
      );
}

/** Measures a table, unless it has errors or no attractor. Adds what there is to say to `problems`. */
export function specimenOf(table: Table, look: Look, problems: Problem[]): Specimen | undefined {
  problems.push(...table.problems);
  if (hasErrors(table.problems)) return undefined;
  const { framing, problems: diagnosis } = diagnose(table.rows, table.rowLines);
  problems.push(...diagnosis);
  if (!framing) return undefined;
  const flip = look.flip ?? table.flip;
  const view = look.view ?? (look.rotate || flip ? undefined : framing.view);
  const shot = shotOf(table.rows, { ...look, flip, view });
  return { table, framing, shot, dimension: affinityDimension(table.rows) };
}

function tableOf({ maps, body }: Sections): Table {
  return maps?.text.trim() ? readMaps(maps) : failedTable(missingMaps(body));
}

/** `opening` holds the problems from decoding the file. */
export function readEntry(
  source: SourceFile,
  kind: Kind,
  id: string,
  opening: Problem[] = [],
): Entry {
  let problems = [...opening];
  const sections = hasErrors(opening) ? null : splitEntry(source.text);
  if (!sections) {
    if (!hasErrors(opening)) {
      problems.push(
        missingFrontMatter(source.text, kind === "fern" ? "title: and maps:" : "title:"),
      );
    }
    const fields = { values: null, faulty: [], lineOf: () => 1, problems: [] };
    return { ...source, prose: NO_PROSE, kind, id, fields, look: {}, aliases: [], problems };
  }

  const schema = kind === "fern" ? fernSchema : articleSchema;
  const keys = translateKeys(sections.keys, Object.keys(schema.shape), source.file);
  const fields = readFields<FernFields>(keys, schema);
  const prose = readProse(sections.body, source.file, fields.values ?? {});
  problems = [...problems, ...fields.problems, ...prose.problems];
  if (kind === "article" && sections.maps) {
    problems.push(
      error(
        sections.maps.line,
        "An article has no maps of its own.",
        "Move the file to content/ferns/, or name a fern in a figure.",
      ),
    );
  }
  // Keys that could not be read may well hold the table.
  const hasTable = kind === "fern" && (sections.maps || keys.typed);
  const specimen = hasTable
    ? specimenOf(tableOf(sections), fields.values ?? {}, problems)
    : undefined;
  const { color, view, stretch, rotate, flip = specimen?.table.flip } = fields.values ?? {};
  return {
    ...source,
    prose,
    kind,
    id,
    fields,
    look: { color, view, stretch, rotate, flip },
    aliases: keys.aliases,
    specimen,
    problems,
  };
}
