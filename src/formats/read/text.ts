/*
 * The way from a text to its tables:
 *
 *   parse/   Markup comes off, and typed rows are set aside. The rest becomes values: numbers,
 *            lists, and polynomials in named unknowns.
 *   order/   A program's general formula shows what its letters and its columns mean.
 *   find/    Each finder looks for maps in one form, and claims the numbers that it uses.
 *   chance/  Maps that have no p get it from a list of weights, or from a ladder of tests.
 *   review/  Guesses become questions, repeats are dropped, and what went unread is reported.
 *
 * systems.ts runs those in turn. A format with its own grammar has a reader in file-types/,
 * which `readTables` picks. Such a reader returns a `Table` for each system, made by `weigh` from
 * its rows or by `failedTable` from its errors; fractint.ts is the one to follow.
 */
import { error, errorsIn, isSound } from "../problem.ts";
import { failedTable, refused, type Table } from "../table.ts";
import { tidyText } from "./decode.ts";
import { readFlames } from "./file-types/flame.ts";
import { isFractint, readFractint } from "./file-types/fractint.ts";
import { notebookText, parseJson, withoutFence } from "./file-types/json.ts";
import { parseYaml } from "./file-types/yaml.ts";
import { withoutMarkup } from "./parse/markup.ts";
import { noTable } from "./review/to-table.ts";
import { readData, readProgram, type Reading } from "./systems.ts";

/** Every table in some text, in whatever form it is. A table with an error in it has no rows. */
export function readTables(typed: string, reading: Reading = {}): Table[] {
  const { extension = "", firstLine = 1, order } = reading;
  const text = tidyText(typed).replace(/[\u200b\u200e\u200f\u2060\u00ad\ue000\ue001]/g, "");
  if (extension === ".aifs" || /^@\w*\s*\n\s*\$dim\s*=/m.test(text.slice(0, 9999))) {
    const message = "This is an IFStile file (.aifs), whose maps are algebra and not numbers.";
    const fix = "Export it from IFStile as a Fractint .ifs or a .flame file.";
    return [refused(firstLine, message, fix)];
  }
  const hasXforms = text.trimStart().startsWith("<") && text.includes("<xform");
  if (hasXforms || /^\.flam[e3]$/.test(extension)) return readFlames(text, firstLine);
  if (extension && !order && isFractint(text, extension)) return readFractint(text);

  const isJson = extension === ".json" || extension === ".ipynb";
  const bare = withoutFence(text, isJson);
  const json = isJson || /^\s*[[{]/.test(bare) ? parseJson(bare, firstLine) : null;
  if (json && "severity" in json && isJson) return [failedTable(json)];
  const data = json && !("severity" in json) ? json : parseYaml(text, firstLine);
  const notebook = data && notebookText(data, firstLine);
  if (notebook) return readProgram(withoutMarkup(notebook, true), reading);

  const asData = data ? readData(text, data, reading) : [];
  if (isJson || asData.some(isSound)) return asData;
  // Much that is not meant as YAML is valid as YAML.
  const isMarkdown = /^\.(mdx?|markdown|rmd)$/.test(extension);
  const asText = readProgram(withoutMarkup(text, isMarkdown), reading);
  return asData.length > 0 && !asText.some(isSound) ? asData : asText;
}

/** The one table that `maps:` or the playground holds. */
export function readTable(text: string, firstLine = 1): Table {
  const [first, second] = readTables(text, { firstLine });
  if (!first) return noTable(firstLine);
  if (!second) return first;
  const errors = errorsIn(first.problems);
  const opening = text.split("\n")[second.line - firstLine] ?? "";
  if (/^[^\p{L}]*\d/u.test(opening) && !/[[({]/.test(text)) {
    const message = "Something that is not a row divides the table in two, just above this line.";
    errors.push(error(second.line, message, "Remove it, or make it a comment with #."));
  } else {
    const fix = "Keep one, or save the text as a file and import it.";
    errors.push(error(second.line, "A second table starts here.", fix));
  }
  return failedTable(...errors);
}
