import { MAX_DEPTH } from "../../limits.ts";
import { markOf, type Token } from "./values.ts";

const OPENERS: Record<string, string | undefined> = { ")": "(", "]": "[", "}": "{" };

/** For each opening bracket, the index of its closing one. Or the bracket that is too deep. */
export function closersOf(tokens: readonly Token[]): Int32Array | Token {
  const closers = new Int32Array(tokens.length + 2);
  const open: { at: number; height: number }[] = [];
  for (const [at, token] of tokens.entries()) {
    const mark = markOf(token);
    if (/^[[({]$/.test(mark)) open.push({ at, height: 0 });
    if (!OPENERS[mark]) continue;
    // Prose leaves brackets open, and closes some that it never opened.
    const recent = open.slice(-3);
    const match = recent.findLastIndex((each) => tokens[each.at].text === OPENERS[mark]);
    if (match < 0) continue;
    const closed = open.splice(match - recent.length);
    const height = 1 + Math.max(...closed.map((each) => each.height));
    if (height > MAX_DEPTH) return tokens[closed[0].at];
    closers[closed[0].at] = at;
    const outer = open.at(-1);
    if (outer) outer.height = Math.max(outer.height, height);
  }
  return closers;
}
