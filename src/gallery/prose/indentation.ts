// CommonMark takes four spaces for code. These are the places where they are only tidiness.
import type { Code, Nodes, Table } from "mdast";
import { warning } from "../../formats/problem.ts";
import { PAIRED_TAG } from "./checks/limits.ts";
import { LINE_MARGIN, type ProseContext } from "./foreign/span.ts";
import { maskCode, parse, parseOutline } from "./parser.ts";
import { withoutNotes } from "./private-notes.ts";
import { Source, type Edit } from "./source.ts";
import { endOf, nodesIn, startOf } from "./tree.ts";

/** A fence, maths, a component or a note, each of which would be pointless to show as code. */
const NOT_CODE = /^\s*(```|~~~|\$\$|<[A-Z]\w*[ >][^]*>\s*$|%%[^]*%%\s*$|<!--[^]*-->\s*$)/;
/** Between tags: more tags, a link or a picture, or whole sentences. */
const READS_AS_PROSE = /^\s*<\/?[a-z]|^\s*!?\[.*\]\(|^[^=;{}]*[.!?。][*_"”)]*$/;
const COMPONENT_OPENING = /^\s*<[A-Z][a-z][^<]*(?<!\/)>\s*$/;
const FENCE = /^ {0,3}(```|~~~)/;

/** The whole lines that a node stands on, each with its offset. */
function linesOf(node: Nodes, text: string): { line: string; start: number }[] {
  const first = startOf(node) - (node.position!.start.column - 1);
  const lines = text.slice(first, endOf(node)).matchAll(/^.*$/gm);
  return Array.from(lines, (match) => ({ line: match[0], start: first + match.index }));
}

/** Right-aligned cells push their rows inward. This pulls each back to the outermost. */
function alignRows(table: Table, text: string): Edit[] {
  const rows = linesOf(table, text).map(({ line, start }) => {
    return { start, margin: LINE_MARGIN.exec(line)![0] };
  });
  const narrowest = rows.reduce((width, { margin }) => Math.min(width, margin.length), Infinity);
  return rows.map(({ start, margin }) => {
    // The > of a quotation stays, with one space after it.
    const marks = margin.trimEnd();
    const kept = Math.max(narrowest, marks ? marks.length + 1 : 0);
    return { start: start + kept, end: start + margin.length, text: "" };
  });
}

/** Removes the indentation that made a block code, and whatever more its first line has. */
function unindentCode(code: Code, text: string): Edit[] {
  const contents = code.value.split("\n");
  const extra = /^[ \t]*/.exec(code.value)![0].length;
  return linesOf(code, text).map(({ line, start }, i) => {
    const margin = line.slice(0, line.length - (contents[i] ?? "").length);
    const indent = /( {0,3}\t| {0,4})$/.exec(margin)![0].length;
    const deeper = Math.min(extra, /^[ \t]*/.exec(contents[i] ?? "")![0].length);
    return { start: start + margin.length - indent, end: start + margin.length + deeper, text: "" };
  });
}

/** What a component holds is indented as in MDX. This takes away the indentation of its first line. */
function unindentComponents(text: string): Edit[] {
  const edits: Edit[] = [];
  const outsideCode = maskCode(text, "mdx");
  const lastClosing = outsideCode.search(/<\/[A-Z](?![^]*?<\/[A-Z])/);
  // For each open component: its own indentation, and how much its content loses.
  const open: { base: number; removed?: number }[] = [];
  for (const { 0: typed, 1: spaces, index } of text.matchAll(/^([ \t]*)\S.*/gm)) {
    const line = outsideCode.slice(index, index + typed.length);
    const inner = open.at(-1);
    const base = inner?.base ?? spaces.length;
    if (inner) inner.removed ??= spaces.length - base;
    const cutEnd = Math.min(base + (inner?.removed ?? 0), spaces.length);
    edits.push({ start: index + base, end: index + cutEnd, text: "" });
    if (/<\/[A-Z]/.test(line) && !/<[A-Z]/.test(line)) open.pop();
    const mayBeCode = !inner && /^( {4}|\t)/.test(line);
    if (index < lastClosing && !mayBeCode && COMPONENT_OPENING.test(line)) open.push({ base });
  }
  return edits.filter(({ start, end }) => end > start);
}

function unindentFalseCode(source: Source, { isValidMdx, problems }: ProseContext): Edit[] {
  const { text } = source;
  const lastClosings = new Map(text.matchAll(/<\/(\w+)/g).map((match) => [match[1], match.index]));
  const open = new Set<string>();
  return nodesIn<Nodes>(parse(text, "commonmark")).flatMap((node) => {
    for (const [, slash, name] of node.type === "html" ? node.value.matchAll(PAIRED_TAG) : []) {
      if (slash) open.delete(name);
      else if ((lastClosings.get(name) ?? 0) > startOf(node)) open.add(name);
    }
    if (node.type !== "code" || FENCE.test(text.slice(startOf(node), startOf(node) + 6))) return [];
    const isProseBetweenTags = open.size > 0 && READS_AS_PROSE.test(node.value);
    const holdsNote =
      withoutNotes(node.value) !== node.value || (node.value.includes("{/*") && isValidMdx());
    if (isProseBetweenTags || holdsNote || NOT_CODE.test(node.value)) {
      return unindentCode(node, text);
    }
    if (node.value.startsWith("%%")) {
      const message = "This is indented, so it is shown as code, %% and all.";
      const fix = "Unindent a private note. Put code between lines of ```.";
      problems.push(warning(source.lineAt(startOf(node)), message, fix));
    }
    return [];
  });
}

/** Leaves indentation of four spaces only where code was meant. */
export function unindentProse(source: Source, context: ProseContext): Source {
  if (!/ {4}|\t/.test(source.text)) return source;
  // MDX has no indented code, so it finds the whole of a table.
  const outsideCode = maskCode(source.text, "commonmark");
  const tables = parseOutline(source.text, "mdx")
    .filter((node) => node.type === "table")
    .filter((table) => outsideCode.slice(startOf(table), endOf(table)).includes("|"));
  const aligned = source.edited(tables.flatMap((table) => alignRows(table, source.text)));
  const unindented = aligned.edited(unindentComponents(aligned.text));
  return unindented.edited(unindentFalseCode(unindented, context));
}
