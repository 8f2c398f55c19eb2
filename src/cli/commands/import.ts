import type { Order } from "../../formats/order.ts";
import { hasErrors } from "../../formats/problem.ts";
import { counted, listed } from "../../formats/words.ts";
import { readEntry } from "../../gallery/entry/entry.ts";
import { pageOf } from "../../gallery/entry/page.ts";
import { problemsIn } from "../../gallery/file-problem.ts";
import { readIndex } from "../../gallery/gallery-index.ts";
import { CommandError, isExpected, wrongCall } from "../../site/command-error.ts";
import { reportProblems } from "../../site/report.ts";
import { Importer } from "../import/importer.ts";
import {
  chooseTable,
  isLink,
  openInput,
  openLink,
  type InputFile,
  type NamedTable,
} from "../input-file.ts";

const HINT = "Choose one with --name NAME, or take them all with --all.";

interface ImportFlags {
  name?: string;
  all?: boolean;
  order?: Order;
}

/** A class's sheet and a list of links are taken whole. A collection is there to be chosen from. */
function tablesToTake(input: InputFile, { name, all }: ImportFlags, isOnly: boolean): NamedTable[] {
  const { source, tables } = input;
  const takesAll = all || (name === undefined && tables.every((table) => table.isSubmission));
  if (takesAll && tables.length > 0) return tables;
  // Among other inputs, a list of its systems would be mixed up with the paths on stdout.
  if (!isOnly && name === undefined && tables.length > 1) {
    throw wrongCall(`${source.file} holds ${tables.length} systems. ${HINT}`);
  }
  return [chooseTable(input, name, HINT)];
}

/** Whether all that was asked for is now in the gallery. --all asks for whatever can be drawn. */
function importInput(
  importer: Importer,
  input: InputFile,
  flags: ImportFlags,
  isOnly: boolean,
): boolean {
  reportProblems(problemsIn(input.source, input.problems));
  if (hasErrors(input.problems)) return false;
  const tables = tablesToTake(input, flags, isOnly);
  let skipped = 0;
  for (const table of tables) {
    if (!importer.add(input, table, tables.length === 1)) skipped++;
  }
  if (skipped === tables.length) return false;
  if (skipped > 0) console.error(`${counted(skipped, "system")} of ${tables.length} skipped.`);
  return skipped === 0 || Boolean(flags.all);
}

/** Says what copied prose refers to in vain. This comes last, since entries may refer to each other. */
function reportBrokenReferences(root: string, files: readonly string[]): void {
  if (files.length === 0) return;
  const index = readIndex(root);
  for (const head of index.heads.filter(({ file }) => files.includes(file))) {
    // The entry's own problems were reported when it was read.
    const { problems } = pageOf({ ...readEntry(head), problems: [] }, index);
    reportProblems(problems.map((problem) => ({ ...problem, severity: "warning" })));
    if (hasErrors(problems)) {
      console.error(`The gallery will not build until ${head.file} is mended.`);
    }
  }
}

function summaryOf({ added, repeats }: Importer, failed: readonly string[]): string {
  const sentences = [
    added.length > 0
      ? `${counted(added.length, "entry", "entries")} added.`
      : "Nothing was imported.",
  ];
  if (repeats > 0) sentences.push(`${counted(repeats, "was", "were")} in the gallery already.`);
  if (failed.length > 0) sentences.push(`Failed, wholly or in part: ${listed(failed)}.`);
  return sentences.join(" ");
}

export function importAll(root: string, args: readonly string[], flags: ImportFlags): void {
  const index = readIndex(root);
  const importer = new Importer(index);
  const isOnly = args.length === 1;
  const failed: string[] = [];
  let linkCount = 0;
  for (const argument of args) {
    const input = isLink(root, argument)
      ? openLink(argument, `link ${++linkCount}`)
      : openInput(root, argument, index.site.locale, flags.order);
    try {
      if (!importInput(importer, input, flags, isOnly)) failed.push(input.source.file);
    } catch (cause) {
      if (isOnly || !isExpected(cause)) throw cause;
      console.error(cause.message);
      failed.push(input.source.file);
    }
  }
  reportBrokenReferences(root, importer.copied);

  const summary = summaryOf(importer, isOnly ? [] : failed);
  if (failed.length > 0) throw new CommandError(summary);
  if (!isOnly || importer.added.length > 1) console.error(summary);
}
