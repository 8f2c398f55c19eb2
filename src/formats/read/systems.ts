import type { Order } from "../order.ts";
import { failedTable, type Table } from "../table.ts";
import { counted } from "../words.ts";
import { isChance } from "./chance/dice.ts";
import { findLadders } from "./chance/ladders.ts";
import { withProbabilities } from "./chance/owners.ts";
import { findWeightLists, takeWeightLine } from "./chance/weights.ts";
import { findColumns } from "./find/columns.ts";
import { divider } from "./find/divide.ts";
import { Claims, type Finding } from "./find/finding.ts";
import { findFormulas } from "./find/formulas.ts";
import { findLists } from "./find/lists.ts";
import { findMatrices } from "./find/matrices.ts";
import { findTyped } from "./find/typed.ts";
import { conventionsOf } from "./order/infer.ts";
import { sortLines, type Lines } from "./parse/lines.ts";
import { dataProgram, parseProgram, type Program } from "./parse/program.ts";
import { between, inOrder, type Span } from "./parse/spans.ts";
import { isFraction, type Value } from "./parse/values.ts";
import { convincing, distinct } from "./review/choose.ts";
import { doubter } from "./review/doubts.ts";
import { noTable, tableOf } from "./review/to-table.ts";
import { reportMissedMaps, reportUnread } from "./review/unread.ts";

export interface Reading {
  /** The file's, in lower case, with its dot. Pasted text has none. */
  extension?: string;
  firstLine?: number;
  /** The columns of rows that have no header. */
  order?: Order;
}

/** Runs each finder on the numbers that those before it left, and settles the probabilities. */
function findSystems(program: Program, lines: Lines, { order, extension }: Reading): Finding[] {
  const claims = new Claims();
  const ladders = findLadders(program);
  const weightLines = lines.blocks.flatMap(takeWeightLine);
  const boundaries = inOrder<Span>([
    ...ladders.filter((ladder) => isChance(ladder) && !ladder.isPostfix),
    ...findWeightLists(program.values, claims).filter(({ key, size }) => key && size > 3),
    ...lines.blocks.flatMap(({ rows }) => rows[0] ?? []),
  ]);
  const conventionAt = conventionsOf(program, lines, order);
  const search = { program, claims, conventionAt, divide: divider(program, boundaries) };
  const found = inOrder([
    ...findTyped(lines.blocks, search),
    ...findFormulas(search),
    ...findColumns(search),
    ...findLists(search),
    ...findMatrices(search),
  ]);
  const doubtsOf = doubter(search, extension !== undefined);
  // Doubts are about the rows as they stand, but must not keep them from their weights.
  const doubts = new Map(found.map((each) => [each.from, doubtsOf(each)]));
  const lists = inOrder(findWeightLists([...program.values, ...weightLines], claims));
  const weighed = withProbabilities(found, search, lists, ladders);
  reportMissedMaps(weighed, search, ladders);
  for (const { from, problems } of weighed) problems.unshift(...(doubts.get(from) ?? []));
  return weighed;
}

/** What a program says in its comments, less the code that it has put out of use. */
const isProse = (comment: string): boolean => !/[=;{}[\]<]|^[!#]|^(include|region)\b/.test(comment);

/** Reads typed tables, programs and articles, once their markup is off. */
export function readProgram(text: string, reading: Reading): Table[] {
  const lines = sortLines(text, reading.firstLine ?? 1);
  const program = parseProgram(lines.source, lines.code);
  if ("severity" in program) return [failedTable(program)];

  const all = findSystems(program, lines, reading);
  const found = convincing(all, lines.wordCount);
  found.forEach((finding, i) => {
    const from = found[i - 1]?.to ?? 0;
    const comments = between(lines.comments, from, finding.to).map((comment) => comment.text);
    finding.comments = finding.form === "typed" ? comments : comments.filter(isProse);
    finding.title ??= between(lines.headings, from, finding.from).at(-1)?.text;
  });
  const fractions = program.tokens.filter(({ number }) => isFraction(number));
  if (found.length === 0 && fractions.length >= 6) {
    const count = counted(fractions.length, "fraction");
    const forms = "rows, matrices with vectors, or pairs of formulas";
    const detail = ` It has ${count} from this line on, but they are not ${forms}.`;
    return [noTable(fractions[0].line, detail)];
  }
  const isSheet = /^\.[ct]sv$/.test(reading.extension ?? "");
  const kept = isSheet ? found : distinct(found, program.source);
  reportUnread(kept, found, all, lines.fractions);
  return kept.map((finding) => {
    // A variable's name tells systems apart, but is no title for the only one.
    const name = finding.name ?? program.scopes.nameOf(finding);
    const title = kept.length > 1 ? name?.replace(/^\w+\[(\p{L}\w+)\]$|[[(].*/u, "$1") : undefined;
    return tableOf(finding, program.source, finding.title ?? title);
  });
}

const isNote = ({ key = "", kind }: Value): boolean =>
  kind === "text" && /^(description|note|comment|credit)$/i.test(key);

/** Reads a JSON or YAML document, which comes as values already. */
export function readData(source: string, root: Value, reading: Reading): Table[] {
  const program = dataProgram(source, root);
  const described = program.values.filter(({ items }) => items?.some(isNote));
  return convincing(findSystems(program, sortLines("", 1), reading), 9).map((finding) => {
    const before = between(described, finding.from - 1e4, finding.from);
    const owner = before.findLast(({ to }) => to >= finding.to);
    const comments = owner?.items!.filter(isNote).map(({ text }) => text);
    return tableOf({ ...finding, comments }, source, finding.name);
  });
}
