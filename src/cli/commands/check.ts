import { roundedBounds } from "../../formats/numbers.ts";
import type { Order } from "../../formats/order.ts";
import { hasErrors, type Problem } from "../../formats/problem.ts";
import { describeProvenance } from "../../formats/provenance.ts";
import { counted } from "../../formats/words.ts";
import { writeRows } from "../../formats/write/rows.ts";
import { measureTable, type Entry, type MeasuredTable } from "../../gallery/entry/entry.ts";
import { knownTablesIn, nearMiss, type KnownTable } from "../../gallery/entry/near-miss.ts";
import { pageOf } from "../../gallery/entry/page.ts";
import { inReadingOrder, problemsIn, type FileProblem } from "../../gallery/file-problem.ts";
import { readIndex, type GalleryIndex } from "../../gallery/gallery-index.ts";
import { galleryOf, type Gallery } from "../../gallery/gallery.ts";
import type { PictureUse } from "../../gallery/links/linked-files.ts";
import type { Bounds } from "../../ifs/geometry/bounds.ts";
import { CommandError } from "../../site/command-error.ts";
import { describeErrorCount, reportProblems } from "../../site/report.ts";
import { openInput, withTableName, type InputFile } from "../input-file.ts";

interface CheckedSystem {
  name: string;
  file: string;
  measured: MeasuredTable;
}

/** What was found in one file, or in several. */
interface Report {
  systems: CheckedSystem[];
  problems: FileProblem[];
  /** Still to be decoded, which may show more problems. */
  pictures: PictureUse[];
}

function merged(reports: readonly Report[]): Report {
  return {
    systems: reports.flatMap(({ systems }) => systems),
    problems: reports.flatMap(({ problems }) => problems),
    pictures: reports.flatMap(({ pictures }) => pictures),
  };
}

/** An entry's system, with a note if its table looks like a miscopy of one of `originals`. */
function checkEntryTable(entry: Entry, originals: readonly KnownTable[]): Report {
  const { file, measured, fields } = entry;
  if (!measured) return { systems: [], problems: [], pictures: [] };
  const others = originals.filter((fern) => fern.file !== file);
  return {
    systems: [{ name: fields.values?.title ?? file, file, measured }],
    problems: problemsIn(entry, nearMiss(measured.table, others)),
    pictures: [],
  };
}

function checkGallery({ index, entries, problems, pictures }: Gallery): Report {
  const ferns = knownTablesIn(index);
  const byFile = entries.toSorted((x, y) => x.file.localeCompare(y.file, "en"));
  const tableReports = byFile.map((entry) => {
    // Of two tables that nearly match, the newer is the copy. An entry with no date is new.
    const date = entry.fields.values?.date;
    const originals = date ? ferns.filter((fern) => fern.date && fern.date <= date) : ferns;
    return checkEntryTable(entry, originals);
  });
  return merged([{ systems: [], problems, pictures }, ...tableReports]);
}

function checkEntry(entry: Entry, index: GalleryIndex, ferns: readonly KnownTable[]): Report {
  const { problems, pictures } = pageOf(entry, index);
  return merged([{ systems: [], problems, pictures }, checkEntryTable(entry, ferns)]);
}

const asWarning = (problem: Problem): Problem => ({ ...problem, severity: "warning" });

function checkTableFile(input: InputFile, ferns: readonly KnownTable[]): Report {
  const { source, tables } = input;
  const hasPlaneTable = tables.some((table) => !table.foreign);
  const systems: CheckedSystem[] = [];
  const fileProblems = [...input.problems];
  for (const table of tables) {
    const problems: Problem[] = [];
    const measured = measureTable(table, {}, problems);
    if (measured) {
      systems.push({ name: table.name, file: source.file, measured });
      problems.push(...nearMiss(table, ferns));
    }
    // A 3D system among plane ones is no fault of the file.
    const isExcused = table.foreign && hasPlaneTable;
    fileProblems.push(
      ...withTableName(input, table, isExcused ? problems.map(asWarning) : problems),
    );
  }
  return { systems, problems: problemsIn(source, fileProblems), pictures: [] };
}

/** The rest of the gallery is read only as far as the files need: no other fern is measured. */
function checkFiles(index: GalleryIndex, paths: readonly string[], order?: Order): Report {
  const ferns = knownTablesIn(index);
  const reports = paths.map((path) => {
    const input = openInput(index.root, path, index.site.locale, order);
    return input.entry ? checkEntry(input.entry, index, ferns) : checkTableFile(input, ferns);
  });
  return merged(reports);
}

/** The decoder is slow to load, and most entries have no picture. */
async function pictureProblems(index: GalleryIndex, uses: PictureUse[]): Promise<FileProblem[]> {
  if (uses.length === 0) return [];
  const { inspectPictures } = await import("../../site/plan/inspect-pictures.ts");
  return (await inspectPictures(index, uses)).problems;
}

/** An unbounded attractor has no bounds, so the part that is framed stands in. */
function reportedBounds({ framing }: MeasuredTable): Bounds {
  return framing.bounds ?? framing.subject;
}

function asText({ name, file, measured }: CheckedSystem): string {
  const { table, dimension } = measured;
  const [xmin, ymin, xmax, ymax] = roundedBounds(reportedBounds(measured));
  const extent = `x from ${xmin} to ${xmax}, y from ${ymin} to ${ymax}`;
  const measures = `${extent}; affinity dimension ${dimension?.toFixed(3) ?? "undefined"}`;
  const body = [writeRows(table.rows), describeProvenance(table), measures].join("\n");
  return `${name} (${file})\n${body.replace(/^/gm, "  ")}\n`;
}

function asJson(systems: readonly CheckedSystem[], problems: readonly FileProblem[]): string {
  const json = {
    systems: systems.map(({ name, file, measured }) => ({
      name,
      file,
      maps: measured.table.rows,
      bounds: reportedBounds(measured),
      dimension: measured.dimension,
      ...measured.table.provenance,
    })),
    problems: problems.map(({ file, line, severity, message, fix }) => ({
      file,
      line,
      severity,
      message: `${message} ${fix}`.trim(),
    })),
  };
  return JSON.stringify(json, null, 2);
}

export async function check(
  root: string,
  paths: readonly string[],
  { json, order }: { json?: boolean; order?: Order },
): Promise<void> {
  const index = readIndex(root);
  const report =
    paths.length > 0 ? checkFiles(index, paths, order) : checkGallery(galleryOf(index));
  const { systems } = report;
  const inPictures = await pictureProblems(index, report.pictures);
  const problems = inReadingOrder([...report.problems, ...inPictures]);

  if (json) {
    console.log(asJson(systems, problems));
  } else {
    for (const system of systems) console.log(asText(system));
    reportProblems(problems);
    console.error(`${counted(systems.length, "system")} read, ${describeErrorCount(problems)}.`);
  }
  if (hasErrors(problems)) throw new CommandError("");
}
