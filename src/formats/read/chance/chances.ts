import { areaOf } from "../../../ifs/affine.ts";
import { sum } from "../../../ifs/numbers.ts";
import { error, hasErrors, warning, type Problem } from "../../problem.ts";
import type { WeightSource } from "../../provenance.ts";
import { counted } from "../../words.ts";
import { isTyped, type Finding, type FoundMap } from "../find/finding.ts";
import { namesWeights } from "../names.ts";
import type { Program } from "../parse/program.ts";
import { between, spanOf } from "../parse/spans.ts";
import { markOf, type Token, type Value } from "../parse/values.ts";
import { branchesOf, labelsOf, mentionsOf } from "./branches.ts";
import { isChance, isIndex, sharesOf } from "./dice.ts";
import type { Ladder } from "./ladders.ts";
import {
  columnOf,
  hintsAtWeights,
  isCalledWeight,
  looseWeights,
  type WeightList,
} from "./weights.ts";

/** What may give one system its probabilities. */
interface Clues {
  program: Program;
  ladders: Ladder[];
  /** Its own lists, and then those that it may share with other systems. */
  lists: WeightList[][];
  /** The text has a list of weights, if only another system's. */
  hasLists: boolean;
  /** Where its maps may be named. */
  tokens: Token[];
  /** What stands unclaimed between the systems on either side of it. */
  values: Value[];
  numbers: Value[];
}

/** A p for each of `maps`, which are in an order of their own. */
interface Weights extends WeightSource {
  maps: readonly FoundMap[];
  column: number[];
}

const thereAre = (maps: readonly FoundMap[]): string => `There are ${counted(maps.length, "map")}`;

/** The map of each guard and then, if one is left over, that one. Null unless every map has one place. */
function completed(
  branches: (FoundMap | undefined)[],
  maps: readonly FoundMap[],
): FoundMap[] | null {
  const all = [...branches, ...maps.filter((map) => !branches.includes(map))];
  const isWhole = all.length === maps.length && branches.length >= maps.length - 1;
  return isWhole && all.every((map) => map !== undefined) ? all : null;
}

function fromLadder(ladder: Ladder, maps: FoundMap[] | null): Weights | undefined {
  const column = maps && sharesOf(ladder, maps.length);
  if (!column) return undefined;
  // What no guard takes goes to the map that is left over. If there is none, a die may be off by two.
  const rest = column.at(-1)!;
  const isSound =
    ladder.guards.length < maps.length ? rest > 0 : rest < (ladder.otherwise ? 1e-9 : 0.021);
  return isSound ? { by: "ladder", line: ladder.line, maps, column } : undefined;
}

function unmatched({ line, guards, otherwise }: Ladder, maps: readonly FoundMap[]): Problem {
  const branches = counted(guards.length + (otherwise ? 1 : 0), "branch", "branches");
  const message = `${thereAre(maps)}, and ${branches} here that could not be matched to them.`;
  return error(line, message, "");
}

function fromLists(
  tiers: WeightList[][],
  maps: readonly FoundMap[],
): Weights | Problem | undefined {
  const columnFor = (list: WeightList): number[] | null => columnOf(list.numbers, maps.length);
  for (const lists of tiers) {
    const fitting = lists.filter(columnFor);
    const named = fitting.filter(({ key }) => namesWeights(key));
    const [list, ...others] = named.length > 0 ? named : fitting;
    if (!list) continue;
    const column = columnFor(list)!;
    const rival = others.find((other) => String(columnFor(other)) !== String(column));
    if (rival) {
      const message = `${thereAre(maps)}, and more than one list of weights for them.`;
      return error(rival.line, message, "");
    }
    return { by: "list", line: list.line, maps, column };
  }
  return undefined;
}

/** Whatever looks like a probability must have found its map. */
function leftOver(finding: Finding, { lists, ladders, numbers }: Clues): Problem | undefined {
  const { maps } = finding;
  const list = lists.flat().find((each) => each.numbers.length > 2 || namesWeights(each.key));
  if (list) {
    // A list of the right length is left only if it is cut points, which are one fewer than their maps.
    const count = list.numbers.length + Number(list.numbers.length === maps.length);
    const message = `${thereAre(maps)}, but ${counted(count, "weight")}.`;
    return error(list.line, message, "Give one weight for each map.");
  }
  const ladder = ladders.find((each) => isChance(each) && !isIndex(each));
  if (ladder && !isTyped(finding)) return unmatched(ladder, maps);
  const weights = numbers.filter(isCalledWeight);
  if (weights.length < 2) return undefined;
  const message = `${thereAre(maps)}, but the probabilities beside them do not add up to 1`;
  if (!isTyped(finding)) return error(weights[0].line, `${message}.`, "");
  return warning(weights[0].line, `${message}, so p was derived from area.`, "Add a column p.");
}

