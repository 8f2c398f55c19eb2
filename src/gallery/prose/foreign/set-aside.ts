// Prose quotes languages that no Markdown parser knows: TeX, Liquid, JSX and private notes. Each
// such span is set aside, and the parser sees a placeholder. It alone decides the structure.
import { CODE_MASK, maskCode } from "../parser.ts";
import { Placeholders } from "../placeholders.ts";
import { Source, type Edit } from "../source.ts";
import { placeOnLine } from "../tree.ts";
import { DIALECT_RULES } from "./dialects.ts";
import { javascriptRules } from "./javascript.ts";
import { LINK_RULES } from "./links.ts";
import { MATHS_RULES } from "./maths.ts";
import { noteRules } from "./note-rules.ts";
import { asTyped, ForeignSpan, type Meaning, type ProseContext, type SpanRule } from "./span.ts";
import { tagRules } from "./tags.ts";
import { templateRules } from "./templates.ts";

/** Where a rule can start. */
const OPENER =
  /[%$\\{<![\]^:•【\ue200]|^[-*?1ie]|https?:|www\.|\p{L}(?=[*~])|(?<=[*~])\p{L}|(?<=\]\()./gmu;
const ESCAPE: SpanRule = { pattern: /\\[^\w\s]/y, read: asTyped };
const NOTE_EDGE = /%%|<!--/;
/** Each round parses the whole text again. */
const MAX_ROUNDS = 20;

interface FoundSpan {
  span: ForeignSpan;
  meaning: Meaning;
}

/** Where two rules match at one place, the earlier is tried first. */
function rulesFor(outsideCode: string, source: Source, context: ProseContext): SpanRule[] {
  return [
    ...noteRules(context.syntax),
    ...DIALECT_RULES,
    ...LINK_RULES,
    ...MATHS_RULES,
    ESCAPE,
    ...templateRules(),
    ...(context.syntax === "commonmark" ? tagRules(outsideCode) : []),
    ...javascriptRules(source.text, outsideCode, context),
  ];
}

function findSpans(source: Source, context: ProseContext): FoundSpan[] {
  const outsideCode = maskCode(source.text, context.syntax);
  const rules = rulesFor(outsideCode, source, context);
  const found: FoundSpan[] = [];
  let consumed = 0;
  for (const { index } of outsideCode.matchAll(OPENER)) {
    if (index < consumed) continue;
    for (const { pattern, read, ownsNotes } of rules) {
      pattern.lastIndex = index;
      const match = pattern.exec(source.text);
      if (!match || (!ownsNotes && NOTE_EDGE.test(match[0]))) continue;
      const span = new ForeignSpan(source, context, match);
      const meaning = read(match, span);
      found.push({ span, meaning });
      if (meaning === null) continue;
      consumed = span.end;
      // A backtick in a note has opened code that is not there, so the rest must be parsed again.
      if (meaning === "note" && outsideCode[span.end - 1] === CODE_MASK) return found;
      break;
    }
  }
  return found;
}

/** Leaves a span out, with the space or the line that would be left over. */
function removalOf({ start, end, before, after, isAlone, opensLine }: ForeignSpan): Edit {
  if (isAlone) return { start: start - before.length, end: end + after.length + 1, text: "" };
  if (opensLine) return { start, end: end + after.length - after.trimStart().length, text: "" };
  const takesSpace = before.endsWith(" ") && !/^[\p{L}\p{N}]/u.test(after);
  return { start: takesSpace ? start - 1 : start, end, text: "" };
}

function removalOfNote(note: ForeignSpan): Edit {
  if (!note.isAlone || /^(%%|\[)/.test(note.typed)) return removalOf(note);
  // A comment on a line of its own parts two paragraphs or lists, and so does an empty one.
  const empty = note.context.syntax === "mdx" ? "{}" : "<!---->";
  return { start: note.start, end: note.end, text: empty };
}

function replacementsFor(found: readonly FoundSpan[], placeholders: Placeholders): Edit[] {
  return found.flatMap(({ span, meaning }) => {
    const { start, end, typed, line } = span;
    if (meaning === null || meaning === "note") return [];
    if ("respelt" in meaning) return { start, end, text: meaning.respelt };
    if (meaning.length === 0) return removalOf(span);
    const nodes = meaning.map((node) => placeOnLine(line, node));
    const mayBeBlock = span.isAlone && !span.isAboveIndent;
    return { start, end, text: placeholders.add(typed, nodes, mayBeBlock) };
  });
}

/** The text to parse: without its notes, and with a placeholder for every other foreign span. */
export function setAside(typed: Source, context: ProseContext, placeholders: Placeholders): Source {
  let source = typed;
  for (let round = 1; ; round++) {
    const found = findSpans(source, context);
    const notes = found.filter(({ meaning }) => meaning === "note").map(({ span }) => span);
    // Notes are cut first. The other spans are then found afresh, and report their problems last.
    const settled = notes.length > 0 ? notes : found.map(({ span }) => span);
    if (round === MAX_ROUNDS) {
      notes[0]?.fail("Too many notes hold a backtick that is not closed.", "Close or remove them.");
    }
    for (const span of settled) context.problems.push(...span.problems);
    if (notes.length === 0) return source.edited(replacementsFor(found, placeholders));
    if (round === MAX_ROUNDS) return Source.of("", 1);
    source = source.edited(notes.map(removalOfNote));
  }
}
