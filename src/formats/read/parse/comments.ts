import type { Token } from "./values.ts";

/** What tells a comment's mark from the same mark as an operator. */
export interface CommentContext {
  /** The line so far. */
  before: Token[];
  gap: boolean;
  /** How many square brackets are open. */
  depth: number;
  /** Closing marks that the rest of the text is known to lack. */
  unclosed: Set<string>;
}

const BLOCKS: [opening: RegExp, closing: string][] = [
  [/^\/\*/, "*/"],
  // Lisp multiplies with (* 0.85 x).
  [/^\(\*(.* \*\)|(?! *[-\d.(]| +\*\w| \w+ [-\d.(]|[\w-]+\*[\s)]))/, "*)"],
  [/^\{- /, "-}"],
  [/^--\[\[/, "]]"],
  [/^#=\s/, "=#"],
  [/^%\{\s/, "%}"],
  [/^"""/, '"""'],
  [/^'''/, "'''"],
];

/** A row of a sheet, such as `Rem Smit;0;0;0;0,16;0;0`. */
const NAME_LIKE_REMARK = /^Rem [\p{L} .'-]*([,;\t][^,;\t]*){6}/u;
/** Not the # of a spreadsheet's #REF! or a Lisp vector, nor a ; that follows an empty first cell. */
const WHOLE_LINE =
  /^(#(?![A-Z/]{3}.*[,;\t].*\d|define |(\d[Aa])?\(+[-\d. ]{9})|\/\/|%|--|!|'\s|;(?!(?:[^;]*;){5}))/;

/** Whether `rest` is a comment that follows code: `x = 1 # one`, but not `7 // 2` or `n % 100`. */
function isTrailing(rest: string, { before, gap, depth }: CommentContext): boolean {
  const last = before[before.length - 1];
  const recent = before.slice(-40);
  switch (rest[0]) {
    case "#":
      return (gap || /^[,;)\]}]$/.test(last.text)) && !/^#(\d|[A-Z/]{3}|['(])/.test(rest);
    case "/":
      return /^\/\/(?! ?\d+ ?[-+*,)\]](?!>))/.test(rest) && (gap || last.text !== ":");
    case "-":
      return last.kind === "name" ? gap && rest.startsWith("-- ") : /^--[- ]/.test(rest);
    case "!":
      return gap && (rest[1] === " " || (last.kind === "number" && rest[1] !== "="));
    case "'":
      return gap && /^'(\s|[^'([]*$)/.test(rest);
    case ";":
      return gap && /^;+ ?\p{L}[^;=[\]]*$/u.test(rest) && recent.every(({ text }) => text !== ";");
    case "%": {
      if (last.kind === "name" || last.text === ")") {
        return !/^%(\*%| ?([\d(]|[\w.]+ ?[=)!<>;,(]))/.test(rest);
      }
      if (last.kind !== "number") return last.text !== "%" && last.text !== "*";
      // 85 % is a percentage, but 0.85 % stem has a comment.
      const isCode = depth > 0 || recent.some(({ text }) => /^[=<>]/.test(text));
      return gap && /^%+ ?[\p{L}\d]/u.test(rest) && (isCode || !/^[1-9]\d*$/.test(last.text));
    }
    default:
      return false;
  }
}

/** Where the comment that starts here ends, in any language. `at` itself if there is none. */
export function commentEnd(source: string, at: number, context: CommentContext): number {
  if (!"/({-#%\"'!;Rr".includes(source[at])) return at;
  const { before, unclosed } = context;
  const [rest] = source.slice(at, at + 200).split(/[\r\n]/, 1);
  const closing = BLOCKS.find(([opening]) => opening.test(`${rest}\n`))?.[1];
  // Triple quotes are a comment where they stand alone, and otherwise may hold the table.
  const isData = /^["']/.test(rest) && (before.length > 0 || !source.slice(at + 3, at + 99).trim());
  if (closing && !isData && !unclosed.has(closing)) {
    const close = source.indexOf(closing, at + 2);
    if (close >= 0) return close + closing.length;
    unclosed.add(closing);
  }
  const isRem = /^rem\s/i.test(rest) && !NAME_LIKE_REMARK.test(rest);
  const isRemark = isRem && (before.length < 2 || before.at(-1)?.text === ":");
  const isMarked = before.length > 0 ? isTrailing(rest, context) : WHOLE_LINE.test(rest);
  if (!isRemark && !isMarked) return at;
  const lineEnd = /[\r\n]|$/g;
  lineEnd.lastIndex = at;
  return lineEnd.exec(source)!.index;
}

/** A comment without its marks. */
export function wordsOf({ text }: Token): string {
  return text.replace(/^(rem\b|[-#/%!;*({"'=[]+)|(\*[/)]|"""|''')$/gi, "").trim();
}
