import { diagnose } from "../../formats/diagnose.ts";
import type { Order } from "../../formats/order.ts";
import { errorsIn, hasErrors, type Problem } from "../../formats/problem.ts";
import { describeProvenance } from "../../formats/provenance.ts";
import { counted, shortened } from "../../formats/words.ts";
import type { EntryDraft } from "../../formats/write/entry.ts";
import { writeRows } from "../../formats/write/rows.ts";
import { knownTablesIn, nearMiss } from "../../gallery/entry/near-miss.ts";
import { problemsIn } from "../../gallery/file-problem.ts";
import { readIndex } from "../../gallery/gallery-index.ts";
import { routes } from "../../gallery/routes.ts";
import { CommandError } from "../../site/command-error.ts";
import { reportProblems } from "../../site/report.ts";
import { createEntry, firstFreeId, MAX_TITLE_LENGTH } from "../create-entry.ts";
import { chooseTable, openInput, withTableName, type NamedTable } from "../input-file.ts";

/** Keeps an entry well within its own size limit, however much of it has to be escaped. */
const MAX_COMMENT_LENGTH = 100_000;

interface ImportFlags {
  name?: string;
  all?: boolean;
  order?: Order;
}

function problemsOf(table: NamedTable): Problem[] {
  if (hasErrors(table.problems)) return table.problems;
  return [...table.problems, ...diagnose(table.rows, table.rowLines).problems];
}

/** One bad table among several does not stop the others, so its error is only a warning. */
function asSkipped(problem: Problem): Problem {
  return { ...problem, severity: "warning", message: `Skipped: ${problem.message}` };
}

function draftOf({ rows, comments, flip }: NamedTable, title: string): EntryDraft {
  const prose = shortened(comments.join("\n"), MAX_COMMENT_LENGTH);
  const paragraphs = prose.split("\n").filter(Boolean);
  return { fields: { title, ...(flip && { flip: true }) }, rows, paragraphs };
}

export function importFile(root: string, path: string, { name, all, order }: ImportFlags): void {
  const input = openInput(root, path, order);
  const report = (problems: readonly Problem[]): void =>
    reportProblems(problemsIn(input.source, problems));
  report(input.problems);
  if (hasErrors(input.problems)) throw new CommandError("Nothing was imported.");
  const hint = "Choose one with --name NAME, or take them all with --all.";
  const tables = all ? input.tables : [chooseTable(input, name, hint)];

  const index = readIndex(root);
  const ferns = knownTablesIn(index);
  const takenRoutes = new Set(index.entries.keys());
  let skipped = 0;
  for (const table of tables) {
    const problems = problemsOf(table);
    if (hasErrors(problems)) {
      if (tables.length === 1) report(problems);
      else report(withTableName(input, table, errorsIn(problems).map(asSkipped)));
      skipped++;
      continue;
    }

    const title = shortened(table.name, MAX_TITLE_LENGTH);
    const duplicate = ferns.find(
      (fern) => fern.title === title && writeRows(fern.rows) === writeRows(table.rows),
    );
    if (duplicate) {
      console.error(`${title} is already in the gallery, as ${duplicate.file}.`);
      continue;
    }

    report(withTableName(input, table, [...problems, ...nearMiss(table, ferns)]));
    console.error(`${title}: ${describeProvenance(table)}`);
    const id = firstFreeId(title, takenRoutes);
    takenRoutes.add(routes.fern(id));
    console.log(createEntry(root, id, draftOf(table, title)));
  }
  if (skipped === tables.length) throw new CommandError("Nothing was imported.");
  if (skipped > 0) console.error(`${counted(skipped, "system")} of ${tables.length} skipped.`);
}
