// Finds maps that are written as two formulas, or as a matrix times a point:
//
//   (0.85*x + 0.04*y, -0.04*x + 0.85*y + 1.6)    →    the map 0.85 0.04 -0.04 0.85 0 1.6
import { areaOf } from "../../../ifs/affine.ts";
import { error, warning, type Problem } from "../../problem.ts";
import { quoted } from "../../words.ts";
import { between, grouped, inOrder, spanOf } from "../parse/spans.ts";
import { isFraction, isNumber, namesIn, type Token, type Value } from "../parse/values.ts";
import { axesOf, type Axes } from "./axes.ts";
import { isSameMap, type Finding, type FoundMap, type Search } from "./finding.ts";
import { pairsIn, scalesDown, type Pair } from "./pairs.ts";

/** `otherTerms` are those that are neither x, y nor a number. */
type Formula = Pair & FoundMap & { otherTerms: string[] };

function formulaOf(pair: Pair, axes: Axes): Formula {
  const [[a, b, e], [c, d, f]] = pair.sides.map(({ terms, number }) => {
    const row = [0, 0, number ?? terms?.get("") ?? 0];
    for (const [name, factor] of terms ?? []) if (axes.has(name)) row[axes.get(name)!] += factor;
    return row;
  });
  const otherTerms = namesIn(...pair.sides).filter((name) => !axes.has(name));
  return { ...pair, a, b, c, d, e, f, otherTerms };
}

/** Plotting scales each axis by itself, or turns the picture, and does so in the same way everywhere. */
function isPlotting(formula: Formula, sameStyle: readonly Formula[]): boolean {
  const { a, b, c, d } = formula;
  const area = areaOf(formula);
  const isScaling = b === 0 && c === 0 && area > 0;
  if (area > 4 || (isScaling && Math.max(Math.abs(a), Math.abs(d)) >= 1)) return true;
  return (
    (isScaling || area > 0.999) && sameStyle.slice(0, 9).every((other) => isSameMap(other, formula))
  );
}

/** Whether a pair with other terms has enough of x and y in it to be meant as a map. */
function isFaultyMap({ sides, otherTerms }: Formula, axes: Axes): boolean {
  const factorsIn = ({ terms }: Value): number[] =>
    [...(terms ?? [])].flatMap(([name, factor]) => (axes.has(name) ? factor : []));
  const hasFraction = sides.flatMap(factorsIn).some((factor) => Math.abs(factor) < 1);
  if (otherTerms.length === 0 || !hasFraction) return false;
  return sides.some((side) => isNumber(side) || factorsIn(side).length === 2);
}

function otherTermFault({ sides, otherTerms: [term] }: Formula, axes: Axes): Problem[] {
  if (!term) return [];
  const { line } = sides.find(({ terms }) => terms?.has(term))!;
  const hasName = term
    .split("*")
    .some((factor) => /^[\p{L}_][\w.[\]]*$/u.test(factor) && !axes.has(factor));
  if (hasName) {
    const message = `The term ${quoted(term)} has a name that does not stand for one number.`;
    return [error(line, message, "Put the number in its place.")];
  }
  const fix = "A map can only multiply x and y by numbers, and add a number.";
  return [error(line, `The term ${quoted(term)} is not affine.`, fix)];
}

/** `0.22*y metres + 1.6` stops at the word, with a number still to come. */
function isCutShort(side: Value, tokens: readonly Token[]): boolean {
  const rest = between(tokens, side.to, side.to + 40);
  if (rest[0]?.kind !== "name") return false;
  for (const [at, { line, text }] of rest.entries()) {
    if (line > side.line || /^([,;:=()[\]{}]|if|else|and)$/.test(text)) return false;
    if (/^[-+*]$/.test(text) && isFraction(rest[at + 1]?.number)) return true;
  }
  return false;
}

