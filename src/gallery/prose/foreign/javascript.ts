// MDX's imports, exports and {expressions}. A .md file keeps those that were plainly meant.
import { quoted } from "../../../formats/words.ts";
import { BRACE_FIX } from "../checks/mdx-syntax.ts";
import { isCode, readExpression, readScript, type Script } from "../javascript.ts";
import { asTyped, type ProseContext, type SpanRule } from "./span.ts";

// Higher limits would admit larger code, and spend longer on text that is not code.
const MAX_BRACE_DEPTH = 8;
const MAX_STATEMENT_PARAGRAPHS = 30;
const MAX_STATEMENT_LENGTH = 100_000;

function bracesWithin(depth: number): string {
  const inner = depth > 1 ? `(?:${bracesWithin(depth - 1)}[^{}]*)*` : "";
  return String.raw`\{[^{}]*${inner}\}`;
}

/** A pattern for a pair of braces, and the pairs inside it. */
export const BRACES = bracesWithin(MAX_BRACE_DEPTH);

/** The imports and exports that `text` starts with. Code may go on past a blank line. */
function statementsAt(text: string): (Script & { code: string }) | null {
  const canGoOn = /^\w+ +(\{|const|let|var|function|async|class|default)/.test(text);
  const paragraphEnds = text.matchAll(/\n\s*\n|$/g).take(canGoOn ? MAX_STATEMENT_PARAGRAPHS : 1);
  for (const { index } of paragraphEnds) {
    const code = text.slice(0, index);
    const script = readScript(code);
    if (script) return { ...script, code };
  }
  return null;
}

export function javascriptRules(
  text: string,
  outsideCode: string,
  context: ProseContext,
): SpanRule[] {
  // Only at the start of a paragraph.
  const starts = outsideCode.matchAll(/^(?:import|export)\s(?<!\S *\n.{6}\s)/gm);
  const blocks = new Map(
    starts.map(({ index }) => [
      index,
      statementsAt(text.slice(index, index + MAX_STATEMENT_LENGTH)),
    ]),
  );
  const declared = new Set(blocks.values().flatMap((block) => block?.declared ?? []));
  const isMdx = context.syntax === "mdx";

  const statements: SpanRule["read"] = (match, span) => {
    const block = blocks.get(span.start);
    // "export default prices" is valid, and is English.
    const isEnglish = /^export default \w+$/.test(block?.code.trim() ?? "");
    if (!block || (isEnglish && !declared.has(block.free[0]))) return null;
    span.end = span.start + block.code.length;
    return isMdx ? asTyped(match, span) : [{ type: "mdxjsEsm", value: block.code }];
  };

  const expression: SpanRule["read"] = (match, span) => {
    if (isMdx) return asTyped(match, span);
    const code = span.typed.slice(1, -1).trim();
    if (declared.has(/^\w+/.exec(code)?.[0] ?? "")) {
      return readExpression(code) && [{ type: "mdxTextExpression", value: code }];
    }
    const isWords = /^-?[\d.]*$/.test(code) || !isCode(code, declared);
    if (isWords || !context.isValidMdx()) return null;
    // {" "} and {"<"} are only MDX's way to type a character.
    if (!/^(["'])\W*\1$/.test(code)) {
      const message = `${quoted(span.typed)} is worked out as JavaScript, as it would be in MDX.`;
      span.warn(message, BRACE_FIX);
    }
    return [{ type: "mdxTextExpression", value: code }];
  };

  return [
    { pattern: /import|export/y, read: statements },
    { pattern: new RegExp(BRACES, "y"), read: expression, ownsNotes: true },
  ];
}
