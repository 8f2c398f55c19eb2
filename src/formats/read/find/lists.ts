// Finds maps that are each a list or a record. Those in one list, or one block, are one system:
//
//   fern = [[0, 0, 0, 0.16, 0, 0], [0.85, 0.04, -0.04, 0.85, 0, 1.6]]    →    two maps, named fern
import { COEFFICIENTS } from "../../../ifs/affine.ts";
import { MAX_MAPS } from "../../limits.ts";
import { couldBeWeights } from "../../probabilities.ts";
import { namesWeights, rolesOf, SCENERY, unnumbered, type Role } from "../names.ts";
import { grouped, inOrder, spanOf } from "../parse/spans.ts";
import {
  childrenOf,
  intoRows,
  leavesOf,
  listOf,
  markOf,
  numbersOf,
  type Value,
} from "../parse/values.ts";
import { fromCandidates, type MapCandidate } from "./candidates.ts";
import type { Finding, Search } from "./finding.ts";
import { isField, recordsIn } from "./records.ts";
import { roleFaults } from "./row.ts";
import { shapeIn } from "./shapes.ts";

/** Keys that say what a list is, and not what it is called. */
const GENERIC =
  /^(maps|rows|table|transforms|transformations|functions|coefficients|ifs|data|matrix)$/i;
/** No larger value is one map. */
const MAP_SIZE = 60;

const candidateOf = (value: Value): MapCandidate => ({ ...spanOf([value]), value });

/** Whether a list beside a map is written like it, and so was meant as one. */
function isAlike(list: Value, map: Value): boolean {
  const isSameKind = list.callee === map.callee && unnumbered(list.key) === unnumbered(map.key);
  if (!isSameKind || list.isNamed || list.size > 99 || namesWeights(list.key)) return false;
  const leaves = leavesOf(list);
  const numbers = leaves.flatMap(({ number }) => number ?? []);
  const least = list.callee || list.key ? 1 : 4;
  return numbers.length >= least && !leaves.some(markOf) && !couldBeWeights(numbers);
}

/** Lists that stand next to a map and look like it, but in which none was found. */
function misfits(items: readonly Value[], found: readonly MapCandidate[][]): Value[] {
  const places = [...items.keys()].filter((at) => items[at].items);
  const isBesideMap = (at: number, other: number): boolean =>
    Math.abs(other - at) < 4 &&
    found[other][0]?.value === items[other] &&
    isAlike(items[at], items[other]);
  const isMisfit = (at: number, i: number): boolean =>
    found[at].length === 0 && (isBesideMap(at, places[i - 1]) || isBesideMap(at, places[i + 1]));
  return places.filter(isMisfit).map((at) => items[at]);
}

/** A long list of numbers, cut into rows of seven or six. */
function cutIntoRows(list: Value): Value[] | null {
  const { items = [] } = list;
  if (items.length < 12 || items[0].items || items[0].key) return null;
  const numbers = numbersOf(list, 7 * MAX_MAPS);
  if (!numbers || numbers.every(Number.isInteger)) return null;
  const hasWeights = [6, 0].some((at) => couldBeWeights(numbers.filter((_, i) => i % 7 === at)));
  const width = numbers.length % 7 === 0 && hasWeights ? 7 : 6;
  return numbers.length % width === 0 ? intoRows(leavesOf(list), width) : null;
}

/** `["a", "b", "c", "d", "e", "f"]` */
function headerIn({ items }: Value): Role[] | undefined {
  const isNames = items?.every(({ kind }) => kind === "text" || kind === "polynomial");
  const roles = isNames ? rolesOf(items!.map(({ text }) => text)) : [];
  return roleFaults(roles, 1).length === 0 ? roles : undefined;
}

/** `def affine(a=0, b=0, c=0, d=0, e=0, f=0)` */
const defaultsToZero = ({ callee, items }: Value): boolean =>
  callee !== undefined &&
  COEFFICIENTS.every((letter) => items!.some(({ key, number }) => key === letter && number === 0));

export function findLists({ program, claims, conventionAt, divide }: Search): Finding[] {
  const hasDefaults = program.values.some(defaultsToZero);
  const findings: Finding[] = [];

  const addSystem = (
    maps: MapCandidate[],
    items: Value[],
    isRoot: boolean,
    name?: string,
  ): void => {
    // A list of maps is one system. Among statements there may be several.
    const hasKeywords = items.some((item) => /[^:]/.test(markOf(item)));
    const { from, to } = spanOf(maps);
    const hasAlternatives = /^# *el(se|if)\b/m.test(program.source.slice(from, to));
    const isLoose = isRoot || hasKeywords || hasAlternatives || items.length > maps.length + 2;
    const byKind = grouped(maps, ({ shape }) => isLoose && (shape?.kind ?? "row"));
    for (const group of byKind.values()) {
      const convention = conventionAt(spanOf(group));
      if (hasDefaults) convention.absent = [...COEFFICIENTS];
      const finding = { ...fromCandidates(group, convention, headerIn(items[0])), name };
      if (!finding.isWeak) claims.add(group.map(({ value }) => value));
      for (const each of isLoose ? divide(finding) : [finding]) findings.push(each);
    }
  };

  const recordsOf = (value: Value, items: Value[]): MapCandidate[] => {
    const mayOmit = hasDefaults && value.callee !== undefined;
    const fields = items.filter(isField);
    if (fields.length < (mayOmit ? 1 : 4)) return [];
    const records = recordsIn(items, conventionAt(spanOf(fields)), mayOmit).filter(
      ({ cells }) => !claims.has(cells[0]),
    );
    const isWholeList = records.length === 1 && value !== program.root && value.size < MAP_SIZE;
    return records.map((record) => ({
      ...spanOf(record.cells),
      value: isWholeList ? value : listOf(record.cells),
      fields: record,
    }));
  };

  /** Returns the maps that are still in want of a system. */
  const visit = (value: Value, outerName?: string, isElse = false): MapCandidate[] => {
    const isRoot = value === program.root;
    const isClaimed = value.items && value.size < MAP_SIZE && claims.has(value);
    if (value.isNamed || isClaimed || SCENERY.test(value.key ?? "")) return [];
    const shape = shapeIn(value);
    if (shape && (!isRoot || shape.kind === "row")) return [{ ...candidateOf(value), shape }];

    const items = cutIntoRows(value) ?? childrenOf(value);
    const title = items.find(
      ({ key = "", kind }) => kind === "text" && /^(title|name|id)$/i.test(key),
    );
    const name = value.key && !GENERIC.test(value.key) ? value.key : outerName;
    const found = items.map((item, at) =>
      (item.items ?? item.operands)
        ? visit(item, title?.text ?? name, markOf(items[at - 1]) === "else")
        : [],
    );
    const odd = misfits(items, found).filter((list) => !claims.has(list));
    const maps = inOrder([...found.flat(), ...odd.map(candidateOf), ...recordsOf(value, items)]);
    // The maps of an `else` belong with those of its `if`.
    if (maps.length === 0 || (!isRoot && (maps.length < 2 || isElse))) return maps;
    addSystem(maps, items, isRoot, name);
    return [];
  };
  visit(program.root);
  return findings;
}
