import { sum } from "../../../ifs/numbers.ts";
import { isFullTotal } from "../../probabilities.ts";
import { spanOf, type Span } from "./spans.ts";
import { cellOf, isNumber, leaf, listOf, markOf, type Token, type Value } from "./values.ts";

/** A line of a typed table, cut in two ways. */
export interface CutLine extends Span {
  /** What stands between its pipes, semicolons, tabs or commas, or else its words. */
  fields: Value[];
  separator?: string;
  isDelimited: boolean;
  /** Its words before the numbers, the run of numbers, and the words after. */
  before: string;
  run: Value[];
  after: string;
}

/** `f1`, `w_{2}:`, `T(3)`, `4)` */
export const LABEL = /^[$*]*(\p{L}{1,9}[ _]?\{?[\d₀-₉]+\}?|\p{L}\(\d+\)|\(?\d+[):])[$*.:= ]*$/u;
const ROW_WORD = /^(row|map|rule|function|transform)$/i;

const isQuoted = ({ from, to, text }: Value): boolean => to - from > text.length && text !== "";

/** A mistyped number has a digit and no word in it, unlike a label or a part's name. */
export function isMeantAsNumber(cell: Value): boolean {
  if (isNumber(cell)) return true;
  const { text } = cell;
  return !isQuoted(cell) && /\d/.test(text) && !/\p{L}{2}|\s|#/u.test(text) && !LABEL.test(text);
}

/** Tokens with no space between them, as one cell. */
function wordOf(source: string, tokens: Token[]): Value {
  const span = spanOf(tokens);
  const isString = tokens.length === 1 && tokens[0].kind === "text";
  const text = isString ? tokens[0].text.trim() : source.slice(span.from, span.to);
  const cell = cellOf(span, text, text.replace(/^[*$]+|[*$]+$/g, ""));
  // The tokenizer knows numbers that only programs write, such as 1.6d0.
  const isNegative = tokens[0].text === "-";
  const [digits, extra] = tokens.slice(Number(isNegative));
  if (isNumber(cell) || !/\.\d/.test(text) || extra || !Number.isFinite(digits.number)) return cell;
  return leaf("number", span, text, isNegative ? 0 - digits.number! : digits.number);
}

/** `85 %` and `1 / 3` are one word each. */
function continues(word: readonly Token[], token: Token, next?: Token): boolean {
  const last = word.at(-1);
  if (!last || /^[:=]$/.test(markOf(last))) return false;
  if (!token.gap) return true;
  if (!isNumber(last)) return last.text === "/" && word.length > 1;
  return markOf(token) === "%" || (markOf(token) === "/" && next?.kind === "number");
}

/**
 * The places of decimal commas that the tokenizer split at, as in `0,84 -0.03 0.03 0.86 0 1.2`.
 * There are none if any comma between digits may be a separator, as in `0,0` or `0,0.16`.
 */
function strayDecimalCommas(tokens: readonly Token[]): number[] {
  const commas = [...tokens.keys()].filter((at) => markOf(tokens[at]) === ",");
  const tight = commas.filter((at) => !tokens[at].gap && tokens[at + 1]?.gap === false);
  const isDecimal = (at: number): boolean =>
    /^\d+,0*[1-9]\d*$/.test(`${tokens[at - 1]?.text},${tokens[at + 1].text}`) &&
    !tight.includes(at + 2);
  // Where commas also divide the cells, six numbers may be seven that lack a space.
  const fewestCells = commas.length - tight.length < 3 ? 6 : 7;
  const cellCount = tokens.filter(isNumber).length - tight.length;
  return cellCount >= fewestCells && tight.every(isDecimal) ? tight : [];
}

/** The words of a line, in the groups that its separator divides. */
function wordsIn(source: string, tokens: readonly Token[]): [Value[][], separator?: string] {
  const marks = tokens.map((token) =>
    markOf(token) === "or" ? source[token.from] : markOf(token),
  );
  for (const at of strayDecimalCommas(tokens)) marks[at] = "";
  const tabs = tokens.map(({ from }, at) => {
    return source.slice(tokens[at - 1]?.to ?? from, from).split("\t").length - 1;
  });
  const count = (mark: string): number =>
    marks.filter((each, at) => (mark === "\t" ? tabs[at] : each === mark)).length;
  const separator = ["|", ";", "\t", ","].find((mark) => count(mark) >= 3);

  const groups: Token[][][] = [[]];
  let word: Token[] = [];
  tokens.forEach((token, at) => {
    const next = tokens[at + 1];
    const ownBreaks = marks[at] === separator ? token.to - token.from : 0;
    const breaks = separator === "\t" ? tabs[at] : ownBreaks;
    for (let i = 0; i < breaks; i++) groups.push([]);
    const isInWord = marks[at] === "," && separator && separator !== "," && next?.gap === false;
    const isPunctuation = /^[|;,]$/.test(marks[at]) && !isInWord;
    if (isPunctuation || breaks > 0 || !continues(word, token, next)) word = [];
    if (isPunctuation) return;
    if (word.length === 0) groups.at(-1)!.push(word);
    word.push(token);
  });
  return [groups.map((group) => group.map((each) => wordOf(source, each))), separator];
}

