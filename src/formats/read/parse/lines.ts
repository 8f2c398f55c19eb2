import { MAX_MAPS, MAX_TOKENS } from "../../limits.ts";
import { RANDOM, SCENERY } from "../names.ts";
import { closersOf } from "./brackets.ts";
import { cellsOf, isRow, isUnbalanced, type CutLine } from "./cells.ts";
import { wordsOf } from "./comments.ts";
import { headerInCells, headerInComment, type Header } from "./headers.ts";
import { HEADING } from "./markup.ts";
import { spanOf } from "./spans.ts";
import { tokenLines } from "./tokens.ts";
import { isFraction, isNumber, markOf, type Phrase, type Token } from "./values.ts";

/** Consecutive typed rows, and what stood above them. */
export interface RowBlock {
  rows: CutLine[];
  header?: Header;
  /** The last few lines of words. */
  above: string[];
}

/** A text's lines, by what they are. */
export interface Lines {
  source: string;
  blocks: RowBlock[];
  code: Token[][];
  /** Those that have a line to themselves. */
  comments: Phrase[];
  headings: Phrase[];
  /** Headers in comments. */
  headers: Header[];
  /** Every fraction that might be a coefficient. */
  fractions: Token[];
  wordCount: number;
}

/** How many characters on either side of a fraction are read. */
const MARGIN = 20_000;
const TOTALS = /^[\s"|,;*]*(total|sum)\b[^=(]*$/i;
/** `Sum Yi` */
const NAME_LIKE_TOTALS = /^\W*Sum \p{Lu}/u;
/** `screen 1,640,225,3,2` */
const COMMAND = /^(?!data)[a-z]{3,} \d+(, ?\d+)+$/i;

/** Empties the lines that are far from any fraction, so that a long text is quick to read. */
function withoutQuietStretches(text: string): string {
  const fraction = /\.\d|\d[,/]\d|$/g;
  let result = "";
  let kept = 0;
  for (let from = 0; from < text.length;) {
    fraction.lastIndex = from;
    const to = fraction.exec(text)!.index;
    if (to - from > 4 * MARGIN) {
      result += text.slice(kept, from + MARGIN);
      kept = to - MARGIN;
      result += text.slice(from + MARGIN, kept).replace(/[^\n]+/g, "");
    }
    from = to + MARGIN;
  }
  return result + text.slice(kept);
}

const countNumbers = (tokens: Token[]): number => tokens.filter(isNumber).length;

/** One row or, as in MATLAB, several with semicolons between them. After a lone one, a comment. */
function rowsOn(source: string, line: Token[]): CutLine[] {
  const tokens = line.slice(0, 40 * MAX_MAPS);
  if (countNumbers(tokens) < 2 && tokens.filter(({ kind }) => kind === "text").length < 2) {
    return [];
  }
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (markOf(token) === ";") parts.push([]);
    else parts.at(-1)!.push(token);
  }
  const full = parts.filter((part) => countNumbers(part) > (parts.length > 2 ? 0 : 2));
  const rows = (countNumbers(parts[0]) >= 6 ? full : [tokens]).map((row) => cellsOf(source, row));
  return rows.every(isRow) ? rows : [];
}

