import { roundedBounds } from "../formats/numbers.ts";
import type { Order } from "../formats/order.ts";
import { hasErrors, type Problem } from "../formats/problem.ts";
import { describeProvenance } from "../formats/provenance.ts";
import { counted } from "../formats/words.ts";
import { writeRows } from "../formats/write/rows.ts";
import { specimenOf, type Entry, type Specimen } from "../gallery/entry/entry.ts";
import { nearMiss } from "../gallery/entry/near-miss.ts";
import { pageOf } from "../gallery/entry/page.ts";
import { inReadingOrder, problemsIn, type FileProblem } from "../gallery/file-problem.ts";
import { loadGallery, type Gallery } from "../gallery/gallery.ts";
import type { PictureUse } from "../gallery/links/linked-prose.ts";
import { CommandError } from "../site/command-error.ts";
import { inspectPictures } from "../site/plan/inspect-pictures.ts";
import { describeErrorCount, reportProblems } from "../site/report.ts";
import { naming, openInput } from "./inputs.ts";

interface Findings {
  systems: { name: string; file: string; specimen: Specimen }[];
  problems: FileProblem[];
  pictures?: PictureUse[];
}

function entryFindings(entry: Entry, problems: FileProblem[], rivals: Gallery["ferns"]): Findings {
  const { file, specimen, fields } = entry;
  if (!specimen) return { systems: [], problems };
  const notes = nearMiss(
    specimen.table,
    rivals.filter((fern) => fern.file !== file),
  );
  return {
    systems: [{ name: fields.values?.title ?? file, file, specimen }],
    problems: [...problems, ...problemsIn(entry, notes)],
  };
}

function galleryFindings({ surroundings, ferns, problems, pictures }: Gallery): Findings[] {
  const entries = [...surroundings.entries.values()].sort((x, y) =>
    x.file.localeCompare(y.file, "en"),
  );
  const findings = entries.map((entry) => {
    // Of two tables that nearly match, the newer is the copy. An entry with no date is new.
    const date = entry.fields.values?.date;
    const rivals = date ? ferns.filter((fern) => fern.date && fern.date <= date) : ferns;
    return entryFindings(entry, [], rivals);
  });
  return [{ systems: [], problems, pictures }, ...findings];
}

function fileFindings(root: string, path: string, gallery: Gallery, order?: Order): Findings {
  const input = openInput(root, path, order);
  const { source, entry, tables } = input;
  if (entry) {
    const { problems, pictures } = pageOf(entry, gallery.surroundings);
    return { ...entryFindings(entry, problems, gallery.ferns), pictures };
  }

  const all = [...input.problems];
  const hasOwnKind = tables.some((table) => !table.foreign);
  const systems = tables.flatMap((table) => {
    const problems: Problem[] = [];
    const specimen = specimenOf(table, {}, problems);
    if (specimen) problems.push(...nearMiss(table, gallery.ferns));
    // A 3D system among plane ones is no fault of the file.
    const softened = problems.map((problem): Problem =>
      table.foreign && hasOwnKind ? { ...problem, severity: "warning" } : problem,
    );
    all.push(...naming(input, table, softened));
    return specimen ? { name: table.name, file: source.file, specimen } : [];
  });
  return { systems, problems: problemsIn(source, all) };
}

function asText({
  name,
  file,
  specimen: { table, framing, dimension },
}: Findings["systems"][0]): string {
  const [xmin, ymin, xmax, ymax] = roundedBounds(framing.bounds ?? framing.subject);
  const measures = `x from ${xmin} to ${xmax}, y from ${ymin} to ${ymax}; affinity dimension ${dimension?.toFixed(3) ?? "undefined"}`;
  const reading = describeProvenance(table);
  const lines = [writeRows(table.rows), reading, measures].join("\n");
  return `${name} (${file})\n${lines.replace(/^/gm, "  ")}\n`;
}

function asJson({ systems, problems }: Findings): string {
  const report = {
    systems: systems.map(({ name, file, specimen: { table, framing, dimension } }) => {
      const bounds = framing.bounds ?? framing.subject;
      return { name, file, maps: table.rows, bounds, dimension, ...table.provenance };
    }),
    problems: problems.map(({ file, line, severity, message, fix }) => ({
      file,
      line,
      severity,
      message: `${message} ${fix}`.trim(),
    })),
  };
  return JSON.stringify(report, null, 2);
}

export async function check(
  root: string,
  paths: readonly string[],
  { json, order }: { json?: boolean; order?: Order },
): Promise<void> {
  const gallery = loadGallery(root);
  const findings =
    paths.length > 0
      ? paths.map((path) => fileFindings(root, path, gallery, order))
      : galleryFindings(gallery);
  const systems = findings.flatMap((each) => each.systems);
  const inspected = await inspectPictures(
    root,
    findings.flatMap((each) => each.pictures ?? []),
  );
  const problems = inReadingOrder([...findings, inspected].flatMap((each) => each.problems));

  if (json) console.log(asJson({ systems, problems }));
  else {
    for (const system of systems) console.log(asText(system));
    reportProblems(problems);
    console.error(`${counted(systems.length, "system")} read, ${describeErrorCount(problems)}.`);
  }
  if (hasErrors(problems)) throw new CommandError("");
}