/** `f1, 0, 0, 0, 0.16, 0, 0, the stem` has `f1` before a run of six, and `the stem` after. */
export function cellsOf(source: string, tokens: readonly Token[]): CutLine {
  const span = spanOf(tokens);
  const [groups, separator] = wordsIn(source, tokens);
  const textOf = (some: Value[]): string => {
    const shown = some.filter(({ text }) => text);
    if (shown.length < 2) return shown[0]?.text ?? "";
    const { from, to } = spanOf(shown);
    return source.slice(from, to).replace(/\s*[,;|\t][\s,;|]*/g, ", ");
  };
  const empty = leaf("text", span, "");
  const fieldOf = (group: Value[]): Value =>
    group.length > 1 ? leaf("text", spanOf(group), textOf(group)) : (group[0] ?? empty);
  const words = groups.flatMap((group) => (group.length > 0 ? group : empty));
  const fields = separator ? groups.map(fieldOf) : words;

  // BASIC's `100 DATA` is no part of the row.
  const skipped = words.slice(0, 2).findIndex(({ text }) => /^data$/i.test(text)) + 1;
  const firstNumber = words.findIndex((word, at) => at >= skipped && isMeantAsNumber(word));
  let start = Math.max(0, firstNumber);
  if (ROW_WORD.test(words[start - 1]?.text ?? "")) start++;
  // A sign that stands apart must not pass for a label.
  if (/^[-−–]$/.test(words[start - 1]?.text ?? "")) {
    start--;
    words.splice(start, 2, leaf("text", words[start], `- ${words[start + 1].text}`));
  }
  // Words among the first six are bad cells. After those, words begin the part's name.
  const lastNumber = words.findLastIndex(isMeantAsNumber);
  let end = start;
  let count = 0;
  for (; end <= lastNumber; end++) {
    if (words[end] === empty) continue;
    if (count >= 6 && !isMeantAsNumber(words[end])) break;
    count++;
  }
  // Two tabs together are only spacing, unless the gap is just what the row lacks.
  const gapsAreCells = separator !== "\t" || (count === 6 && end - start === 7);
  return {
    ...span,
    fields,
    separator,
    isDelimited: separator !== undefined && separator !== "\t",
    before: skipped ? "" : textOf(words.slice(0, start)),
    run: words.slice(start, end).filter((word) => gapsAreCells || word !== empty),
    after: textOf(words.slice(end)),
  };
}

export const isUnbalanced = (text: string): boolean =>
  text.split(/[[({]/).length !== text.split(/[\])}]/).length;

/** A row that is short or has a bad cell is still a row. A sentence or a statement is not. */
export function isRow({ run, before, after, fields }: CutLine): boolean {
  const numbers = run.filter(isNumber).length;
  const others = run.filter((cell) => !isNumber(cell) && cell.text).map(({ text }) => text);
  const isQuotedName = fields.some(isQuoted) && fields.length > 6;
  const lead = before.replace(LABEL, "").replace(/^[\w.]+ ?=$|^\*+.*\*$|^\w+:$/, "");
  const leadIsCode = /[=<>*+[\]{}]|^(case|when|return)\b/i.test(lead) || isUnbalanced(lead);
  if (leadIsCode && !isQuotedName) return false;
  if (others.some((text) => /[=<>]|^\p{L}+:$/u.test(text) || isUnbalanced(text))) return false;
  const hasOperators = others.some((text) => /[*+()[\]{}]/.test(text));
  if (hasOperators && (numbers < 4 || others.length > 2)) return false;
  const words = [before, after, ...others].join(" ").match(/[^\s,]+/g)?.length ?? 0;
  return numbers >= 6 || (numbers >= 4 && words <= 6) || (numbers >= 2 && numbers > words);
}

export const labelOf = ({ before }: CutLine): string => before.replace(/[\s:=,]+$/, "");

/** How many numbers most rows have. Seven wins a tie. */
export function usualWidth(rows: readonly CutLine[]): number {
  const widths = rows.map(({ run }) => run.length);
  const votes = (width: number): number =>
    widths.filter((other) => other === width).length + (width === 7 ? 0.5 : 0);
  return [...new Set(widths)].reduce((best, width) => (votes(width) > votes(best) ? width : best));
}

export const listOfRow = (row: CutLine): Value => ({ ...listOf(row.run, row), key: labelOf(row) });

/** Whether its numbers add up to 1 or 100. */
export const addsUp = ({ run }: CutLine): boolean =>
  isFullTotal(sum(run.map(({ number }) => number ?? NaN)));
