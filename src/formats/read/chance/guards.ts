import { spanOf, type Span } from "../parse/spans.ts";
import { isNumber, markOf, type Value } from "../parse/values.ts";

/** A test that a number, its subject, lies between two others. A `case` has the subject "". */
export interface Guard extends Span {
  subject: string;
  low: number;
  high: number;
  excludesLow: boolean;
  includesHigh: boolean;
}

const MIRRORED = new Map(
  Object.entries({ "<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==" }),
);

/** The test that the number at `at` is a limit of, in whichever way a language writes one. */
export function guardAt(leaves: readonly Value[], at: number, previous?: Guard): Guard | null {
  const { number: limit = 0, line } = leaves[at];
  const mark = (step: number): string => markOf(leaves[at + step]);
  const onLine = (step: number): Value | undefined =>
    leaves[at + step]?.line === line ? leaves[at + step] : undefined;
  const name = (step: number): string => (onLine(step)?.terms ? leaves[at + step].text : "");
  const guard = (first: number, last: number, subject: string, sign: string): Guard => ({
    ...spanOf([leaves[at + first], leaves[at + last]]),
    subject,
    low: sign[0] === "<" ? -Infinity : limit,
    high: sign[0] === ">" ? Infinity : limit,
    excludesLow: sign === ">",
    includesHigh: sign === "<=" || sign === "==",
  });
  const lead = leaves.slice(Math.max(0, at - 6), at).filter((each) => each.line === line);
  const keyword = lead.map(markOf).findLast((text) => /^(for|if|case)$/.test(text));
  if (keyword === "for" || mark(-1) === "..") return null;

  // `IF R = 1`, `r < 0.01`, `(< r 0.01)` and `0.01 > r`
  if (mark(-1) === "=" && /^(if|and|or)$/.test(mark(-3))) return guard(-2, 0, name(-2), "==");
  if (MIRRORED.has(mark(-1)) && leaves[at - 2]?.kind !== "number") {
    return guard(name(-2) ? -2 : -1, 0, name(-2), mark(-1));
  }
  if (MIRRORED.has(mark(-2)) && name(-1)) return guard(-2, 0, name(-1), mark(-2));
  if (MIRRORED.has(mark(1)) && name(2)) return guard(0, 2, name(2), MIRRORED.get(mark(1))!);

  // `case ..<0.01` and `in 2..86`
  if (mark(-1) === "..<") return mark(-2) === "case" ? guard(-1, 0, "", "<") : null;
  const startsLine = lead.every(({ text }) => text === "|");
  if ((startsLine || /^(case|in|of)$/.test(mark(-1))) && mark(1).startsWith("..")) {
    const high = onLine(2)?.number ?? Infinity;
    const range = guard(0, high === Infinity ? 1 : 2, mark(-1) === "in" ? name(-2) : "", ">=");
    return { ...range, high, includesHigh: mark(1) === ".." };
  }

  // `case 1` and `0, 1 =>`
  const afterNumbers = leaves
    .slice(at, at + 12)
    .find((each) => !isNumber(each) && each.text !== "|");
  const isCase = mark(-1) === "case" || (startsLine && /^(=>|:)$/.test(markOf(afterNumbers)));
  const followsCase =
    previous?.subject === "" && previous.includesHigh && previous.to === onLine(-1)?.to;
  return (isCase || followsCase) && Number.isInteger(limit) ? guard(0, 0, "", "==") : null;
}

/** The intersection of `r >= 1 && r <= 7`, or the union of `case 1: case 2:`. */
export function merged(x: Guard, y: Guard, isUnion: boolean): Guard {
  const { low, excludesLow } = x.low < y.low === isUnion ? x : y;
  const { high, includesHigh } = x.high > y.high === isUnion ? x : y;
  return { ...x, to: y.to, low, excludesLow, high, includesHigh };
}
