import { existsSync } from "node:fs";
import { extname, join, relative, resolve, sep } from "node:path";
import { decodeHTMLStrict } from "entities/decode";
import { MAX_ENTRY_BYTES, MAX_IMPORT_BYTES } from "../formats/limits.ts";
import type { Order } from "../formats/order.ts";
import { errorsIn, hasErrors, type Problem } from "../formats/problem.ts";
import { LINK_HASH, readLink, type FileTable } from "../formats/read/file-types/links.ts";
import { readTableFile } from "../formats/read/file.ts";
import { oneLine, quoted } from "../formats/words.ts";
import { readEntry, type Entry } from "../gallery/entry/entry.ts";
import { ENTRY_KINDS, readHead, type EntryKind } from "../gallery/entry/head.ts";
import { suggestion, type SourceFile } from "../gallery/file-problem.ts";
import { ENTRY_EXTENSION, idOf, openFile } from "../gallery/files.ts";
import { entryFolder } from "../gallery/folders.ts";
import { hasFrontMatter, splitEntry } from "../gallery/front-matter/split-entry.ts";
import { slugOf } from "../gallery/routes.ts";
import type { Locale } from "../language/locale.ts";
import { CommandError, wrongCall } from "../site/command-error.ts";

export type NamedTable = FileTable & { name: string };

/** A file named on the command line: an entry, or any file of tables. */
export interface InputFile {
  source: SourceFile;
  entry?: Entry;
  /** Not yet checked for an attractor. Empty for an article. */
  tables: NamedTable[];
  /** What there is to say about the file as a whole. */
  problems: Problem[];
}

/** The path below the folder, or null if it is not below it. */
function pathBelow(folder: string, path: string): string | null {
  const inside = relative(folder, path).replaceAll(sep, "/");
  // On Windows, the way to another drive starts with its letter.
  return /^(\.\.\/|\w:)/.test(inside) ? null : inside;
}

/** "tables/lady.fern.csv" gives "lady.fern". */
function bareName({ file }: SourceFile): string {
  return file.replace(/^.*\/|\.[^./]*$/g, "");
}

/** The kind and id of a file that lies among the gallery's entries. */
function placeInGallery(root: string, path: string): { kind: EntryKind; id: string } | undefined {
  for (const kind of ENTRY_KINDS) {
    const inner = pathBelow(join(root, entryFolder(kind)), resolve(root, path));
    if (inner) return { kind, id: idOf(inner) };
  }
  return undefined;
}

/** Null unless the file lies among the gallery's entries, or is written like one. */
function openIfEntry(root: string, path: string, source: SourceFile, locale: Locale): Entry | null {
  if (!ENTRY_EXTENSION.test(path)) return null;
  const inGallery = placeInGallery(root, path);
  // Markdown from elsewhere may have front matter of its own, with its table in the body.
  const isMdx = /\.mdx$/i.test(path);
  const looksLikeEntry = isMdx ? hasFrontMatter(source.text) : splitEntry(source.text)?.maps;
  if (!inGallery && !looksLikeEntry) return null;
  const place = inGallery ?? { kind: "fern", id: idOf(bareName(source)) };
  // An entry has a lower limit of size than a file of tables.
  const opened = openFile(root, path, MAX_ENTRY_BYTES, locale.lang);
  return readEntry(readHead(opened.source, { ...place, locale }, opened.problems));
}

/** A table that has no name takes its file's, with a number if the file has several. */
function withNames(tables: readonly FileTable[], fileName: string): NamedTable[] {
  return tables.map((table, i) => {
    const ownName = oneLine(decodeHTMLStrict(table.name ?? "")).trim();
    const fallback = tables.length > 1 ? `${fileName} ${i + 1}` : fileName;
    return { ...table, name: ownName || fallback };
  });
}

export function openInput(root: string, path: string, locale: Locale, order?: Order): InputFile {
  const { source, problems } = openFile(root, path, MAX_IMPORT_BYTES, locale.lang);
  const entry = openIfEntry(root, path, source, locale);
  if (entry) {
    const name = entry.fields.values?.title ?? bareName(source);
    const tables = entry.measured ? [{ ...entry.measured.table, name, problems: [] }] : [];
    return { source, entry, tables, problems: entry.problems };
  }
  if (hasErrors(problems)) return { source, tables: [], problems };
  const tables = readTableFile(source.text, extname(path), order);
  return { source, tables: withNames(tables, bareName(source)), problems };
}

/** Whether an argument is a link, and not the name of a file. */
export function isLink(root: string, argument: string): boolean {
  const looksLikeOne = /^https?:\/\//i.test(argument) || argument.search(LINK_HASH) >= 0;
  return looksLikeOne && !existsSync(resolve(root, argument));
}

/** A link as a file of one line. Messages call it by `label`, since a link is too long to show. */
export function openLink(link: string, label: string): InputFile {
  const tables = withNames(readLink(link), label);
  return { source: { file: label, text: link }, tables, problems: [] };
}

/** Says which system each problem is about, where a file has several. */
export function withTableName(
  { tables }: InputFile,
  { name }: NamedTable,
  problems: readonly Problem[],
): readonly Problem[] {
  if (tables.length < 2) return problems;
  return problems.map((problem) => ({ ...problem, message: `${name}: ${problem.message}` }));
}

/** "dragon  (line 12: 2 maps)", or its first error in place of the count. */
function summaryOf({ name, line, rows, problems }: NamedTable): string {
  const contents = errorsIn(problems).at(0)?.message ?? `${rows.length} maps`;
  return `${name}  (line ${line}: ${contents})`;
}

function tableCalled({ source, tables }: InputFile, name: string): NamedTable {
  const table =
    tables.find((each) => each.name === name) ??
    tables.find((each) => slugOf(each.name) === slugOf(name));
  if (table) return table;
  const names = tables.map((each) => each.name);
  const fix = suggestion(name, names);
  throw new CommandError(`${source.file} has no system called ${quoted(name)}. ${fix}`);
}

/** The table called `name`, or the only one. Otherwise lists them and asks, with `hint`. */
export function chooseTable(input: InputFile, name: string | undefined, hint: string): NamedTable {
  const { source, tables } = input;
  if (tables.length === 0) {
    throw new CommandError(`${source.file} is an article, and has no table.`);
  }
  if (name !== undefined) return tableCalled(input, name);
  if (tables.length === 1) return tables[0];
  for (const table of tables) console.log(summaryOf(table));
  throw wrongCall(`${source.file} holds ${tables.length} systems. ${hint}`);
}
