import { diagnose } from "../formats/diagnose.ts";
import type { Order } from "../formats/order.ts";
import { hasErrors, type Problem } from "../formats/problem.ts";
import { describeProvenance } from "../formats/provenance.ts";
import { counted, shortened } from "../formats/words.ts";
import { writeRows } from "../formats/write/rows.ts";
import { nearMiss } from "../gallery/entry/near-miss.ts";
import { problemsIn } from "../gallery/file-problem.ts";
import { loadGallery } from "../gallery/gallery.ts";
import { idFor, routes } from "../gallery/routes.ts";
import { CommandError } from "../site/command-error.ts";
import { reportProblems } from "../site/report.ts";
import { createEntry } from "./create.ts";
import { chooseTable, naming, openInput } from "./inputs.ts";

/** Keeps an entry well within its own size limit, however much of it has to be escaped. */
const MAX_COMMENT_LENGTH = 100_000;

export function importFile(
  root: string,
  path: string,
  { name, all, order }: { name?: string; all?: boolean; order?: Order },
): void {
  const input = openInput(root, path, order);
  const report = (problems: readonly Problem[]): void =>
    reportProblems(problemsIn(input.source, problems));
  report(input.problems);
  if (hasErrors(input.problems)) throw new CommandError("Nothing was imported.");
  const tables = all
    ? input.tables
    : [chooseTable(input, name, "Choose one with --name NAME, or take them all with --all.")];

  const { ferns, surroundings } = loadGallery(root);
  const taken = new Set(surroundings.entries.keys());
  let skipped = 0;
  for (const table of tables) {
    const problems = [
      ...table.problems,
      ...(hasErrors(table.problems) ? [] : diagnose(table.rows, table.rowLines).problems),
    ];
    if (hasErrors(problems)) {
      const asSkip = (problem: Problem): Problem => ({
        ...problem,
        severity: "warning",
        message: `Skipped: ${problem.message}`,
      });
      report(
        tables.length > 1
          ? naming(
              input,
              table,
              problems.filter(({ severity }) => severity === "error").map(asSkip),
            )
          : problems,
      );
      skipped++;
      continue;
    }

    const title = shortened(table.name, 200);
    const twin = ferns.find(
      (fern) => fern.title === title && writeRows(fern.rows) === writeRows(table.rows),
    );
    if (twin) {
      console.error(`${title} is already in the gallery, as ${twin.file}.`);
      continue;
    }
    report(naming(input, table, [...problems, ...nearMiss(table, ferns)]));
    console.error(`${title}: ${describeProvenance(table)}`);
    let id = idFor(title);
    for (let copy = 2; taken.has(routes.fern(id)); copy++) id = `${idFor(title)}-${copy}`;
    taken.add(routes.fern(id));
    const paragraphs = shortened(table.comments.join("\n"), MAX_COMMENT_LENGTH)
      .split("\n")
      .filter(Boolean);
    const fields = { title, ...(table.flip && { flip: true }) };
    console.log(createEntry(root, id, { fields, rows: table.rows, paragraphs }));
  }
  if (skipped === tables.length) throw new CommandError("Nothing was imported.");
  if (skipped > 0) console.error(`${counted(skipped, "system")} of ${tables.length} skipped.`);
}
