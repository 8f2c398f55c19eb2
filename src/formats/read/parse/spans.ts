/** A stretch of the text, and the line on which it starts. */
export interface Span {
  from: number;
  to: number;
  line: number;
}

/** From the start of the first to the end of the last. */
export function spanOf(spans: readonly Span[]): Span {
  return { from: spans[0].from, to: spans[spans.length - 1].to, line: spans[0].line };
}

/** How many of some spans, in order, start before an offset. */
export function countBefore(spans: readonly Span[], offset: number): number {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle].from < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Those of some spans, in order, that start in a stretch of the text. */
export function between<T extends Span>(spans: readonly T[], from: number, to: number): T[] {
  return spans.slice(countBefore(spans, from), countBefore(spans, to));
}

/** Whether `place` starts inside one of some spans, in order. */
export const startsIn = (place: Span, spans: readonly Span[]): boolean =>
  spans[countBefore(spans, place.from + 1) - 1]?.to > place.from;

/** The characters between two spans. Negative if they overlap. */
export const gapSize = (x: Span, y: Span): number => Math.max(x.from - y.to, y.from - x.to);

/** Of some spans, in order, the one that is closest to `place`. */
export function nearest<T extends Span>(spans: readonly T[], place: Span): T | undefined {
  const count = countBefore(spans, place.from);
  const neighbours = spans.slice(Math.max(0, count - 1), count + 1);
  return neighbours.sort((x, y) => gapSize(x, place) - gapSize(y, place))[0];
}

export const inOrder = <T extends Span>(spans: readonly T[]): T[] =>
  spans.toSorted((x, y) => x.from - y.from);

export function grouped<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return groups;
}
