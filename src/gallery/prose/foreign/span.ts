import type { PhrasingContent, RootContent } from "mdast";
import { error, warning, type Problem } from "../../../formats/problem.ts";
import type { Locale } from "../../../language/locale.ts";
import type { Syntax } from "../parser.ts";
import { Source } from "../source.ts";

/** What may stand before a block on its line: indentation, and the marks of quotes and lists. */
export const LINE_MARGIN = /^(?:[\s>]|[-*+:] |\d+[.)] |\[\^[^\]]+\]:)*/;
/** How far a span looks along its line. A bound keeps one long line from taking quadratic time. */
const MAX_LOOKAROUND = 300;

/** What is known of the file that prose is in. */
export interface ProseContext {
  syntax: Syntax;
  problems: Problem[];
  /** Whether the whole file is valid as MDX, in which case its braces were meant to be run. */
  isValidMdx: () => boolean;
  /** What templates may ask for, such as {{ page.title }}. */
  fields: Readonly<Record<string, unknown>>;
  /** For the words that we add, such as the title of a callout that has none. */
  locale: Locale;
  /** Parses a few words, such as the caption in a shortcode. */
  readWords: (words: string, line: number, context: ProseContext) => PhrasingContent[];
}

/** What a rule makes of the span that it matched. */
export type Meaning =
  /** These take the span's place in the tree. */
  | RootContent[]
  /** The parser is given this text in its place, and nothing else looks inside. */
  | { respelt: string }
  /** It is private. */
  | "note"
  /** It is not what the rule was looking for. */
  | null;

export interface SpanRule {
  /** It must have the sticky flag, y. */
  pattern: RegExp;
  read: (match: RegExpExecArray, span: ForeignSpan) => Meaning;
  /** Whether %% and <!-- inside are the rule's business. If not, they are cut before it applies. */
  ownsNotes?: boolean;
}

/** A stretch of prose that a rule has matched, and how it stands in its line. */
export class ForeignSpan {
  readonly source: Source;
  readonly context: ProseContext;
  readonly problems: Problem[] = [];
  readonly start: number;
  /** A rule may move this on. */
  end: number;

  constructor(source: Source, context: ProseContext, match: RegExpExecArray) {
    this.source = source;
    this.context = context;
    this.start = match.index;
    this.end = match.index + match[0].length;
  }

  get line(): number {
    return this.source.lineAt(this.start);
  }

  get typed(): string {
    return this.source.text.slice(this.start, this.end);
  }

  /** The line, up to the span. */
  get before(): string {
    const seen = this.source.text.slice(Math.max(0, this.start - MAX_LOOKAROUND), this.start);
    return seen.slice(seen.lastIndexOf("\n") + 1);
  }

  /** The rest of the line. */
  get after(): string {
    return this.source.text.slice(this.end, this.end + MAX_LOOKAROUND).split("\n", 1)[0];
  }

  get #margin(): string {
    return LINE_MARGIN.exec(this.before)![0];
  }

  get opensLine(): boolean {
    return this.#margin === this.before;
  }

  get isAlone(): boolean {
    return this.opensLine && this.after.trim() === "";
  }

  /** Whether the next line is indented so far that, after a block, it would be code. */
  get isAboveIndent(): boolean {
    const [, indent = ""] =
      /^.*\n([ \t]*)\S/.exec(this.source.text.slice(this.end, this.end + MAX_LOOKAROUND)) ?? [];
    return indent.replaceAll("\t", "    ").length >= this.#margin.length + 4;
  }

  get isInTable(): boolean {
    return this.before.startsWith("|", this.#margin.length);
  }

  get isInHeading(): boolean {
    return /^#{1,6} /.test(this.before.slice(this.#margin.length));
  }

  /** Some of the span's text, without the marks of the quotes and lists that it stands in. */
  unquoted(part: string): string {
    const margin = this.#margin;
    const depth = margin.split(">").length - 1;
    const indent = margin.replace(/.*> ?/, "").length;
    return part.replace(new RegExp(`\\n(?: *> ?){0,${depth}} {0,${indent}}`, "g"), "\n");
  }

  /** Goes on to the end of the next match of a global pattern, and returns what lay between. */
  extendThrough(closing: RegExp): string | null {
    const from = this.end;
    const close = this.source.find(closing, from);
    if (!close) return null;
    this.end = close.index + close[0].length;
    return this.source.text.slice(from, close.index);
  }

  readWords(words: string): PhrasingContent[] {
    return this.context.readWords(words, this.line, { ...this.context, problems: this.problems });
  }

  warn(message: string, fix: string): void {
    this.problems.push(warning(this.line, message, fix));
  }

  fail(message: string, fix: string): void {
    this.problems.push(error(this.line, message, fix));
  }
}

/** Leaves a span to the parser, and keeps every later rule out of it. */
export const asTyped: SpanRule["read"] = (_, span) => ({ respelt: span.typed });
