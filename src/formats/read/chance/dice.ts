import { sum } from "../../../ifs/numbers.ts";
import { rounded } from "../../numbers.ts";
import { RANDOM } from "../names.ts";
import { isFraction } from "../parse/values.ts";
import type { Ladder } from "./ladders.ts";

/** The numbers that can be thrown: a range of `size` from `first`, with or without fractions. */
interface Die {
  first: number;
  size: number;
  isWhole: boolean;
}

const WHOLE = /%|mod\b|floor|int|trunc|randrange|next\(|randi\b|sample/i;
const FROM_ONE = /\+\s*1\b|\b1\s*\+|ceil|[([]\s*1\s*(,|\.\.|:)/i;
const FROM_ZERO = /%|mod\b|floor|trunc|^int\b|intn|next|randrange|[([]\s*0\s*(,|\.\.)/i;
/** Throws that can give their own upper limit. NumPy's randint cannot. */
const INCLUSIVE = /^(random\.)?randint|\.\.=/;

const limitsOf = ({ guards }: Ladder): number[] =>
  guards.flatMap(({ low, high }) => [low, high]).filter(Number.isFinite);

/** Whether its tests only ask which map was chosen: 0, 1, 2 and so on. */
export function isIndex({ guards }: Ladder): boolean {
  const values = guards.map(({ low, high }) => (low === high ? low : NaN)).sort((x, y) => x - y);
  return values[0] <= 1 && values.every((value, i) => value === values[0] + i);
}

/** Whether it tests a random number, as far as can be seen. */
export function isChance(ladder: Ladder): boolean {
  const limits = limitsOf(ladder);
  const areShares = limits.every((limit) => limit >= 0 && limit <= 1) && limits.some(isFraction);
  return ladder.guards.length > 1 && (areShares || RANDOM.test(ladder.die));
}

function throwsWholeNumbers(ladder: Ladder): boolean {
  const { guards, die, isInteger } = ladder;
  // `r <= 86` and then `r >= 86` would count a whole number twice.
  const sharesEnds = guards.some(
    (x) => x.includesHigh && guards.some((y) => y !== x && !y.excludesLow && y.low === x.high),
  );
  if (sharesEnds || limitsOf(ladder).some(isFraction)) return false;
  // `r == 1` and `r <= 86` before `r >= 87` make sense only of whole numbers.
  const isCounted = guards.some(
    (x) => x.low === x.high || guards.some((y) => y.low === x.high + 1),
  );
  return isInteger || isCounted || WHOLE.test(die);
}

/** The lowest face of a whole die. Where the throw does not show it, the lowest test does. */
function lowestFace({ guards, die }: Ladder): number {
  const { low, high, excludesLow, includesHigh } = guards.reduce((x, y) =>
    y.high < x.high ? y : x,
  );
  if (high === 0) return 0;
  if (FROM_ONE.test(die)) return 1;
  if (FROM_ZERO.test(die)) return 0;
  return low > -Infinity ? Math.min(1, low + Number(excludesLow)) : Number(includesHigh);
}

function dieOf(ladder: Ladder, mapCount: number): Die | null {
  const { die } = ladder;
  const limits = limitsOf(ladder);
  const highest = Math.max(...limits);
  if (highest <= 1 && limits.some(isFraction)) {
    const scale = /^[^/]*\) ?\* ?(\d[\d.]*)\W*$/.exec(die)?.[1];
    return { first: 0, size: Number(scale ?? 1), isWhole: false };
  }
  const numbers = (die.match(/(?<![\w.]|\d\.)\d+(\.\d+)?|(?<=\.\.)\d+/g) ?? []).map(Number);
  const top = Math.max(0, ...numbers.filter((number) => number < 2 ** 15));
  if (isIndex(ladder) && top <= mapCount) {
    return { first: Math.min(...limits), size: mapCount, isWhole: true };
  }

  const isWhole = throwsWholeNumbers(ladder);
  const first = isWhole ? lowestFace(ladder) : 0;
  if (top <= 1 || top + 1 < highest) {
    if (highest <= 10 || highest > 1000) return null;
    return { first, size: highest <= 101 ? 100 : 1000, isWhole };
  }
  if (isWhole && INCLUSIVE.test(die)) {
    return { first, size: top + 1 - (numbers[0] === top ? 1 : numbers[0]), isWhole };
  }
  // Whether `random(1, 101)` or `random(0, 99)` can give its limit depends on the language.
  const round = 10 ** Math.round(Math.log10(top));
  const isRound = top > 9 && Math.abs(top - round) <= 1 && !die.includes("%");
  return { first, size: isRound ? round : top, isWhole };
}

/** The chance of each branch, and last, of none. Null if the tests make no sense as chances. */
export function sharesOf(ladder: Ladder, mapCount: number): number[] | null {
  const die = dieOf(ladder, mapCount);
  if (!die) return null;
  // `random() < 0.1` in every test throws afresh each time.
  const isFresh = ladder.die !== "" && ladder.die === ladder.guards[0].subject;
  let untaken = [{ start: die.first, end: die.first + die.size }];
  let rest = 1;
  const shares = ladder.guards.map((guard) => {
    const low = guard.low + Number(die.isWhole && guard.excludesLow);
    const high = guard.high + Number(die.isWhole && guard.includesHigh);
    const overlaps = untaken.map(({ start, end }) => Math.min(end, high) - Math.max(start, low));
    const share =
      (sum(overlaps.filter((overlap) => overlap > 0)) / die.size) * (isFresh ? rest : 1);
    const below = untaken.map(({ start, end }) => ({ start, end: Math.min(end, low) }));
    const above = untaken.map(({ start, end }) => ({ start: Math.max(start, high), end }));
    if (!isFresh) untaken = [...below, ...above].filter(({ start, end }) => start < end);
    rest -= share;
    return share;
  });
  if (!shares.every((share) => share > 1e-9)) return null;
  return [...shares, rest].map((share) => rounded(Number(share.toFixed(13)), 12));
}
