import { hasErrors, type Problem } from "../formats/problem.ts";
import { specimenOf } from "../gallery/entry/entry.ts";
import { problemsIn } from "../gallery/file-problem.ts";
import { readSettings } from "../gallery/gallery.ts";
import { PALETTES } from "../plates/colour/ink.ts";
import type { Subject } from "../plates/drawing.ts";
import { CommandError } from "../site/command-error.ts";
import { reportProblems, reportProgress } from "../site/report.ts";
import { chooseTable, naming, openInput } from "./inputs.ts";
import { productOf, type RenderFlags } from "./render/flags.ts";
import { writerFor } from "./render/output.ts";
import { resultOf } from "./render/products.ts";

export async function render(root: string, path: string, flags: RenderFlags): Promise<void> {
  const product = productOf(flags);
  const input = openInput(root, path, flags.order);
  reportProblems(problemsIn(input.source, input.problems));
  if (hasErrors(input.problems)) throw new CommandError("Nothing was drawn.");

  const table = chooseTable(input, flags.name, "Choose one with --name NAME.");
  const own = input.entry?.fields.values;
  const problems: Problem[] = [];
  const specimen = specimenOf(table, { ...own, view: flags.view ?? own?.view }, problems);
  if (!input.entry) reportProblems(problemsIn(input.source, naming(input, table, problems)));
  if (!specimen) throw new CommandError("Nothing was drawn.");

  const { points, seed = 1 } = flags;
  const system = table.rows;
  const subject: Subject = points
    ? { kind: "chaos", system, points, seed }
    : { kind: "exact", system };
  const drawing = {
    subject,
    shot: specimen.shot,
    ink: flags.color ?? own?.color ?? PALETTES.green,
  };
  const author = own ? (own.author ?? readSettings(root).settings.author) : undefined;
  const legend = { ...own, author, title: table.name, rows: system };
  const onProgress = (done: number, total: number): void =>
    reportProgress(done, total, { owner: flags.output });

  const write = await writerFor(root, flags.output);
  const { content, size } = await resultOf({ ...product, drawing, legend, flags, onProgress });
  await write(content);
  console.log(`${flags.output} (${size})`);
}
