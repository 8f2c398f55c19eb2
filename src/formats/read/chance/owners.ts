import { MAX_MAPS } from "../../limits.ts";
import { hasErrors } from "../../problem.ts";
import type { Finding, Search } from "../find/finding.ts";
import type { Scope } from "../parse/scopes.ts";
import { between, gapSize, grouped, inOrder, nearest, type Span } from "../parse/spans.ts";
import { isNumber, type Value } from "../parse/values.ts";
import { withChances } from "./chances.ts";
import type { Ladder } from "./ladders.ts";
import { columnOf, type WeightList } from "./weights.ts";

/** No real text has more lists or ladders within reach of one system. */
const MAX_CLUES = 99;
/** How many characters into the systems that follow it a list may still name a system's maps. */
const NAMING_DISTANCE = 5000;

const lacksP = ({ maps, problems }: Finding): boolean =>
  maps.length > 1 &&
  maps.length <= MAX_MAPS &&
  !hasErrors(problems) &&
  maps.every(({ p }) => p === undefined);

/** fern, weights and 2, for `fernWeights2`. */
const wordsIn = (name = ""): string[] =>
  [...new Set(name.match(/\p{Lu}?\p{Ll}+|\p{Lu}+|\d+/gu))].map((word) => word.toLowerCase());

/** The numbers that are neither in a map nor a limit of a test. */
export function unusedNumbers({ program, claims }: Search, ladders: readonly Ladder[]): Value[] {
  const ends = new Set(
    ladders.flatMap(({ guards }) => guards.flatMap(({ from, to }) => [from, to])),
  );
  const isUsed = (value: Value): boolean =>
    claims.has(value) || ends.has(value.from) || ends.has(value.to);
  return inOrder(
    program.values.filter((value) => isNumber(value) && !value.isNamed && !isUsed(value)),
  );
}

/** Where a scope has as many lists as systems in want of one, they go in turn. Otherwise, to the nearest. */
function ownersInScope(lists: WeightList[], systems: Finding[]): Finding[] {
  const needy = systems.filter(lacksP);
  const isOneEach =
    lists.length === needy.length &&
    needy.every(({ maps }, i) => columnOf(lists[i].numbers, maps.length));
  return isOneEach ? needy : lists.map((list) => nearest(systems, list)!);
}

/**
 * Shares out a text's lists and ladders among the systems that have no p. Each is within reach of
 * the systems in its home: the innermost scope around it that holds any.
 */
export function withProbabilities(
  all: Finding[],
  search: Search,
  lists: WeightList[],
  ladders: Ladder[],
): Finding[] {
  const { program } = search;
  const { scopes } = program;
  const systems = all.filter(({ isWeak }) => !isWeak);
  if (!systems.some(lacksP)) return all;
  const homes = new Set(systems.flatMap((system) => scopes.around(system)));
  const homeOf = (clue: Span): Scope => scopes.around(clue).find((scope) => homes.has(scope))!;

  // `fern_weights` belongs to `fern_maps` wherever it stands, if no other system has that word.
  const words = systems.flatMap((system) => wordsIn(system.name).map((word) => ({ word, system })));
  const byWord = grouped(systems.length > 1 ? words : [], ({ word }) => word);
  const owners = new Map<WeightList, Finding>();
  for (const list of lists) {
    const namesakes = wordsIn(list.key)
      .map((word) => byWord.get(word))
      .find((some) => some?.length === 1);
    if (namesakes) owners.set(list, namesakes[0].system);
  }
  const unowned = lists.filter((list) => !owners.has(list));
  const listsByHome = grouped(unowned, homeOf);
  for (const [{ from, to }, some] of listsByHome) {
    const inTurn = ownersInScope(some, between(systems, from, to));
    inTurn.forEach((owner, i) => owners.set(some[i], owner));
  }
  const listsByOwner = grouped(lists, (list) => owners.get(list));
  const laddersByHome = grouped(ladders, homeOf);
  const numbers = unusedNumbers(search, ladders);
  const values = inOrder(program.values).filter((value) => !search.claims.has(value));

  const weighed = systems.map((system, i) => {
    if (!lacksP(system)) return system;
    const inReach = <T extends Span>(byHome: Map<Scope, T[]>): T[] =>
      scopes.around(system).flatMap((scope) => byHome.get(scope)?.slice(0, MAX_CLUES) ?? []);
    const holdsAnother = (ladder: Ladder): boolean =>
      gapSize(ladder, system) > 0 && gapSize(ladder, nearest(systems, ladder)!) < 0;
    const from = Math.min(systems[i - 1]?.to ?? 0, system.from);
    const to = Math.max(systems[i + 1]?.from ?? Infinity, system.to);
    return withChances(system, {
      program,
      ladders: inReach(laddersByHome)
        .filter((ladder) => !holdsAnother(ladder))
        .sort((x, y) => gapSize(x, system) - gapSize(y, system)),
      lists: [listsByOwner.get(system) ?? [], program.isRandom ? inReach(listsByHome) : []],
      tokens: between(program.tokens, from, to + NAMING_DISTANCE),
      values: between(values, from, to),
      numbers: between(numbers, from, to).slice(0, 9999),
      hasLists: lists.some(({ size }) => size > 3),
    });
  });
  return inOrder([...weighed, ...all.filter(({ isWeak }) => isWeak)]);
}
