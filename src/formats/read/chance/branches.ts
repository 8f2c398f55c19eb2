import type { FoundMap } from "../find/finding.ts";
import { unnumbered } from "../names.ts";
import type { Program } from "../parse/program.ts";
import { between, grouped, inOrder, spanOf, type Span } from "../parse/spans.ts";
import { markOf, type Token } from "../parse/values.ts";
import type { Ladder } from "./ladders.ts";

/** The words by which each map is known. */
type Labels = Map<string, FoundMap>;
type Mention = Span & { map: FoundMap };
type Branches = (FoundMap | undefined)[];

/** How many characters before a map its name may stand. */
const MAX_LEAD = 600;

const wordOf = ({ kind, text }: Token): string =>
  kind === "name" || kind === "text" ? text.replace(/^.*[.:]/, "") : "";

/** For each group of tokens, the names and strings that no other group has. */
function ownWords(groups: readonly Token[][]): string[][] {
  const words = groups.map((tokens) => [...new Set(tokens.map(wordOf))].filter(Boolean));
  const uses = grouped(words.flat(), (word) => word);
  return words.map((some) => some.filter((word) => uses.get(word)!.length === 1));
}

/** The words just before each map that stand before no other, as in `def stem(x, y)`. */
export function labelsOf(maps: readonly FoundMap[], { tokens }: Program): Labels {
  const leads = maps.map(({ from }, i) =>
    between(tokens, Math.max(maps[i - 1]?.to ?? 0, from - MAX_LEAD), from),
  );
  // The first lead has no sure start, so it is as long as the others, or named like them.
  const others = leads.slice(1);
  const start = leads[0].length - Math.max(...others.map(({ length }) => length));
  const words = new Set(others.flat().map(wordOf));
  const stems = new Set([...words].filter((word) => /\d/.test(word)).map(unnumbered));
  const isNamedAlike = (word: string): boolean =>
    /\d/.test(word) && stems.has(unnumbered(word)) && !words.has(word);
  leads[0] = leads[0].filter((token, at) => at >= start || isNamedAlike(wordOf(token)));
  return new Map(ownWords(leads).flatMap((own, i) => own.map((word) => [word, maps[i]])));
}

/** Where all the maps are named together, as in `[frond, left, right, stem]`. Empty if nowhere. */
export function mentionsOf(
  maps: readonly FoundMap[],
  labels: Labels,
  tokens: Token[],
  source: string,
): Mention[] {
  const { from } = maps[0];
  const lastFrom = maps.at(-1)!.from;
  const mentions = tokens
    .filter((token) => (token.from > lastFrom || token.to < from) && labels.has(wordOf(token)))
    .slice(0, 999)
    .map((token) => ({ ...spanOf([token]), map: labels.get(wordOf(token))! }));
  const runs = mentions
    .map((_, at) => mentions.slice(at, at + maps.length))
    .filter((run) => new Set(run.map(({ map }) => map)).size === maps.length);
  // The names of a list have the same mark after each, and are close together, after the maps.
  const penaltyOf = (run: Mention[]): number => {
    const marks = new Set(run.slice(0, -1).map(({ to }) => source[to]));
    const isSpread = run.at(-1)!.line - run[0].line > maps.length;
    return 4 * marks.size + 2 * Number(run[0].from < from) + Number(isSpread);
  };
  return runs.sort((x, y) => penaltyOf(x) - penaltyOf(y))[0] ?? [];
}

/** The text that each guard leads to. */
function bodiesOf({ guards, otherwise, isPostfix }: Ladder, source: string): Omit<Span, "line">[] {
  const length = Math.max(200, ...guards.slice(1).map(({ from }, i) => 2 * (from - guards[i].to)));
  return guards.map(({ from, to }, i) => {
    if (!isPostfix) return { from: to, to: guards[i + 1]?.from ?? otherwise?.from ?? to + length };
    return {
      from: guards[i - 1]?.to ?? Math.max(from - length, source.lastIndexOf("\n", from)),
      to: from,
    };
  });
}

/** `k = 3`, `k = 0`, `k = 1`: a number at one place in every branch, which picks a different map in each. */
function byIndex(bodies: readonly Token[][], ordered: readonly FoundMap[]): Branches | undefined {
  const numbers = bodies.map((body) =>
    body.flatMap(({ number }) => (Number.isInteger(number) ? number! : [])),
  );
  for (const at of numbers[0].slice(0, 9).keys()) {
    const indexes = numbers.map((some) => some[at]);
    const first = indexes.includes(0) ? 0 : 1;
    const maps = indexes.map((index) => ordered[index - first]);
    if (maps.every(Boolean) && new Set(maps).size === maps.length) return maps;
  }
  return undefined;
}

/** The map that each guard leads to: written in its branch, named there, or picked by its place in `ordered`. */
export function branchesOf(
  ladder: Ladder,
  ordered: readonly FoundMap[],
  labels: Labels,
  { tokens, source }: Program,
): Branches {
  const { guards, otherwise, isPostfix } = ladder;
  const maps = inOrder(ordered);
  const spans = bodiesOf(ladder, source);
  const written = spans.map(({ from, to }) => between(maps, from, to));
  const last = guards.length - 1;
  // The maps of a table that is given by columns all start at one place.
  const hasPlaces = maps[0].from !== maps.at(-1)!.from;
  if (hasPlaces && written.slice(0, Math.max(1, last)).some(({ length }) => length > 0)) {
    return written.map((some, i) => (some.length > 1 && i < last ? undefined : some[0]));
  }

  const bodies = spans.map(({ from, to }) => between(tokens, from, to));
  if (last > 0 && !isPostfix) {
    // The last branch has no sure end, so it is taken to be as long as the others.
    const body = bodies.pop()!.slice(0, Math.max(...bodies.map(({ length }) => length)));
    const end = body.findIndex((token) => markOf(token) === "def");
    bodies.push(end < 0 ? body : body.slice(0, end));
  }
  const named = ownWords(bodies).map((words) =>
    labels.get(words.find((word) => labels.has(word)) ?? ""),
  );
  if (named.some(Boolean)) return named;
  if (otherwise) bodies.push(between(tokens, otherwise.to, otherwise.to + 200));
  return byIndex(bodies, ordered)?.slice(0, guards.length) ?? named;
}
