import { axisIn, inAxisOrder, unnumbered } from "../names.ts";
import { isUnknown, namesIn, type Value } from "../parse/values.ts";
import type { Pair } from "./pairs.ts";

/** 0 for each name that x goes by, and 1 for each of y's. */
export type Axes = Map<string, number>;

const NOT_A_NAME = /[*@/^]|(sin|cos|tan|abs|sqrt|exp)\(/;

/** The two unknowns of a pair. In `y = c*old + d*y`, only the first side has both under their own names. */
function unknownsOf({ sides: [x, y] }: Pair): string[] {
  const all = namesIn(x, y);
  const isShared = namesIn(x).some((name) => y.terms?.has(name));
  return all.length === 2 || !isShared ? all : namesIn(x);
}

/** Which unknowns are x, and which are y. Pairs that mix two unknowns show it best. */
export function axesOf(pairs: readonly Pair[], values: readonly Value[]): Axes {
  const axes: Axes = new Map();
  const copies = values.filter((value) => value.key && isUnknown(value));
  const copied = new Set(copies.map(({ key, text }) => `${key}=${text}`));
  const isMixed = ({ sides }: Pair): boolean => sides.some((side) => namesIn(side).length === 2);
  for (const pair of [...pairs.filter(isMixed), ...pairs]) {
    const names = unknownsOf(pair);
    if (names.length !== 2 || names.some((name) => axes.has(name) || NOT_A_NAME.test(name))) {
      continue;
    }
    const [u, v] = names;
    const isOneAxis = axisIn(u) !== undefined && axisIn(u) === axisIn(v);
    if (isOneAxis && unnumbered(u) !== unnumbered(v)) continue;
    // The unknown that a side's result goes back into is that side's own.
    const isOwn = (name: string, side: 0 | 1): boolean =>
      pair.sides[side].key === name || copied.has(`${name}=${pair.sides[side].key}`);
    const byTarget = Number(isOwn(v, 0) || isOwn(u, 1)) - Number(isOwn(u, 0) || isOwn(v, 1));
    const isSwapped = (byTarget || inAxisOrder(u, v)) > 0;
    axes.set(u, Number(isSwapped)).set(v, Number(!isSwapped));
  }
  // `t = x` keeps the old x while the new one is worked out.
  for (const { key, text } of copies) {
    if (axes.has(text) && !axes.has(key!)) axes.set(key!, axes.get(text)!);
  }
  for (const { key, text } of copies) {
    if (axes.has(key!) && !axes.has(text) && axisIn(text) === axes.get(key!)) {
      axes.set(text, axes.get(key!)!);
    }
  }
  return axes;
}
