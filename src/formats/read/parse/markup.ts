import { decodeHTMLStrict } from "entities/decode";

/** Starts a line that was a heading. No keyboard types it. */
export const HEADING = "\ue000";
/** A line break that only wraps the markup. It moves to the end of its row. */
const WRAP = "\ue001";

const joined = (text: string): string => text.replaceAll("\n", ` ${WRAP}`);
const blanked = (text: string): string => text.replace(/[^\n]+/g, "");

/** Replaces what stands between each opening and its closing. One search serves each pair. */
function within(
  text: string,
  opening: RegExp,
  closing: RegExp,
  change: (inside: string) => string,
): string {
  let result = "";
  let from = 0;
  for (let open = opening.exec(text); open; open = opening.exec(text)) {
    closing.lastIndex = opening.lastIndex;
    const close = closing.exec(text);
    if (!close) break;
    result += text.slice(from, open.index) + change(text.slice(opening.lastIndex, close.index));
    from = closing.lastIndex;
    opening.lastIndex = from;
  }
  return result + text.slice(from);
}

const TAG =
  /<\/?(?:html|head|body|div|span|p|br|hr|pre|code|table|thead|tbody|tfoot|caption|t[rdh]|[biua]|em|strong|var|su[bp]|font|center|[uo]l|li|img|meta|link|script|canvas|title|h[1-6]|math|nowiki)(?:\s+[\w-]+=[^<>]{0,500})?\s?\/?>/gi;

/** `<tr><td>0</td><td>1</td></tr>` becomes `|0|1|`. */
function fromHtml(html: string): string {
  let text = within(html, /<!--/g, /-->/g, blanked);
  text = within(text, /<style\b/gi, /<\/style>/gi, blanked);
  text = within(text, /<tr\b[^<>]*>/gi, /<\/tr>|(?=<tr\b|<\/table)/gi, (row) =>
    joined(`${row.replace(/<t[dh]\b[^<>]*>/gi, "|")}|\r`),
  );
  return decodeHTMLStrict(
    text
      .replace(/<(?:h[1-6]|caption)\b[^<>]*>/gi, HEADING)
      .replace(/<\/(?:h[1-6]|caption|p|li)>|<br\s?\/?>/gi, "\r")
      .replace(/<sub>([^<>]{1,9})<\/sub>/gi, "_{$1}")
      .replace(TAG, blanked),
  );
}

function fromWiki(wiki: string): string {
  const rowOf = (row: string): string =>
    joined(row.replace(/^[|!] ?\w+=[^|\n]*(?=\|[^|])/gm, "").replace(/\|\||!!|^!/gm, "|"));
  return within(wiki, /^\{\|.*/gm, /^\|\}/gm, (table) =>
    table
      .replace(/''+/g, "")
      .replace(/^\|\+(.*)/m, `${HEADING}$1\r`)
      .split(/^\|-.*/m)
      .map(rowOf)
      .join("\r"),
  ).replace(/^==+ ?([^=\n]+)=+$/gm, `${HEADING}$1`);
}

const DECORATION =
  /\\(?:(?:begin|end)\{\w+\*?\}(?:\{[lcr|@{} ]*\})?|(?:left|right)\.|left|right|[bB]igg?[lr]?|q?quad|displaystyle|hline|(?:top|mid|bottom)rule|[ ,;:![\]()])/g;
const SIGNS: Record<string, string> = { cdot: "*", times: "*", le: "<=", leq: "<=", lt: "<" };

/** `\begin{bmatrix} 0 & 1 \\ 2 & 3 \end{bmatrix}` becomes `[0, 1; 2, 3]`. A wide grid is a table. */
function fromLatex(latex: string): string {
  const cells = (body: string, between: string, below: string): string => {
    const rows = body.replace(/^\{[lcr|@{} ]*\}/, "").replace(/\\\\(?:\[\w+\])?|\\cr/g, below);
    return joined(rows).replaceAll("&", between);
  };
  const gridOf = (body: string): string =>
    /&.*&.*&.*&/.test(body.slice(0, 300))
      ? `\r${cells(body.replace(/(?<!\\)%.*/g, ""), "|", "\r")}\r`
      : `[${cells(body, ",", ";")}]`;
  const grid = String.raw`\{(?:[pbvB]?matrix|smallmatrix|array|tabular)\}`;
  return within(latex, RegExp(`\\\\begin${grid}`, "g"), RegExp(`\\\\end${grid}`, "g"), gridOf)
    .replace(/\\(?:(?:sub)*section\*?|caption)\{([^{}]*)\}/g, `${HEADING}$1\r`)
    .replace(/\\(?:math|text|vec|bold|bm|operator)\w*\{([^{}]*)\}/g, " $1")
    .replace(/\\phantom\{[^{}]*\}|\\(?=%)/g, "")
    .replace(/\\sqrt\{([^{}]*)\}/g, "√$1")
    .replace(/\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}/g, "$1/$2")
    .replace(/\\\\/g, "\r")
    .replace(DECORATION, " ")
    .replace(/\\([a-z]+)/g, (_, name) => SIGNS[name] ?? name)
    .replace(/(?<!&)&(?![&\w]{1,9};|&)/g, " ");
}

/** Outside code blocks, # starts a title and not a comment, and * is mostly emphasis. */
function fromMarkdown(markdown: string): string {
  let isCode = false;
  return markdown.replace(/^.+/gm, (line) => {
    const isFence = /^\s*(```|~~~)/.test(line);
    if (isFence) isCode = !isCode;
    if (isFence) return "";
    if (isCode) return line;
    return line
      .replace(/^#+ /, HEADING)
      .replace(/(?<!\S)\*(\p{L}\w*)\*(?![\w(])/gu, "$1")
      .replace(/^ *[-*+] (?=[^\d.])|\*\*(?!\s?-?\d\b[^.*])|`/g, "");
  });
}

/** Puts a wrapped row on the line of its first cell, with its other line breaks after it. */
function onOneLine(row: string): string {
  const start = row.search(/[^\s\ue001]|$/);
  const parts = row.slice(start).split(WRAP);
  const above = row.slice(0, start).replaceAll(WRAP, "\n");
  return above + parts.join("") + "\n".repeat(parts.length - 1);
}

/**
 * Markup as cells between pipes, and matrices in brackets. Every line keeps its number: where
 * markup ends a row in the middle of a line, there is a \r.
 */
export function withoutMarkup(marked: string, isMarkdown: boolean): string {
  let text = isMarkdown || /^```|^ *\|.*\| *`/m.test(marked) ? fromMarkdown(marked) : marked;
  // A program's string may open on a table's first row, and close on its last.
  text = text.replace(/(?<=[=(] ?)`([-.\d][-.\d\s,]{24,9999})`/g, "\r$1\r");
  // A part's name may look like markup.
  const unquoted = text.replace(/"[^"\n]*"/g, "");
  if (/^\{\|/m.test(text)) text = fromWiki(text);
  if (/\\begin\{|\\frac|\\cdot|\\\[|&.{0,200}\\\\$/m.test(unquoted)) {
    const piped = text.replace(/^(?:[^&\n]*&){5}.*/gm, (row) => row.replace(/&(?!\w+;)/g, "|"));
    text = fromLatex(text.includes("\\begin") ? text : piped);
  }
  if (/<\/(?:t[drh]|p|pre|sub|h\d|code|div|math)>|<t[dh]>|<br\b/i.test(unquoted)) {
    text = fromHtml(text);
  }
  return text.includes(WRAP) ? text.replace(/[^\r\n]+/g, onOneLine) : text;
}
