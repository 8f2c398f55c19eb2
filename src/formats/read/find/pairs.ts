// Finds two expressions that stand together as x′ and y′ would:
//
//   nx = 0.85*x + 0.04*y; ny = -0.04*x + 0.85*y + 1.6    →    a pair, in the style "nx,ny"
import { axisIn, inAxisOrder, unnumbered } from "../names.ts";
import type { Program } from "../parse/program.ts";
import { inOrder, spanOf, type Span } from "../parse/spans.ts";
import { isScalar, isUnknown, markOf, namesIn, type Value } from "../parse/values.ts";

export interface Pair extends Span {
  sides: [x: Value, y: Value];
  /** How it is written, which the maps of one program mostly share. */
  style: string;
}

const BREAK = /^(if|else|case|def|return|for|\?|=>|[<>]=?|==)$/;

const pairOf = (x: Value, y: Value, style: string): Pair => ({
  ...spanOf(inOrder([x, y])),
  sides: [x, y],
  style,
});

/** Whether it takes a fraction of some unknown, as nearly every map does. */
export function scalesDown({ terms }: Value): boolean {
  return [...(terms ?? [])].some(([name, factor]) => name && factor !== 0 && Math.abs(factor) < 1);
}

/** The assignments among some items, in runs that no branch interrupts. */
function assignmentRuns(items: readonly Value[]): Value[][] {
  const runs: Value[][] = [[]];
  for (const item of items) {
    if (item.key && isScalar(item)) runs.at(-1)!.push(item);
    else if (BREAK.test(markOf(item))) runs.push([]);
  }
  return runs;
}

/** "u v", for each two names that take formulas one after the other. They are a pair wherever they meet. */
function partnersIn(run: readonly Value[]): string[] {
  return run.slice(1).flatMap((y, at) => {
    const x = run[at];
    const isSameAxis = x.key === y.key || (axisIn(x.key!) ?? NaN) === axisIn(y.key!);
    return scalesDown(x) && scalesDown(y) && !isSameAxis ? `${x.key} ${y.key}` : [];
  });
}

function assignedPairs(run: Value[], partners: ReadonlySet<string>): Pair[] {
  const hasBothLetters = [0, 1].every((axis) => run.some(({ key }) => axisIn(key!) === axis));
  /** nx and ny, or p[0] and p[1]. */
  const areTwins = (x: string, y: string): boolean => {
    const axes = [x, y].map(axisIn);
    if (axes[0] !== axes[1]) return !axes.includes(undefined) && x.length === y.length;
    return x !== y && unnumbered(x) === unnumbered(y) && (axes[0] === undefined || !hasBothLetters);
  };
  const pairs: Pair[] = [];
  const paired = new Set<Value>();
  const pairUp = (goTogether: (x: string, y: string) => boolean): void => {
    for (let at = 1; at < run.length; at++) {
      const sides = run.slice(at - 1, at + 1);
      const isMap = sides.some(scalesDown) || sides.every(({ terms }) => terms && terms.size > 1);
      const isTaken = sides.some((side) => paired.has(side));
      if (!isMap || isTaken || !goTogether(sides[0].key!, sides[1].key!)) continue;
      const [x, y] = sides.sort((u, v) => inAxisOrder(u.key, v.key));
      paired.add(x).add(y);
      pairs.push(pairOf(x, y, [unnumbered(x.key), unnumbered(y.key)].sort().join()));
    }
  };
  // An x that comes before its y has the first claim on it.
  pairUp((x, y) => areTwins(x, y) && inAxisOrder(x, y) < 0);
  pairUp((x, y) => areTwins(x, y) || partners.has(`${x} ${y}`));
  return pairs;
}

/** The expressions among some items, in the runs that are listed together, as in `draw(n, X, Y)`. */
function listedRuns(all: readonly Value[], source: string): Value[][] {
  // The bars of a table list its cells, as commas do.
  const items = all.filter((item) => markOf(item) !== "|");
  const runs: Value[][] = [[]];
  items.forEach((item, at) => {
    const last = runs.at(-1)!.at(-1);
    const gap = source.slice(last?.to ?? item.from, item.from);
    // In Lisp's `(list X Y)`, and in `print X Y`, the first name is no coordinate.
    const isTwo = items.length === 2 || (items.length === 3 && at === 2 && isUnknown(items[0]));
    const isSpaced = last && !/[\n\r;]/.test(gap) && !isUnknown(last);
    const isListed = isScalar(item) && !item.key;
    if (!isListed || !(isTwo || isSpaced || /,|^ *\| *$/.test(gap))) runs.push([]);
    if (isListed) runs.at(-1)!.push(item);
  });
  return runs;
}

function listedPair(run: Value[], style: string): Pair[] {
  const places = [...run.keys()].filter((at) => scalesDown(run[at]) || namesIn(run[at]).length > 1);
  if (run.length < 2 || places.length === 0 || places.at(-1)! - places[0] > 1) return [];
  // A lone formula is a stem's y, and the number before it is its x.
  const first = places.length === 2 ? places[0] : Math.max(0, places[0] - 1);
  const [x, y] = run.slice(first);
  return places.length === 2 || scalesDown(x) || scalesDown(y) ? [pairOf(x, y, style)] : [];
}

export function pairsIn({ values, source }: Program): Pair[] {
  const lists = values.filter(
    ({ items, isNamed }) => !isNamed && items?.some(({ terms }) => terms),
  );
  const listed = lists.flatMap(({ items, callee = "" }) =>
    listedRuns(items!, source).flatMap((run) => listedPair(run, callee)),
  );
  const runs = lists.flatMap(({ items }) => assignmentRuns(items!));
  const partners = new Set(runs.flatMap(partnersIn));
  return inOrder([...listed, ...runs.flatMap((run) => assignedPairs(run, partners))]);
}
