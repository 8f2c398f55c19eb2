import { MAX_DEPTH } from "../../limits.ts";
import { HEADING } from "./markup.ts";
import { countBefore, type Span } from "./spans.ts";
import { markOf, type Token } from "./values.ts";

/** A line and those indented under it, such as a function, or a heading and its section. */
export interface Scope extends Span {
  indent: number;
  name?: string;
  parent?: Scope;
}

const SECTION_INDENT = -1;

function indentOf(source: string, { from }: Token): number {
  if (source[from] === HEADING) return SECTION_INDENT;
  let indent = 0;
  while (/[ \t]/.test(source[from - indent - 1] ?? "")) indent++;
  return indent;
}

/** `leaf`, for `def leaf(x):` and `const leaf = [`. */
function nameOn(line: readonly Token[]): string | undefined {
  const end = line.findIndex((token) => /^[(=:{[]$/.test(markOf(token)));
  const name = line[end - 1];
  return name?.kind === "name" && line[0].text !== "for" ? name.text : undefined;
}

/** A text's scopes, by its indentation, which nearly every language shares. */
export class Scopes {
  readonly all: Scope[] = [{ from: 0, to: Infinity, line: 1, indent: -Infinity }];

  constructor(source: string, everyLine: readonly Token[][]) {
    const lines = everyLine.filter(([{ text }]) => !/^(\{|begin)$/.test(text));
    const indents = lines.map(([first]) => indentOf(source, first));
    const open = [this.all[0]];
    lines.forEach((tokens, i) => {
      const { from, line } = tokens[0];
      const indent = indents[i];
      while (open.at(-1)!.indent >= indent) open.pop()!.to = from;
      // The maps of one system stand in the branches of a test, so a branch is no scope.
      const isBranch = tokens.some((token) => /^(if|else|case)$/.test(markOf(token)));
      const opens = indent === SECTION_INDENT || (indents[i + 1] > indent && !isBranch);
      if (!opens || open.length > MAX_DEPTH) return;
      const scope = { from, to: Infinity, line, indent, name: nameOn(tokens), parent: open.at(-1) };
      open.push(scope);
      this.all.push(scope);
    });
  }

  /** The scopes that hold the whole of a span, from the innermost to the whole text. */
  around({ from, to }: Span): Scope[] {
    const scopes: Scope[] = [];
    let scope: Scope | undefined = this.all[countBefore(this.all, from + 1) - 1];
    for (; scope; scope = scope.parent) if (scope.to >= to) scopes.push(scope);
    return scopes;
  }

  /** What the innermost function or list that holds a span is called. */
  nameOf(span: Span): string | undefined {
    return this.around(span).find(({ name }) => name)?.name;
  }

  /** An article's section, or else the whole text. */
  sectionOf(span: Span): Scope {
    return this.around(span).find(({ indent }) => indent <= SECTION_INDENT)!;
  }
}
