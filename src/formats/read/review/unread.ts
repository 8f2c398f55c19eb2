import { COLUMNS } from "../../../ifs/affine.ts";
import { sum } from "../../../ifs/numbers.ts";
import { MAX_MAPS } from "../../limits.ts";
import { rounded } from "../../numbers.ts";
import { error, hasErrors, isSound, warning } from "../../problem.ts";
import { quoted } from "../../words.ts";
import type { Ladder } from "../chance/ladders.ts";
import { unusedNumbers } from "../chance/owners.ts";
import type { Finding, Search } from "../find/finding.ts";
import { scalesDown } from "../find/pairs.ts";
import { between, inOrder, nearest, startsIn } from "../parse/spans.ts";
import type { Token } from "../parse/values.ts";

/** So many distinct fractions, within so many lines, are more often a system than a plot's settings. */
const CLUSTER_SIZE = 4;
const CLUSTER_LINES = 12;
const MAX_WARNINGS = 5;

/** Unless p shows that every map is there, a fraction just beside them may be one that is not. */
export function reportMissedMaps(findings: Finding[], search: Search, ladders: Ladder[]): void {
  const numbers = unusedNumbers(search, ladders).filter(
    ({ number }) => number && Math.abs(number) < 1,
  );
  const fractions = inOrder([...numbers, ...search.program.values.filter(scalesDown)]);
  const strong = findings.filter(({ isWeak }) => !isWeak);
  strong.forEach(({ maps, from, to, isLoose, problems }, i) => {
    const weights = maps.map(({ p }) => p ?? 0);
    const isShort = sum(weights) < 0.995 && (weights[0] === 0 || new Set(weights).size > 1);
    if (!isLoose || !isShort || hasErrors(problems) || maps.length > MAX_MAPS) return;
    const margin = (1.5 * (to - from)) / maps.length;
    const start = Math.max(from - margin, strong[i - 1]?.to ?? 0);
    const end = Math.min(to + margin, strong[i + 1]?.from ?? Infinity);
    const stray = between(fractions, start, end).find((value) => !startsIn(value, maps));
    if (!stray) return;
    const message = `There are ${maps.length} maps, and beside them ${quoted(stray.text)}, which may be part of another.`;
    problems.push(error(stray.line, message, ""));
  });
}

const sizeOf = (number = 0): number => rounded(Math.abs(number), 6);

/** A system's numbers, and the running totals of its p from either end. */
function sizesIn({ maps }: Finding): number[] {
  let total = 0;
  return maps.flatMap((map) => {
    total += map.p ?? 0;
    return [total, 1 - total, ...COLUMNS.map((key) => map[key])].map(sizeOf);
  });
}

/** Warns the nearest of `kept` of fractions that no system used, if they cluster or look like maps. */
export function reportUnread(
  kept: Finding[],
  found: Finding[],
  all: Finding[],
  fractions: Token[],
): void {
  const used = new Set(found.flatMap(sizesIn));
  const unused = fractions.filter(
    (each) => each.number! < 1 && !used.has(sizeOf(each.number)) && !startsIn(each, found),
  );
  const noticed = all.filter(({ isWeak, maps }) => isWeak && maps.length > 1);
  const sound = inOrder(kept.filter(isSound));
  let warnings = 0;
  let lastLine = -Infinity;
  for (const [at, first] of unused.entries()) {
    if (warnings === MAX_WARNINGS) return;
    if (first.line - lastLine < CLUSTER_LINES) {
      lastLine = first.line;
      continue;
    }
    const cluster = unused
      .slice(at, at + 99)
      .filter(({ line }) => line - first.line < CLUSTER_LINES);
    const texts = [...new Set(cluster.map(({ number }) => sizeOf(number)))];
    if (texts.length < CLUSTER_SIZE && !startsIn(first, noticed)) continue;
    const message = `Fractions from this line on were not used: ${texts.slice(0, 6).join(", ")}.`;
    const fix = "If they are maps or probabilities, type their table out.";
    nearest(sound, first)?.problems.push(warning(first.line, message, fix));
    lastLine = first.line;
    warnings++;
  }
}
