import { MAX_TOKENS } from "../../limits.ts";
import { parseNumber } from "../../numbers.ts";
import { commentEnd, type CommentContext } from "./comments.ts";
import type { Token } from "./values.ts";

const digits = (decimals: string): string =>
  String.raw`((?:\d+(?:_\d{3})*(?:${decimals})?|\.\d+)(?:[eEdD][+-]?\d+)?|[¼-¾⅐-⅞])`;
/** The point of `1.` and `0.123_456`, but not of `1..9` or `1.max`. */
const DECIMALS = String.raw`\.(?!\.|[a-z]{2})\d*(?:_\d{3})*(?:_\d{1,2}\b(?<=_\d{3}_\d+))?`;
/** `0.5f`, `0.5_f64`, `0.5#` */
const SUFFIX = String.raw`(?:_?f(?:32|64)|_[a-z]*\d*|[fFdDLm]0?|[#!](?!=))(?![\p{L}\d])`;
const NUMBER = RegExp(`${digits(DECIMALS)}(?:${SUFFIX})?`, "uy");
const COMMA_NUMBER = RegExp(digits(String.raw`,\d+`), "uy");
const WORD = String.raw`[\p{L}_](?:[\p{L}\p{M}\d₀-₎]|_\{[^{}\n]{1,9}\}|_)*`;
const FORTRAN = String.raw`\.(?:[lg][te]|eq|and|or)\.`;
/** `x_{n+1}`, `map->a`, `point.0`, `x′`, `X#` */
const NAME = RegExp(
  String.raw`0x[\da-f]+|${WORD}(?:(?!${FORTRAN})(?:\.|->|::)(?:${WORD}|\d\b(?!\.))){0,9}(?:['′’](?!\p{L})|[#%!](?=[\s(),*+-]))?`,
  "iuy",
);
const MARK = RegExp(
  String.raw`${FORTRAN}|%\*%|\.\.[.=<]?|\.[*/]|[-+*/]\.(?![\d.])|===?|[<>!:+*/-]=|=>|->|<<?-(?![\d.])|\*\*|\+\+|&&|\|\||[^]`,
  "iuy",
);
/** A spreadsheet's cell, which may hold line breaks, and then a program's string. */
const TEXT =
  /(?<=^|[,;\t])"(?:[^"]|""){0,1000}"(?=[,;\t]| *$)|"(?:[^"\n]|""){0,1000}"(?= *(?:[,;\t|]|$))|"(?:[^"\\\n]|\\.){0,1000}"|(?<![\p{L}\d)\]])'(?![([])[^'\n]{0,200}'/muy;
/** Spaces, and what some languages need and the numbers do not: continuations, sigils and casts. */
const NOISE =
  /\\\n|(?<= )(?:\.\.\.|[_&]) *\n|[^\S\r\n]+|\$|(?<![\w)\]])@(?=\w)|(?<=\w)->(?=[[{])|\((?:float|double)\)|\bas f\d\d\b|(?<=\))\.to(?:Float|Double|_f)\b(?:\(\))?|(?<=vec)!|(?<=\[)\||\|(?=\])|"""(?!.{0,999}")|'''/y;

/** Each mark's one spelling, and the others that it stands for. */
const SPELLINGS = new Map(
  Object.entries({
    "-": "‐ ‑ ‒ – — ― − ﹣ -. ~",
    "+": "+.",
    "*": "× · ⋅ ∗ .* *.",
    "/": "÷ ⁄ ./ /.",
    "^": "**",
    "@": "%*%",
    "=": ":= <- <<- ←",
    "<": ".lt.",
    ">": ".gt.",
    "<=": "≤ .le.",
    ">=": "≥ .ge.",
    "==": "=== .eq.",
    "=>": "-> → ↦",
    "..": "... ..= to",
    "..<": "until",
    and: "&& & .and. andalso",
    or: "|| .or. orelse",
    if: "if elif elsif elseif",
    else: "else default otherwise _",
    case: "case when",
    def: "def function fn func fun sub lambda",
    for: "for foreach while",
  }).flatMap(([plain, others]) => others.split(" ").map((other) => [other, plain])),
);
const KEYWORD =
  /^(and|or|then|do|of|in|is|return|yield|end|begin|data|const|var|let|switch|match)$/;

/** True of `0,85 0,04 -0,04` and `0,85 x`, and false of `0,1,2`. */
function hasDecimalCommas(line: string): boolean {
  if (!/\d,\d/.test(line) || /\d\.\d|[^\p{L}\d]\.\d|\d,\d+,[-−]?\d/u.test(line)) return false;
  return /\d(?:(?: ?%)?[\s;|,]?[\s;|] *[-−–]?\d+(?:,\d+)?){2}|\b0,\d+ ?[*·]? ?[xy]/.test(line);
}

/** The tokens of any language, a line at a time. A line with none is left out. */
export function* tokenLines(source: string, firstLine: number): Generator<Token[]> {
  const context: CommentContext = { before: [], gap: true, depth: 0, unclosed: new Set() };
  let at = 0;
  let line = firstLine;
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(source);
  };
  const skip = (length: number): void => {
    for (const end = at + length; at < end; at++) if (source[at] === "\n") line++;
  };
  const take = (kind: Token["kind"], length: number, text: string, number?: number): void => {
    context.before.push({ kind, text, number, from: at, to: at + length, line, gap: context.gap });
    context.gap = kind === "comment";
    if (kind === "mark" && text === "[") context.depth++;
    if (kind === "mark" && text === "]" && context.depth > 0) context.depth--;
    skip(length);
  };

  const takeNext = (numberPattern: RegExp): void => {
    const number = match(numberPattern);
    if (number) {
      const plain = number[1].replace(/d/i, "e").replaceAll("_", "");
      return take("number", number[0].length, number[0], +plain || (parseNumber(plain) ?? 0));
    }
    const end = commentEnd(source, at, context);
    if (end > at) return take("comment", end - at, source.slice(at, end));
    const noise = match(NOISE)?.[0];
    if (noise) {
      context.gap ||= /\s/.test(noise);
      return skip(noise.length);
    }
    const text = match(TEXT)?.[0];
    if (text) return take("text", text.length, text.slice(1, -1).replaceAll('""', '"'));
    const name = match(NAME)?.[0];
    const typed = name ?? match(MARK)![0];
    const lower = typed.toLowerCase();
    if (!name || SPELLINGS.has(lower) || KEYWORD.test(lower)) {
      return take("mark", typed.length, SPELLINGS.get(lower) ?? lower);
    }
    take("name", name.length, name.replace(/^(self|this)(\.|->)/, "").replaceAll("->", "."));
  };

  while (at < source.length) {
    skip(match(/\s*/y)![0].length);
    const numberPattern = hasDecimalCommas(match(/.{0,600}/y)![0]) ? COMMA_NUMBER : NUMBER;
    context.before = [];
    context.gap = true;
    while (!"\r\n".includes(source[at] ?? "") && context.before.length <= MAX_TOKENS) {
      takeNext(numberPattern);
    }
    if (context.before.length > 0) yield context.before;
  }
}
