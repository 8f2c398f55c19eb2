import { extname, join, relative, resolve, sep } from "node:path";
import { decodeHTMLStrict } from "entities/decode";
import { MAX_IMPORT_BYTES } from "../formats/limits.ts";
import type { Order } from "../formats/order.ts";
import { hasErrors, type Problem } from "../formats/problem.ts";
import { readTableFile } from "../formats/read/file.ts";
import type { Table } from "../formats/table.ts";
import { quoted } from "../formats/words.ts";
import type { Entry } from "../gallery/entry/entry.ts";
import { suggestion, type SourceFile } from "../gallery/file-problem.ts";
import { ENTRY_EXTENSION, idOf, openFile } from "../gallery/files.ts";
import { hasFrontMatter, splitEntry } from "../gallery/front-matter/front-matter.ts";
import { FOLDERS, openEntry } from "../gallery/gallery.ts";
import { slugOf } from "../gallery/routes.ts";
import { CommandError } from "../site/command-error.ts";

export type NamedTable = Table & { name: string };

/** A file named on the command line: an entry, or any file of tables. */
export interface Input {
  source: SourceFile;
  entry?: Entry;
  /** Not yet checked for an attractor. Empty for an article. */
  tables: NamedTable[];
  /** What there is to say about the file as a whole. */
  problems: Problem[];
}

/** The path below the folder, or null if it is not below it. */
function below(folder: string, path: string): string | null {
  const inside = relative(folder, path).replaceAll(sep, "/");
  return /^(\.\.\/|\w:)/.test(inside) ? null : inside;
}

export function openInput(root: string, path: string, order?: Order): Input {
  const { source, problems } = openFile(root, path, MAX_IMPORT_BYTES);
  const fileName = source.file.replace(/^.*\/|\.[^./]*$/g, "");
  const [asFern, asArticle] = [FOLDERS.fern, FOLDERS.article].map((folder) =>
    below(join(root, folder), resolve(root, path)),
  );
  // Markdown from elsewhere may have front matter of its own, with its table in the body.
  const claimsToBeEntry = /\.mdx$/i.test(path)
    ? hasFrontMatter(source.text)
    : splitEntry(source.text)?.maps;
  if (ENTRY_EXTENSION.test(path) && (asFern || asArticle || claimsToBeEntry)) {
    const entry = openEntry(
      root,
      path,
      asArticle ? "article" : "fern",
      idOf(asFern ?? asArticle ?? fileName),
    );
    const name = entry.fields.values?.title ?? fileName;
    const tables = entry.specimen ? [{ ...entry.specimen.table, name, problems: [] }] : [];
    return { source, entry, tables, problems: entry.problems };
  }
  if (hasErrors(problems)) return { source, tables: [], problems };

  const found = readTableFile(source.text, extname(path), order);
  const tables = found.map((table, i) => {
    const name = decodeHTMLStrict(table.name ?? "")
      .replace(/[\s\p{Cc}]+/gu, " ")
      .trim();
    return { ...table, name: name || (found.length > 1 ? `${fileName} ${i + 1}` : fileName) };
  });
  return { source, tables, problems };
}

/** Says which system a problem is about, where a file has several. */
export function naming(
  { tables }: Input,
  { name }: NamedTable,
  problems: readonly Problem[],
): Problem[] {
  return problems.map((problem) =>
    tables.length > 1 ? { ...problem, message: `${name}: ${problem.message}` } : problem,
  );
}

/** The table called `name`, or the only one. Otherwise lists them and asks, with `hint`. */
export function chooseTable(
  { source, tables }: Input,
  name: string | undefined,
  hint: string,
): NamedTable {
  if (tables.length === 0) {
    throw new CommandError(`${source.file} is an article, and has no table.`);
  }
  if (name === undefined) {
    if (tables.length === 1) return tables[0];
    for (const table of tables) {
      const fault = table.problems.find(({ severity }) => severity === "error");
      console.log(
        `${table.name}  (line ${table.line}: ${fault?.message ?? `${table.rows.length} maps`})`,
      );
    }
    throw new CommandError(`${source.file} holds ${tables.length} systems. ${hint}`, 2);
  }
  const table =
    tables.find((each) => each.name === name) ??
    tables.find((each) => slugOf(each.name) === slugOf(name));
  if (table) return table;
  const names = tables.map((each) => each.name);
  throw new CommandError(
    `${source.file} has no system called ${quoted(name)}. ${suggestion(name, names)}`,
  );
}
