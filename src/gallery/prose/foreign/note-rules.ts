// What an author wrote for no reader. It is cut before anything else can copy it.
import { quoted } from "../../../formats/words.ts";
import type { Syntax } from "../parser.ts";
import { isLiteralPercents } from "../private-notes.ts";
import { textNode } from "../tree.ts";
import { ForeignSpan, type SpanRule } from "./span.ts";

const SHOW_FIX = "To show the signs, write \\%\\%.";
const CLOSE_FIX = `End each note with %%. ${SHOW_FIX}`;
const PARAGRAPH_END = /\n[\s>]*\n/g;

function extendUnclosedNote(span: ForeignSpan, followsNote: boolean): void {
  const { source, opensLine } = span;
  const rest = opensLine ? "file" : "paragraph";
  // An earlier stray one would have turned every later note inside out.
  if (followsNote) {
    span.fail("This %% has no partner, so it is not clear which words are private.", CLOSE_FIX);
  } else {
    const message = `This private note is never closed, so the rest of the ${rest} is left out.`;
    span.warn(message, CLOSE_FIX);
  }
  const paragraphEnd = opensLine ? null : source.find(PARAGRAPH_END, span.end);
  span.end = paragraphEnd?.index ?? source.text.length;
}

/** a %%b%% c → a c. The rule remembers whether it has cut a note, so each pass needs its own. */
function obsidianNotes(): SpanRule["read"] {
  let hasCut = false;
  return (_, span) => {
    const text = span.source.text;
    const close = text.indexOf("%%", span.end);
    const runsOn = close < 0 || text.slice(span.end, close).search(PARAGRAPH_END) >= 0;
    if (isLiteralPercents(text, span.start) && (runsOn || isLiteralPercents(text, close))) {
      span.warn("This %% is shown, since it seems not to start a private note.", SHOW_FIX);
      return [textNode("%%")];
    }
    if (close < 0) extendUnclosedNote(span, hasCut);
    else span.end = close + 2;
    if (close >= 0 && runsOn && !span.opensLine) {
      const message =
        "This private note runs on into a later paragraph, and all of it is left out.";
      span.warn(message, CLOSE_FIX);
    } else if (/^%%\w[^]* %%$/.test(span.typed) && /^\w/.test(span.after)) {
      // "%%mine or %%yours" may be two words, each with a prefix.
      span.warn(`${quoted(span.typed)} is taken for a private note, and left out.`, SHOW_FIX);
    }
    if (/^%(?!%)/.test(span.after)) span.end++;
    hasCut = true;
    return "note";
  };
}

/** A note from `pattern` to `closing`. If it is never closed, the build stops. */
function delimitedNote(pattern: RegExp, closing: RegExp, closer: string): SpanRule {
  const read: SpanRule["read"] = ([opener], span) => {
    if (span.extendThrough(closing) !== null) return "note";
    span.fail(`The comment that ${opener} starts is never closed.`, `End it with ${closer}.`);
    span.end = span.source.text.length;
    return "note";
  };
  return { pattern, read };
}

export function noteRules(syntax: Syntax): SpanRule[] {
  const htmlComment = delimitedNote(/<!--(?!-->)/y, /(?<=<!--)-?>|-->/g, "-->");
  const rules: SpanRule[] = [
    { pattern: /%%/y, read: obsidianNotes() },
    ...(syntax === "commonmark" ? [htmlComment] : []),
    delimitedNote(/\{%-?\s*comment\s*-?%\}/y, /\{%-?\s*endcomment\s*-?%\}/g, "{% endcomment %}"),
    delimitedNote(/\{%-?\s*#/y, /%\}/g, "%}"),
    delimitedNote(/\{::comment\}/y, /\{:\/(comment)?\}/g, "{:/comment}"),
    delimitedNote(
      /\{\{[<%]\s*comment\s*[>%]\}\}/y,
      /\{\{[<%]\s*\/\s*comment\s*[>%]\}\}/g,
      "{{< /comment >}}",
    ),
    delimitedNote(/\{\{-? ?\/\*/y, /\*\/ ?-?\}\}/g, "*/}}"),
    delimitedNote(/\{>>/y, /<<\}/g, "<<}"),
    delimitedNote(/\{#(?=\s)/y, /#\}/g, "#}"),
    {
      // {/* a note */}
      pattern: /\{\s*\/\*/y,
      read: (_, span) =>
        span.extendThrough(/\*\/\s*\}?/g) !== null && span.typed.endsWith("}") ? "note" : null,
    },
    {
      // [//]: # (a note)
      pattern: /\[(?:\/\/|comment|_?)\]: *(?:#|<>)(?: .*)?$/imy,
      read: (_, span) => (span.opensLine ? "note" : null),
    },
  ];
  return rules.map((rule) => ({ ...rule, ownsNotes: true }));
}