/** What the brackets round a line hold. After them may come a comma, or a semicolon and a comment. */
function insideBrackets(tokens: Token[]): Token[] {
  const closers = /^[[({]$/.test(tokens[0].text) && closersOf(tokens);
  const end = closers instanceof Int32Array ? closers[0] : 0;
  const rest = tokens.slice(end + 1, end + 3).map(({ text }) => text);
  // A label such as (1) is not a row.
  return end > 3 && /^,?(;|$)/.test(rest.join("")) ? tokens.slice(1, end) : tokens;
}

/** `[0; 0; 0; 0,16; 0; 0; the stem]` was typed, since no language writes a list like it. */
function bracketedRows(source: string, tokens: Token[]): CutLine[] {
  const inside = insideBrackets(tokens);
  const isOdd = inside.some(({ kind, text }) => kind === "name" || /^\|$|^\d+,/.test(text));
  if (!isOdd && inside.filter(({ text }) => text === ";").length < 5) return [];
  const rows = rowsOn(source, inside);
  return rows.every(({ run }) => run.length >= 6 && run.every(isNumber)) ? rows : [];
}

/** How many brackets are open after a line. One that opens an aside in a sentence does not count. */
function depthAfter(tokens: readonly Token[], depth: number): number {
  tokens.forEach((token, at) => {
    const isAside = token.text === "(" && token.gap && tokens[at + 1]?.kind === "name";
    if (/^[[({]$/.test(markOf(token)) && !isAside) depth++;
    if (/^[\])}]$/.test(markOf(token)) && depth > 0) depth--;
  });
  return depth;
}

/** Words in a row, and no number or statement: its "if" and "for" are not a program's. */
const isSentence = (text: string): boolean =>
  /(\p{L}{2} \p{L}+ ){3}/u.test(text) && !/[\d={};\ue000]/.test(text) && !isUnbalanced(text);

/** Sorts the lines of a text into typed rows, comments, sentences and code. */
export function sortLines(whole: string, firstLine: number): Lines {
  const source = withoutQuietStretches(whole);
  const found = { blocks: [], code: [], comments: [], headings: [], headers: [], fractions: [] };
  const lines: Lines = { ...found, source, wordCount: 0 };
  const isOnlyData = !RANDOM.test(source) && !/= *[-.\d]/.test(source);
  let block: RowBlock = { rows: [], above: [] };
  let depth = 0;
  let tokenCount = 0;
  /** How many rows of bare numbers have come since the last line with a word. */
  let bareRows = 0;

  const addComment = (token: Token): void => {
    const comment = { ...spanOf([token]), text: wordsOf(token) };
    const header = block.rows.length === 0 && headerInComment(comment);
    // Under a line of words, a `# Title` that stands apart is Markdown's, whatever the file is called.
    const isApart = /^\n\n#+ .*\n\n$/.test(source.slice(token.from - 2, token.to + 2));
    if (isApart && block.above.length > 0 && block.rows.length === 0) {
      block.above.push(HEADING + comment.text);
    }
    if (header) {
      block.header = header;
      lines.headers.push(header);
    } else if (/[\p{L}\d]/u.test(comment.text)) lines.comments.push(comment);
  };
  const typedRows = (tokens: Token[], text: string): CutLine[] => {
    if (text[0] === HEADING || (!isOnlyData && COMMAND.test(text))) return [];
    const bracketed = isOnlyData ? bracketedRows(source, tokens) : [];
    const isInList = depth > 0 && !/(\|.*){5}/.test(text);
    return bracketed.length > 0 || isInList ? bracketed : rowsOn(source, tokens);
  };
  /** Under a header, a line with a cell for each column is a row, even if a name in it looks like code. */
  const fullRow = (tokens: Token[]): CutLine[] => {
    if (!block.header || tokens.length > 80 || countNumbers(tokens) < 6) return [];
    const row = cellsOf(source, tokens);
    const isFull = row.isDelimited && row.fields.length === block.header.names.length;
    const hasMap = row.fields.filter(isNumber).length >= 6;
    return isFull && hasMap && depth === 0 ? [row] : [];
  };
  const addRows = (rows: CutLine[]): void => {
    if (block.rows.length === 0) lines.blocks.push(block);
    // The header is the table's, and no part of a program.
    if (block.header && lines.code.at(-1)?.at(-1)?.line === block.header.line) lines.code.pop();
    block.rows.push(...rows);
  };
  const addWords = (tokens: Token[], text: string): void => {
    if (block.rows.length > 0) block = { rows: [], above: [] };
    const namesB = /(?<![a-z])[bs](?![a-z])|\w[01][12]|xy/i.test(text);
    const mayBeHeader = namesB && tokens.length >= 4 && tokens.length < 80;
    const header = mayBeHeader && headerInCells(cellsOf(source, insideBrackets(tokens)));
    if (header) block.header = header;
    else block.above = [...block.above.slice(-9), text];
    lines.wordCount += header ? 0 : tokens.filter(({ kind }) => kind === "name").length;
  };

  for (const line of tokenLines(source, firstLine)) {
    const tokens = line.filter(({ kind }) => kind !== "comment");
    if (tokens.length === 0) {
      addComment(line[0]);
      continue;
    }
    const span = spanOf(tokens);
    const text = source.slice(span.from, Math.min(span.to, span.from + 300));
    const isName = NAME_LIKE_TOTALS.test(text) && countNumbers(tokens) >= 6;
    if (block.rows.length > 0 && TOTALS.test(text) && !isName) continue;
    const isBare = /^[-+.\d\s,;]+$/.test(text) && block.rows.length > 0;
    bareRows = isBare ? bareRows + 1 : 0;
    if (bareRows > MAX_MAPS) continue;
    if (lines.fractions.length < MAX_TOKENS && !SCENERY.test(text)) {
      for (const token of tokens) if (isFraction(token.number)) lines.fractions.push(token);
    }
    const typed = typedRows(tokens, text);
    const rows = typed.length > 0 ? typed : fullRow(tokens);
    if (rows.length > 0) {
      addRows(rows);
      continue;
    }
    if (/[\p{L}\d]/u.test(text)) addWords(tokens, text);
    if (text[0] === HEADING) lines.headings.push({ ...span, text: text.slice(1).trim() });
    else depth = depthAfter(tokens, depth);
    if (!isSentence(text) || tokens.some(isNumber)) lines.code.push(tokens);
    tokenCount += tokens.length;
    if (tokenCount > 2 * MAX_TOKENS) break;
  }
  return lines;
}
