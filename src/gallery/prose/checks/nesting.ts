// A parser's time grows as the square of the nesting, and its stack is finite. Absurd depths are refused.
import type { Nodes } from "hast";
import { htmlVoidElements } from "html-void-elements";
import { error, type Problem } from "../../../formats/problem.ts";
import { withCodeFilled, type Syntax } from "../parser.ts";
import type { Source } from "../source.ts";
import { BRACE_FIX } from "./mdx-faults.ts";

const MAX_NESTING = 200;
export const NEEDS_NO_CLOSING =
  /^(p|li|d[dt]|t[dhr]|thead|tbody|tfoot|option|colgroup|caption|r[pt])$/;

export const tooDeep = (line: number): Problem =>
  error(
    line,
    `This is nested more than ${MAX_NESTING} deep.`,
    "Close each tag and bracket that is opened.",
  );

export function nestingFault(text: string): Problem | null {
  let depth = 0;
  const line = text.split("\n").findIndex((content) => {
    depth = Math.max(0, depth + content.split("{").length - content.split("}").length);
    return depth > MAX_NESTING || new RegExp(`(?:[{[(<>] ?|[-*+] ){${MAX_NESTING}}`).test(content);
  });
  return line < 0
    ? null
    : error(line + 1, `Brackets are nested more than ${MAX_NESTING} deep.`, BRACE_FIX);
}

function tooDeepAt(text: string, syntax: Syntax): number | undefined {
  let depth = 0;
  return text.matchAll(/<(\/?)(\w+)[^<>]*(?<!\/)>/g).find(([, slash, name]) => {
    const closesItself =
      htmlVoidElements.includes(name.toLowerCase()) || NEEDS_NO_CLOSING.test(name);
    if (syntax === "mdx" || !closesItself) depth = Math.max(0, depth + (slash ? -1 : 1));
    return depth > MAX_NESTING;
  })?.index;
}

export function tagNestingFault(source: Source, syntax: Syntax): Problem | null {
  if (tooDeepAt(source.text, syntax) === undefined) return null;
  const offset = tooDeepAt(withCodeFilled(source.text, syntax), syntax);
  return offset === undefined ? null : tooDeep(source.lineAt(offset));
}

/** A node that lies too deep in a finished tree, if there is one. */
export function tooDeepIn(tree: Nodes): Nodes | undefined {
  let level = [tree];
  for (let depth = 0; depth < 3 * MAX_NESTING; depth++)
    level = level.flatMap((node): Nodes[] => ("children" in node ? node.children : []));
  return level[0];
}