/** Signs that the formulas are not the whole of the maps. */
function incompleteness(
  formulas: Formula[],
  unpaired: Value[],
  axes: Axes,
  tokens: readonly Token[],
): Problem[] {
  const sides = formulas.flatMap((formula) => formula.sides);
  const { from, to, line } = spanOf(formulas);
  const margin = (to - from) / formulas.length;
  const targets = new Set(sides.map(({ key }) => key));
  const isCoordinate = (value: Value): boolean => {
    if (!namesIn(value).every((name) => axes.has(name) || name === value.key)) return false;
    if (!value.key) return scalesDown(value) && value.from < to + 20;
    return targets.has(value.key) && (scalesDown(value) || isFraction(value.terms!.get("")));
  };
  const near = between(unpaired, from - margin, to + margin);
  const stray = near.find(isCoordinate) ?? sides.find((side) => isCutShort(side, tokens));
  if (stray) {
    const message = `${quoted(stray.text)} looks like part of a map, but the rest of that map was not found.`;
    return [error(stray.line, message, "")];
  }
  if (2 * formulas.filter((map) => areaOf(map) > 1).length >= formulas.length) {
    return [error(line, "These formulas enlarge, so they cannot be the whole of the maps.", "")];
  }
  if (formulas.some(({ e, f }) => e !== 0 || f !== 0)) return [];
  return [error(line, "These maps have a, b, c and d, but their e and f were not found.", "")];
}

/** `x = …` and then `y = … x …`, which uses the x that was just worked out. */
function overwriting(formulas: readonly Formula[], source: string): Problem[] {
  for (const { sides } of formulas) {
    const [first, second] = inOrder(sides);
    const isSimultaneous = source.slice(first.to, second.from).includes(",");
    const usesNew = [first.key, `${first.key}[-1]`].some((name) => name && second.terms?.get(name));
    if (isSimultaneous || !usesNew) continue;
    const message = `${second.key} is computed from the new ${first.key}, a common slip. The table was read as it was surely meant, with the old ${first.key} in both formulas.`;
    const fix =
      "The program itself draws a slightly different figure. To draw this one, assign both at once.";
    return [warning(second.line, message, fix)];
  }
  return [];
}

/** A matrix times a point, and not a list that was typed or named. */
const isProduct = ({ items, operands, isNamed }: Value): boolean =>
  Boolean(items && operands && !isNamed);

export function findFormulas({ program, claims, divide }: Search): Finding[] {
  const pairs = pairsIn(program);
  const axes = axesOf(pairs, program.values);
  const all = pairs.map((pair) => formulaOf(pair, axes));
  const affine = all.filter(({ otherTerms }) => otherTerms.length === 0);
  const byStyle = grouped(affine, ({ style }) => style);
  const sound = new Set(
    affine.filter((formula) => !isPlotting(formula, byStyle.get(formula.style)!)),
  );
  const styles = new Set([...sound].map(({ style }) => style));
  const maps = all.filter(
    (each) => sound.has(each) || (styles.has(each.style) && isFaultyMap(each, axes)),
  );
  if (maps.length < 2) return [];

  const paired = new Set(pairs.flatMap(({ sides }) => sides));
  const values = inOrder(program.values);
  const unpaired = values.filter((value) => value.terms && !paired.has(value));
  const order = { by: "formulas" } as const;
  const whole: Finding = { ...spanOf(maps), form: "formulas", maps, problems: [], order };
  return divide(whole).flatMap((finding) => {
    const formulas = finding.maps as Formula[];
    if (formulas.filter((formula) => sound.has(formula)).length < (formulas.length > 2 ? 1 : 2)) {
      return [];
    }
    const problems = formulas.flatMap((formula) => otherTermFault(formula, axes));
    if (problems.length === 0) {
      problems.push(...incompleteness(formulas, unpaired, axes, program.tokens));
    }
    if (problems.length > 0) return { ...finding, maps: [], problems };

    const products = between(values, finding.from, finding.to).filter(isProduct);
    claims.add([...formulas.flatMap(({ sides }) => sides), ...products]);
    return { ...finding, problems: overwriting(formulas, program.source) };
  });
}
