// Finds 2×2 matrices whose vectors are kept apart from them:
//
//   A1 = [0 0; 0 0.16];  A2 = [0.85 0.04; -0.04 0.85]
//   t1 = [0; 0];         t2 = [0; 1.6]                    →    two maps
import { largestScale } from "../../../ifs/affine.ts";
import { MAX_MAPS } from "../../limits.ts";
import { couldBeWeights } from "../../probabilities.ts";
import { error } from "../../problem.ts";
import { counted } from "../../words.ts";
import { isScenery, namesWeights, numberIn, unnumbered } from "../names.ts";
import { matrixOrder } from "../order/convention.ts";
import { between, gapSize, grouped, inOrder, spanOf } from "../parse/spans.ts";
import {
  childrenOf,
  isFraction,
  leavesOf,
  numbersOf,
  zeroAt,
  type Value,
} from "../parse/values.ts";
import { isPlausible, type Finding, type FoundMap, type Search } from "./finding.ts";
import { mapOf } from "./row.ts";
import { isSingular } from "./shapes.ts";

/** A matrix or a vector. Those of a family are in one list, or have one name but for its number. */
type Member = Value & { family: Value | string };
/** A vector for each matrix. */
type Match = (Member | undefined)[];

function membersIn(parent: Value, found: Member[] = []): Member[] {
  const siblings = childrenOf(parent);
  const isUniform =
    siblings.length > 1 && siblings.every(({ size, key }) => size === siblings[0].size && !key);
  for (const value of siblings) {
    if (value.isNamed || isScenery(value)) continue;
    const family = isUniform ? parent : `${unnumbered(value.key)} ${value.callee}`;
    if (value.items && numbersOf(value, 4)) found.push({ ...value, family });
    else membersIn(value, found);
  }
  return found;
}

function isMatrix(value: Value): boolean {
  const numbers = numbersOf(value, 4)!;
  const isWeights = !value.items![0]?.items && (couldBeWeights(numbers) || namesWeights(value.key));
  if (numbers.length !== 4 || isWeights) return false;
  return numbers.some(isFraction) && numbers.every((n) => Math.abs(n) < 2);
}

const familiesOf = (members: Member[]): Member[][] => [
  ...grouped(members, ({ family }) => family).values(),
];

/** The vectors of one family, by the numbers in their names or else in order. */
function byFamily(matrices: Member[], family: Member[]): Match {
  const numbers = matrices.map(({ key }) => numberIn(key));
  const match = numbers.map((number) => family.find(({ key }) => numberIn(key) === number));
  const usesAll = new Set(match.filter(Boolean)).size === family.length;
  if (usesAll && new Set(numbers).size === numbers.length) return match;
  return family.length === matrices.length ? family : [];
}

/** The vector that comes straight after each matrix, and the one before. The closer way is first. */
function byPlace(matrices: Member[], vectors: Member[]): Match[] {
  const step = Math.max(...matrices.slice(1).map((matrix, i) => gapSize(matrix, matrices[i])));
  const ends = [matrices[0].from - step, ...matrices.map(({ to }) => to)];
  const gaps = ends.map((end, i) => between(vectors, end, matrices[i]?.from ?? end + step));
  if (gaps.slice(1, -1).some(({ length }) => length > 1)) return [];
  const after = gaps.slice(1).map((gap) => gap[0]);
  const before = gaps.slice(0, -1).map((gap) => gap.at(-1));
  const spread = (match: Match): number =>
    Math.max(...match.map((vector, i) => (vector ? gapSize(vector, matrices[i]) : step)));
  return [after, before].sort((x, y) => spread(x) - spread(y));
}

/** The vectors, if there is just one way to match them. Only a stem may be left without. */
function matchOf(matrices: Member[], vectors: Member[]): Match | null {
  const isComplete = (match: Match): boolean =>
    match.some(Boolean) && match.every((vector, i) => vector ?? isSingular(leavesOf(matrices[i])));
  const families = familiesOf(vectors).filter(
    ({ length }) => length > 1 && length <= matrices.length,
  );
  const matches = families.map((family) => byFamily(matrices, family)).filter(isComplete);
  if (matches.length > 1) return null;
  return matches[0] ?? byPlace(matrices, vectors).find(isComplete) ?? null;
}

export function findMatrices({ program, claims, conventionAt, divide }: Search): Finding[] {
  const members = membersIn(program.root).filter((member) => !claims.has(member));
  const vectors = members.filter((member) => leavesOf(member).length === 2);
  const findingOf = (matrices: Member[], match: Match = []): Finding => {
    const span = spanOf(inOrder([...matrices, ...match.flatMap((vector) => vector ?? [])]));
    const { columns, ...order } = matrixOrder(conventionAt(span));
    const maps = matrices.map((matrix, i): FoundMap => {
      const shift = match[i] ? leavesOf(match[i]) : [zeroAt(matrix), zeroAt(matrix)];
      return mapOf([...leavesOf(matrix), ...shift], columns, matrix, i, []);
    });
    return { ...span, form: "listed", maps, problems: [], order };
  };

  const families = familiesOf(members.filter(isMatrix));
  // Matrices that each have a name of their own may be one system too.
  families.push(families.filter(({ length }) => length === 1).flat());
  const systems = families
    .filter(({ length }) => length > 1)
    .flatMap((family) => divide(findingOf(family)).map(({ from, to }) => between(family, from, to)))
    .filter(({ length }) => length > 1 && length <= MAX_MAPS)
    .sort((x, y) => x[0].from - y[0].from);

  return systems.map((matrices, i) => {
    const span = spanOf(matrices);
    const start = systems[i - 1]?.at(-1)?.to ?? 0;
    const end = systems[i + 1]?.[0].from ?? Infinity;
    const free = between(vectors, start, end).filter((vector) => !claims.has(vector));
    const inScopes = program.scopes
      .around(span)
      .map(({ from, to }) => matchOf(matrices, between(free, from, to)));
    const match = inScopes.find(Boolean);
    if (!match) {
      const message = `There are ${counted(matrices.length, "matrix", "matrices")} here, but it is not clear which vector, e and f, goes with each.`;
      const isWeak = !matrices.every(({ items }) => items![0].items);
      const problems = [error(span.line, message, "")];
      return { ...findingOf(matrices), maps: [], problems, isWeak };
    }
    claims.add([...matrices, ...match.flatMap((vector) => vector ?? [])]);
    const finding = findingOf(matrices, match);
    const isWeak = !isPlausible(finding.maps) || finding.maps.every((map) => largestScale(map) > 1);
    const isLoose =
      typeof matrices[0].family === "string" || matrices[0].family !== matrices[1].family;
    return { ...finding, isWeak, isLoose };
  });
}
