// Parses MDX, and puts the parser's errors in an author's terms.
import type { Root } from "mdast";
import type { Problem } from "../../../formats/problem.ts";
import { sum } from "../../../ifs/numbers.ts";
import { errorAt, type Fault } from "../../fault.ts";
import { parse } from "../parser.ts";
import { Source } from "../source.ts";

export const BRACE_FIX =
  "To show braces write \\{ and \\}, or put the text in `backticks` or $maths$.";

export const NOT_A_STATEMENT: Fault = {
  message:
    'A paragraph that starts with "import" or "export" is read as code, and this is not valid as that.',
  fix: "Correct it, or start it with a capital letter or another word.",
};

interface SyntaxFault extends Fault {
  /** Where its line starts. */
  offset: number;
  /** The text with the fault blanked out, so that parsing can go on. No offset moves. */
  repaired: string;
}

/** Each one reported costs another parse of the whole text. */
const MAX_SYNTAX_FAULTS = 20;

export function unclosedTagFault(name: string): Fault {
  const fix = `Pair <${name}> with </${name}>, both within a line or each on its own, or write <${name} />. To show a <, write \\<.`;
  return { message: `The tag <${name}> is not opened and closed.`, fix };
}

/** `fromBracket` is the rest of the line, from the last < before the error. */
function explain(reason: string, fromBracket: string): Fault {
  if (fromBracket.startsWith("<!--")) {
    const fix = "Write {/* a comment */} instead, or name the file .md.";
    return { message: "MDX has no <!-- --> comments.", fix };
  }
  if (/^<\w+:\/\/|^<[\w.]+@/.test(fromBracket)) {
    const fix = "Write [text](address), or the bare address.";
    return { message: "MDX has no links in angle brackets.", fix };
  }
  if (reason.includes("esm")) return NOT_A_STATEMENT;
  if (reason.includes("expression")) {
    return {
      message: "In MDX, { starts JavaScript, and this is not valid as that.",
      fix: BRACE_FIX,
    };
  }
  const tag = /closing tag.*?`<\/?([^>`]*)>`/.exec(reason)?.[1];
  if (tag !== undefined) return unclosedTagFault(tag);
  const fix = "Write \\< or &lt;, put the text in `backticks` or $maths$, or name the file .md.";
  return { message: "In MDX, < starts a tag, and this is not a valid one.", fix };
}

/** The parser's message reads "line:column: reason". */
function syntaxFault(parserMessage: string, text: string): SyntaxFault {
  const [, row = "1", column = "1", reason = parserMessage] =
    /^(\d+):(\d+)\S*: (.*)/.exec(parserMessage) ?? [];
  const lines = text.split("\n");
  const index = Math.min(Number(row), lines.length) - 1;
  const line = lines[index];
  const bracket = line.lastIndexOf("<", Number(column) - 1);
  const fault = explain(reason, bracket < 0 ? "" : line.slice(bracket));
  const offset = sum(lines.slice(0, index).map((above) => above.length + 1));
  lines[index] = line.replace(reason.includes("esm") ? /./g : /[<{}]/g, " ");
  return { ...fault, offset, repaired: lines.join("\n") };
}

/** Parses MDX past its faults, so as to report them all. Null if there is no getting past one. */
export function parseMdx(source: Source, problems: Problem[]): Root | null {
  let { text } = source;
  for (let tries = 0; tries < MAX_SYNTAX_FAULTS; tries++) {
    try {
      return parse(text, "mdx");
    } catch (cause) {
      const fault = syntaxFault((cause as Error).message, text);
      const line = source.lineAt(fault.offset);
      if (tries === 0 || problems.at(-1)?.line !== line) problems.push(errorAt(line, fault));
      if (fault.repaired === text) break;
      text = fault.repaired;
    }
  }
  return null;
}