/** Says that p is left to area, unless nothing suggests that the text has a p of its own. */
function notFound(
  finding: Finding,
  { program, hasLists, tokens, values }: Clues,
): Problem | undefined {
  const { maps, from, to, line, form } = finding;
  const isBranched = between(program.tokens, from, to).some((token) =>
    /^(if|else|case)$/.test(markOf(token)),
  );
  const isChosen = program.isRandom || isBranched;
  // Maps of one area get equal shares, as they do from a plain random choice.
  const areas = new Set(maps.map((map) => areaOf(map).toFixed(3)));
  const outside = tokens.filter((token) => token.to <= from || token.from >= to);
  const isExpected = isChosen || hintsAtWeights(values, outside, maps.length);
  if (!hasLists && (!isExpected || areas.size === 1)) return undefined;
  const message = `${thereAre(maps)}, but how likely each is could not be found`;
  if (form === "formulas" && isChosen && areas.size > 1) return error(line, `${message}.`, "");
  return warning(
    line,
    `${message}, so p was derived from area.`,
    "To choose it yourself, add a column p.",
  );
}

function weightsOf(finding: Finding, clues: Clues): Weights | Problem | undefined {
  const { maps } = finding;
  const { program, ladders } = clues;
  const labels = labelsOf(maps, program);
  const mentions = mentionsOf(maps, labels, clues.tokens, program.source);
  // A list of weights follows the order in which the maps are named, or that of `case 0`, `case 1`.
  let ordered = mentions.length > 0 ? mentions.map(({ map }) => map) : maps;
  let evenly: Weights | undefined;
  for (const ladder of ladders.filter(isIndex)) {
    const cases = completed(branchesOf(ladder, maps, labels, program), maps);
    if (!cases) continue;
    const rank = (map: FoundMap): number => ladder.guards[cases.indexOf(map)]?.low ?? Infinity;
    ordered = cases.toSorted((x, y) => rank(x) - rank(y));
    if (isChance(ladder) && /\d/.test(ladder.die)) evenly = fromLadder(ladder, cases);
    break;
  }

  let broken: Ladder | undefined;
  for (const ladder of ladders) {
    // A lone test such as `count == 32` asks about something else than chance.
    const [{ low, high }, second] = ladder.guards;
    if (isIndex(ladder) || (!second && low === high)) continue;
    const branches = branchesOf(ladder, ordered, labels, program);
    const weights = fromLadder(ladder, completed(branches, maps));
    if (weights) return weights;
    if (isChance(ladder) && branches.filter(Boolean).length > 1) broken ??= ladder;
  }
  if (broken) return unmatched(broken, maps);

  const listed = fromLists(clues.lists, ordered);
  if (listed) return listed;
  const loose = looseWeights(clues.numbers, maps);
  if (!loose) return leftOver(finding, clues) ?? evenly ?? notFound(finding, clues);
  const { line, column, isBeside } = loose;
  return { by: "numbers", line, maps: isBeside ? maps : ordered, column };
}

function weighed(finding: Finding, clues: Clues): Finding {
  const result = weightsOf(finding, clues);
  if (!result) return finding;
  if ("severity" in result) return { ...finding, problems: [...finding.problems, result] };
  const { maps: order, column, ...p } = result;
  const maps = finding.maps.map((map) => ({ ...map, p: column[order.indexOf(map)] }));
  return { ...finding, maps, p };
}

/** Gives maps that have no p the probabilities that stand elsewhere, or says why it cannot. */
export function withChances(finding: Finding, clues: Clues): Finding {
  const { maps, form } = finding;
  const result = weighed(finding, clues);
  if (form !== "formulas" || maps.length < 4 || !hasErrors(result.problems)) return result;
  // A function that scales the picture may be written like the maps. Then only they have a p.
  const [scaling, another] = maps.filter(({ a, b, c, d }) => b === 0 && c === 0 && a * d !== 0);
  if (another || (scaling !== maps[0] && scaling !== maps.at(-1))) return result;
  const rest = maps.filter((map) => map !== scaling);
  const without = weighed({ ...finding, ...spanOf(rest), maps: rest }, clues);
  const total = sum(without.maps.map(({ p }) => p ?? 0));
  return [1, 100].some((whole) => Math.abs(total - whole) < 1e-9) ? without : result;
}
