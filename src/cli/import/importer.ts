// Adds systems to a gallery one by one, and keeps count of what became of them.
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { diagnose } from "../../formats/diagnose.ts";
import { errorsIn, hasErrors, type Problem } from "../../formats/problem.ts";
import { describeProvenance } from "../../formats/provenance.ts";
import { writeRows } from "../../formats/write/rows.ts";
import { readHead, type EntryHead } from "../../gallery/entry/head.ts";
import { knownTablesIn, nearMiss, type KnownTable } from "../../gallery/entry/near-miss.ts";
import { problemsIn } from "../../gallery/file-problem.ts";
import { entryFolder } from "../../gallery/folders.ts";
import type { GalleryIndex } from "../../gallery/gallery-index.ts";
import { routes } from "../../gallery/routes.ts";
import { reportProblems } from "../../site/report.ts";
import { createFernFile, firstFreeId } from "../create-entry.ts";
import { withTableName, type InputFile, type NamedTable } from "../input-file.ts";
import { newEntryOf, type NewEntry } from "./new-entry.ts";
import { clashesIn } from "./pictures.ts";

function problemsOf(table: NamedTable): Problem[] {
  if (hasErrors(table.problems)) return table.problems;
  return [...table.problems, ...diagnose(table.rows, table.rowLines).problems];
}

/** One bad table among several does not stop the others, so its error is only a warning. */
function asSkipped(problem: Problem): Problem {
  return { ...problem, severity: "warning", message: `Skipped: ${problem.message}` };
}

const authorOf = ({ fields }: EntryHead): string | undefined => fields.values?.author;

function hasSameTitleAndTable(one: EntryHead, other: EntryHead): boolean {
  const tableOf = ({ table }: EntryHead): string => writeRows(table?.rows ?? []);
  return one.fields.values?.title === other.fields.values?.title && tableOf(one) === tableOf(other);
}

/** "Lady fern, by Ada" */
function bylineOf({ fields }: EntryHead): string {
  const { title = "", author = title } = fields.values ?? {};
  return author === title ? title : `${title}, by ${author}`;
}

export class Importer {
  /** The files of the new entries. */
  readonly added: string[] = [];
  /** Those of them whose prose was written elsewhere, and so may refer to what is not here. */
  readonly copied: string[] = [];
  /** How many systems were in the gallery already. */
  repeats = 0;
  readonly #index: GalleryIndex;
  readonly #knownTables: KnownTable[];
  /** The gallery's entries, and those added since. */
  readonly #heads: EntryHead[];
  readonly #takenRoutes: Set<string>;

  constructor(index: GalleryIndex) {
    this.#index = index;
    this.#knownTables = knownTablesIn(index);
    this.#heads = [...index.heads];
    this.#takenRoutes = new Set(index.entries.keys());
  }

  /** Returns false if the system cannot be drawn. `isAlone` if it is all that was asked of the input. */
  add(input: InputFile, table: NamedTable, isAlone: boolean): boolean {
    const report = (problems: readonly Problem[]): void =>
      reportProblems(problemsIn(input.source, withTableName(input, table, problems)));
    const problems = problemsOf(table);
    if (hasErrors(problems)) {
      report(isAlone ? problems : errorsIn(problems).map(asSkipped));
      return false;
    }

    const entry = newEntryOf(input, table, this.#index);
    const place = { kind: "fern", id: "", locale: this.#index.site.locale } as const;
    const head = readHead({ file: input.source.file, text: entry.text }, place);
    // A bare table has no place for an author, so it may be anyone's.
    const mayBeAnyones = !input.entry && !table.isSubmission;
    const twin = this.#heads.find(
      (other) =>
        hasSameTitleAndTable(head, other) && (mayBeAnyones || authorOf(head) === authorOf(other)),
    );
    if (twin) {
      console.error(`${head.fields.values?.title} is already in the gallery, as ${twin.file}.`);
      const differs = input.entry && twin.text !== entry.text;
      if (differs) console.error(`The rest of ${input.source.file} differs, and was not copied.`);
      this.repeats++;
      return true;
    }

    report([...problems, ...entry.problems, ...nearMiss(table, this.#knownTables)]);
    const isKeptWhole = input.entry ?? table.design;
    const how = isKeptWhole ? `from ${input.source.file}.` : describeProvenance(table);
    console.error(`${bylineOf(head)}: ${how}`);
    const file = this.#write(entry);
    this.#heads.push({ ...head, file });
    this.added.push(file);
    if (input.entry) this.copied.push(file);
    return true;
  }

  /** Prints the path of each file that it makes, and returns the entry's. */
  #write({ text, name, extension, pictures }: NewEntry): string {
    const { root } = this.#index;
    const ferns = join(root, entryFolder("fern"));
    const id = firstFreeId(name, this.#takenRoutes);
    // In a folder of its own, an entry's pictures keep their names, and so its prose needs no change.
    let folder = clashesIn(ferns, pictures) ? id : "";
    for (let copy = 2; folder && existsSync(join(ferns, folder)); copy++) folder = `${id}-${copy}`;

    const file = createFernFile(root, posix.join(folder, id + extension), text);
    this.#takenRoutes.add(routes.fern(posix.join(folder, id)));
    console.log(file);
    for (const [path, bytes] of pictures) {
      const isThere = existsSync(join(ferns, folder, path));
      if (!isThere) console.log(createFernFile(root, posix.join(folder, path), bytes));
    }
    return file;
  }
}
