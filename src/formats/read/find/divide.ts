import { sum } from "../../../ifs/numbers.ts";
import { MAX_MAPS } from "../../limits.ts";
import { isFullTotal } from "../../probabilities.ts";
import { axisIn, numberIn } from "../names.ts";
import type { Program } from "../parse/program.ts";
import { between, inOrder, spanOf, type Span } from "../parse/spans.ts";
import { isUnknown, type Token, type Value } from "../parse/values.ts";
import { isSameMap, type Finding, type FoundMap, type Search } from "./finding.ts";

const totalOf = (maps: readonly FoundMap[]): number => sum(maps.map(({ p }) => p ?? NaN));

/** `f1` and `A_{2}`, but not `x1` or `vec2`. */
const isNumberedName = ({ kind, text }: Token): boolean =>
  kind === "name" && /^(?!vec|mat|float|f[36])[^xy]*[\d₀-₉]\}?$/i.test(text);

/** A list that may name the maps of a system: `[stem, frond, left, right]`. */
const isRoster = ({ items = [], callee }: Value): boolean =>
  !callee &&
  items.length > 2 &&
  items.every((item) => isUnknown(item) && axisIn(item.text) === undefined);

/** Divides maps that no list holds together into systems. Each of `boundaries` starts a new one. */
export function divider(
  { tokens, source, scopes, values }: Program,
  boundaries: Span[],
): Search["divide"] {
  const rosters = inOrder(values.filter(isRoster));
  const depthOf = (...maps: FoundMap[]): number => scopes.around(spanOf(maps)).length;

  const rosterOf = (maps: FoundMap[], before = Infinity): Value | undefined => {
    const { from, to } = spanOf(maps);
    const namesThem = ({ items }: Value): boolean =>
      items!.length === maps.length &&
      items!.every(({ text }) => source.slice(Math.max(0, from - 200), to).includes(text));
    return between(rosters, to, Math.min(before, to + 2000)).find(namesThem);
  };

  const runsIn = (maps: FoundMap[]): FoundMap[][] => {
    const total = totalOf(maps);
    const numbers = maps.map(({ from }, at) => {
      const lead = between(tokens, Math.max(maps[at - 1]?.to ?? 0, from - 200), from);
      return numberIn(lead.findLast(isNumberedName)?.text);
    });
    const startsSystem = (run: FoundMap[], at: number): boolean => {
      const [beforeLast, last, map, next] = maps.slice(at - 2, at + 2);
      if (run.length < 2 || run.length > MAX_MAPS) return false;
      if (!/\p{L}|\n\s*\n/u.test(source.slice(last.to, map.from))) return false;
      if (run.some((other) => isSameMap(other, map))) return true;
      // One map is no system, so the last is never cut off, and lost.
      if (!next) return false;
      const countsAgain = numbers[at] <= numbers[at - run.length] && numbers[at] < numbers[at - 1];
      const isFull = isFullTotal(totalOf(run)) && total > 1.5 * totalOf(run);
      const changesScope =
        depthOf(last, map) < Math.min(depthOf(beforeLast, last), depthOf(map, next));
      const hasBoundary = between(boundaries, last.to, map.from).length > 0;
      if (countsAgain || isFull || changesScope || hasBoundary) return true;
      return rosterOf(run, map.from) !== undefined;
    };
    const runs: FoundMap[][] = [[]];
    maps.forEach((map, at) => {
      if (startsSystem(runs.at(-1)!, at)) runs.push([]);
      runs.at(-1)!.push(map);
    });
    return runs;
  };

  return (finding: Finding) => {
    if (finding.problems.length > 0 || finding.maps.length < 2) {
      return [{ ...finding, isLoose: true }];
    }
    const runs = finding.maps.length < 4 ? [finding.maps] : runsIn(finding.maps);
    return runs.map((maps, i) => {
      const roster = rosterOf(maps, runs[i + 1]?.[0].from);
      const name = roster?.key ?? finding.name;
      const isWeak = finding.isWeak || maps.length < 2;
      return { ...finding, ...spanOf(maps), maps, problems: [], name, isWeak, isLoose: !roster };
    });
  };
}
