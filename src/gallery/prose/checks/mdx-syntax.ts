import type { Root } from "mdast";
import { error, type Problem } from "../../../formats/problem.ts";
import { parse } from "../parser.ts";
import { Source } from "../source.ts";

export const BRACE_FIX =
  "To show braces write \\{ and \\}, or put the text in `backticks` or $maths$.";

export const NOT_A_STATEMENT: [message: string, fix: string] = [
  'A paragraph that starts with "import" or "export" is read as code, and this is not valid as that.',
  "Correct it, or start it with a capital letter or another word.",
];

interface SyntaxFault {
  /** Where its line starts. */
  offset: number;
  message: string;
  fix: string;
  /** The text with the fault put out of the way, so that parsing can go on. It is as long as before. */
  repaired: string;
}

const MAX_SYNTAX_FAULTS = 20;

export function unclosedTag(name: string): [message: string, fix: string] {
  const fix = `Pair <${name}> with </${name}>, both within a line or each on its own, or write <${name} />. To show a <, write \\<.`;
  return [`The tag <${name}> is not opened and closed.`, fix];
}

function explain(reason: string, from: string): [message: string, fix: string] {
  if (from.startsWith("<!--")) {
    return [
      "MDX has no <!-- --> comments.",
      "Write {/* a comment */} instead, or name the file .md.",
    ];
  }
  if (/^<\w+:\/\/|^<[\w.]+@/.test(from)) {
    return ["MDX has no links in angle brackets.", "Write [text](address), or the bare address."];
  }
  if (reason.includes("esm")) return NOT_A_STATEMENT;
  if (reason.includes("expression")) {
    return ["In MDX, { starts JavaScript, and this is not valid as that.", BRACE_FIX];
  }
  const tag = /closing tag.*?`<\/?([^>`]*)>`/.exec(reason)?.[1];
  if (tag !== undefined) return unclosedTag(tag);
  return [
    "In MDX, < starts a tag, and this is not a valid one.",
    "Write \\< or &lt;, put the text in `backticks` or $maths$, or name the file .md.",
  ];
}

/** Puts the MDX compiler's complaint, which starts with "line:column:", in an author's terms. */
function syntaxFault(complaint: string, text: string): SyntaxFault {
  const [, row = "1", column = "1", reason = complaint] =
    /^(\d+):(\d+)\S*: (.*)/.exec(complaint) ?? [];
  const lines = text.split("\n");
  const index = Math.min(Number(row), lines.length) - 1;
  const line = lines[index];
  const opener = line.lastIndexOf("<", Number(column) - 1);
  const [message, fix] = explain(reason, opener < 0 ? "" : line.slice(opener));
  const offset = lines.slice(0, index).reduce((total, each) => total + each.length + 1, 0);
  lines[index] = line.replace(reason.includes("esm") ? /./g : /[<{}]/g, " ");
  return { offset, message, fix, repaired: lines.join("\n") };
}

/** Parses MDX past its faults, so as to report them all. Null if there is no getting past one. */
export function parseMdx(source: Source, problems: Problem[]): Root | null {
  let { text } = source;
  for (let tries = 0; tries < MAX_SYNTAX_FAULTS; tries++) {
    try {
      return parse(text, "mdx");
    } catch (cause) {
      const { offset, message, fix, repaired } = syntaxFault((cause as Error).message, text);
      const line = source.lineAt(offset);
      if (tries === 0 || problems.at(-1)?.line !== line) problems.push(error(line, message, fix));
      if (repaired === text) break;
      text = repaired;
    }
  }
  return null;
}
