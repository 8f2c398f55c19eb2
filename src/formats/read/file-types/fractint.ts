import { COLUMNS } from "../../../ifs/affine.ts";
import { MAX_MAPS } from "../../limits.ts";
import { parseNumber } from "../../numbers.ts";
import { fractintRule, tooManyMaps, weigh } from "../../probabilities.ts";
import { error, type Problem } from "../../problem.ts";
import { failedTable, refused, type Table, type TypedRow } from "../../table.ts";
import { counted, quoted } from "../../words.ts";
import { orderDoubts } from "../order/likelier.ts";

interface Definition {
  name?: string;
  line: number;
  comments: string[];
  body: { line: number; text: string }[];
  closed: boolean;
}

const MAX_NUMBERS = 7 * MAX_MAPS;
const THREE_D = /\s*\(\s*3d\s*\)/i;

/** Finds each `name { … }`. What stands between them is skipped, unless there are none. */
function definitionsIn(text: string): Definition[] {
  const definitions: Definition[] = [];
  const bare: Definition = { line: 1, comments: [], body: [], closed: true };
  let open: Definition | undefined;
  let lastWords = "";
  text.split("\n").forEach((content, i) => {
    const line = i + 1;
    const [code, ...comment] = content.split(";");
    const parts = code.split(/([{}])/);
    let owner = open;
    parts.forEach((part, at) => {
      if (part === "{") {
        open = { name: lastWords, line, comments: [], body: [], closed: false };
        owner = open;
        definitions.push(open);
      } else if (part === "}") {
        if (open) open.closed = true;
        open = undefined;
        lastWords = "";
      } else if (part.trim()) {
        lastWords = part.trim();
        if (parts[at + 1] !== "{") (open ?? bare).body.push({ line, text: part });
      }
    });
    const words = comment.join(";").replace(/^;+/, "").trim();
    if (words) (owner ?? bare).comments.push(words);
  });
  bare.body = bare.body.filter((line) => /^\s*[-+−.]*\d/.test(line.text));
  return definitions.length > 0 || bare.body.length === 0 ? definitions : [bare];
}

function readDefinition({ name = "", line, body, closed }: Definition): Table {
  if (THREE_D.test(name)) {
    const table = refused(line, "This is a 3D system.", "Only plane systems can be drawn.");
    return { ...table, foreign: true };
  }
  if (!closed) return refused(line, "This { is never closed.", "Put a } after the last row.");

  const faults: Problem[] = [];
  const lines = body.slice(0, MAX_NUMBERS + 1).map(({ line, text }) => {
    const hasDecimalCommas =
      !text.includes(".") && /\d,\d+\s+[-−]?\d/.test(text) && !/,\d+,/.test(text);
    const cells = text.split(hasDecimalCommas ? /,?\s+/ : /[\s,]+/, 2 * MAX_NUMBERS);
    const numbers = cells
      .filter(Boolean)
      .slice(0, MAX_NUMBERS + 1)
      .map((cell) => {
        const value = parseNumber(cell);
        const fix = "Correct it, or put a ; before it if it is a comment.";
        if (value === null && faults.length < 20) {
          faults.push(error(line, `${quoted(cell)} is not a number.`, fix));
        }
        return { value: value ?? 0, line };
      });
    return { line, numbers };
  });
  if (faults.length > 0) return failedTable(...faults);

  // Rows may wrap, so the body is one stream, unless every line shows the six-column form.
  const stream = lines.flatMap(({ numbers }) => numbers);
  if (stream.length === 0) {
    return refused(line, "There are no rows between the braces.", "Add rows of a b c d e f p.");
  }
  if (stream.length > MAX_NUMBERS) return failedTable(tooManyMaps(stream[MAX_NUMBERS].line));
  const widths = lines.map(({ numbers }) => numbers.length);
  const sixes = widths.filter((count) => count === 6).length;
  const isSixWide = sixes > lines.length / 2 && !widths.includes(1);
  const width = isSixWide ? 6 : 7;
  const odd = lines.find(({ numbers }) => numbers.length % width !== 0);
  // Among whole rows, a short line and a long one are two slips, not a wrap.
  const slipped = widths.includes(7) && widths.includes(8);
  if (odd && (stream.length % width !== 0 || isSixWide || slipped)) {
    const message = `This row has ${counted(odd.numbers.length, "number")}, but needs ${width}.`;
    return refused(odd.line, message, `Give every row a b c d e f${isSixWide ? "" : " p"}.`);
  }

  const rows = Array.from({ length: stream.length / width }, (_, i): TypedRow => {
    const row = stream.slice(i * width, (i + 1) * width);
    const [a, b, c, d, e, f, p] = row.map(({ value }) => value);
    return { a, b, c, d, e, f, p, line: row[0].line };
  });
  // Braces make the order Fractint's. Without them, it is only the usual one.
  const order = { by: name ? "format" : "usual", columns: COLUMNS.slice(0, width) } as const;
  const table = weigh(rows, fractintRule, { order, lines: [rows[0].line, stream.at(-1)!.line] });
  return name ? table : { ...table, problems: [...orderDoubts(rows), ...table.problems] };
}

/** Whether a file is in Fractint's form, whatever it is called. */
export function isFractint(text: string, extension: string): boolean {
  const code = text.replace(/"[^"\n]*"|;.*/g, "");
  // Bare rows under a header are a typed table.
  if (extension === ".ifs") {
    return code.includes("{") || !/^\W*(\w+\W+)?([a-fp]\W+){4}/im.test(code.slice(0, 2000));
  }
  const start = code.slice(0, 2000);
  return (
    !/^\.(json|mdx?|tex|html?)$/.test(extension) &&
    /^[^\n{}(),\\]*\w[^\w{]{0,9}\{\s*[-+.\d][-+.\deE\s,]{12}/m.test(start) &&
    !/[=[:,]\s*\{|[=[]/.test(start)
  );
}

/** Reads a Fractint or IFS Construction Kit `.ifs` file. */
export function readFractint(text: string): Table[] {
  const definitions = definitionsIn(text).filter(({ name }) => name?.toLowerCase() !== "comment");
  return definitions.map((definition) => ({
    ...readDefinition(definition),
    name: definition.name?.replace(THREE_D, "") || undefined,
    line: definition.line,
    comments: definition.comments,
  }));
}
