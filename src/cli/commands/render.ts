import { hasErrors, type Problem } from "../../formats/problem.ts";
import { measureTable } from "../../gallery/entry/entry.ts";
import { problemsIn } from "../../gallery/file-problem.ts";
import { readSite } from "../../gallery/settings/site.ts";
import type { System } from "../../ifs/affine.ts";
import { PALETTES } from "../../plates/colour/ink.ts";
import type { Subject } from "../../plates/drawing.ts";
import { CommandError } from "../../site/command-error.ts";
import { reportProblems, reportProgress } from "../../site/report.ts";
import { chooseTable, openInput, withTableName } from "../input-file.ts";
import { outputKindOf, type RenderFlags } from "../render/flags.ts";
import { makeOutput } from "../render/make-output.ts";
import { writerFor } from "../render/output-file.ts";

function subjectOf(system: System, { points, seed = 1 }: RenderFlags): Subject {
  return points ? { kind: "chaos", system, points, seed } : { kind: "exact", system };
}

export async function render(root: string, path: string, flags: RenderFlags): Promise<void> {
  const kind = outputKindOf(flags);
  const { settings, locale } = readSite(root);
  const input = openInput(root, path, locale, flags.order);
  reportProblems(problemsIn(input.source, input.problems));
  if (hasErrors(input.problems)) throw new CommandError("Nothing was drawn.");

  const table = chooseTable(input, flags.name, "Choose one with --name NAME.");
  const fields = input.entry?.fields.values;
  const problems: Problem[] = [];
  const measured = measureTable(table, { ...fields, view: flags.view ?? fields?.view }, problems);
  // An entry's problems were reported with those of its file.
  if (!input.entry) reportProblems(problemsIn(input.source, withTableName(input, table, problems)));
  if (!measured) throw new CommandError("Nothing was drawn.");

  const drawing = {
    subject: subjectOf(table.rows, flags),
    shot: measured.shot,
    ink: flags.color ?? fields?.color ?? PALETTES.green,
  };
  // The site's author is credited only for an entry, and not for a table from elsewhere.
  const author = fields ? (fields.author ?? settings.author) : undefined;
  const legend = { ...fields, author, title: table.name, rows: table.rows, locale };
  const onProgress = (done: number, total: number): void =>
    reportProgress(done, total, { owner: flags.output });

  const write = await writerFor(root, flags.output);
  const { content, size } = await makeOutput({ ...kind, drawing, legend, flags, onProgress });
  await write(content);
  console.log(`${flags.output} (${size})`);
}
