import { COEFFICIENTS, COLUMNS } from "../../../ifs/affine.ts";
import { rounded } from "../../numbers.ts";
import { weigh } from "../../probabilities.ts";
import { isSound, note } from "../../problem.ts";
import type { TypedRow } from "../../table.ts";
import { isTyped, type Finding } from "../find/finding.ts";

const keyOf = (map: TypedRow): string => COEFFICIENTS.map((key) => rounded(map[key], 9) + 0).join();
const hasP = ({ maps }: Finding): boolean => maps[0].p !== undefined;
const isByLadder = ({ p }: Finding): boolean => p?.by === "ladder";

/** Whether two findings of the same maps differ in p by more than a die that is off by one. */
function differInP(x: Finding, y: Finding): boolean {
  // A program's ladder overrules a list in the same program.
  if (isByLadder(x) !== isByLadder(y) && !isTyped(x) && !isTyped(y)) return false;
  if (![x, y].every((each) => hasP(each) && isSound(each))) return false;
  const shares = new Map(weigh(x.maps).rows.map(({ p }, i) => [keyOf(x.maps[i]), p]));
  return weigh(y.maps).rows.some(
    ({ p }, i) => Math.abs(p - shares.get(keyOf(y.maps[i]))!) > 0.0201,
  );
}

/** What makes one finding of a system better than another, the weightiest first. */
const CRITERIA = [
  isSound,
  hasP,
  (finding: Finding) => hasP(finding) && finding.problems.length === 0,
  isTyped,
  isByLadder,
];

function isBetter(x: Finding, y: Finding): boolean {
  return CRITERIA.find((meets) => meets(x) !== meets(y))?.(x) ?? false;
}

/** Whether what could not be read has the numbers of a system that could, which then gets a note. */
function isRepeat({ from, to, line }: Finding, sound: readonly Finding[], source: string): boolean {
  const numbers = source.slice(from, Math.min(to, from + 9999)).match(/\d*\.\d+/g) ?? [];
  const twin = sound.find(({ maps }) => {
    const own = new Set(maps.flatMap((map) => COLUMNS.map((key) => Math.abs(map[key] ?? 0))));
    return numbers.filter((number) => own.has(Number(number))).length >= 0.75 * numbers.length;
  });
  if (numbers.length > 0 && twin?.problems.every(({ severity }) => severity !== "note")) {
    const message = "The same numbers come again here, in a form that was not read.";
    twin.problems.push(note(line, message, "If that is meant as another table, type it out."));
  }
  return twin !== undefined;
}

/** One finding for each distinct table, in the place and with the name of its first appearance. */
export function distinct(findings: readonly Finding[], source: string): Finding[] {
  const kept: Finding[] = [];
  const placesByMaps = new Map<string, number[]>();
  for (const finding of findings) {
    const key = finding.maps.map(keyOf).sort().join(";");
    // Two pupils may hand in the same table.
    const places = key && !finding.submission ? (placesByMaps.get(key) ?? []) : [];
    const at = places.find((place) => !differInP(kept[place], finding));
    if (at === undefined) {
      placesByMaps.set(key, [...places.slice(0, 9), kept.length]);
      kept.push(finding);
    } else if (isBetter(finding, kept[at])) {
      const { title = finding.title, name = finding.name } = kept[at];
      kept[at] = { ...finding, title, name };
    }
  }
  const sound = kept.filter(isSound).slice(0, 20);
  const isTypingSlip = (finding: Finding): boolean => isTyped(finding) && sound.every(isTyped);
  return kept.filter(
    (each) => isSound(each) || isTypingSlip(each) || !isRepeat(each, sound, source),
  );
}

/** Weak findings count only if there is nothing else, and the text has few words besides. */
export function convincing(findings: Finding[], wordCount: number): Finding[] {
  const strong = findings.filter(({ isWeak }) => !isWeak);
  if (strong.length === 0) return wordCount < 60 ? findings : [];
  // Beside a typed table, or where there is little but rows, a whole row is never beside the point.
  const isAllTyped = strong.every(isTyped);
  const isStrayRow = (finding: Finding): boolean =>
    (isAllTyped && isTyped(finding)) || (wordCount < 9 && finding.order.by === "usual");
  return findings.filter((each) => !each.isWeak || (each.maps.length > 0 && isStrayRow(each)));
}
