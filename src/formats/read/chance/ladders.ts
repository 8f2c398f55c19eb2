// Finds ladders: tests of one number, of which the first to pass chooses the map.
//
//   r = random()
//   if r < 0.01: …  elif r < 0.86: …  else: …    →    two guards and an else, on the die "random()"
import { MAX_MAPS } from "../../limits.ts";
import { axisIn, RANDOM } from "../names.ts";
import type { Program } from "../parse/program.ts";
import { spanOf, type Span } from "../parse/spans.ts";
import { isNumber, markOf, type Value } from "../parse/values.ts";
import { guardAt, merged, type Guard } from "./guards.ts";

export interface Ladder extends Span {
  guards: Guard[];
  otherwise?: Span;
  /** How the number is made, as typed. */
  die: string;
  /** The number is declared as an integer. */
  isInteger: boolean;
  /** Each test follows its branch, as in `a if r < 0.01 else b`. */
  isPostfix: boolean;
}

/** How many characters a branch may have. */
const MAX_BRANCH = 2000;
/** What stands between two guards of one test. */
const CONJUNCTION = /^[\s():]*(and(also)?|or(else)?|&&?|\|\|?|,|case|\.and\.)?[\s()]*$/i;

/** A test that repeats the first, or follows one that nothing can fail, is another ladder's. */
function startsAnew({ guards }: Ladder, { low, high }: Guard): boolean {
  const isComplete =
    guards.length > 1 && guards.at(-1)!.high === 1 && high < 1 && guards[0].high < 1;
  return (
    isComplete || guards.length > MAX_MAPS || (guards[0].low === low && guards[0].high === high)
  );
}

/** Whether the text before a test ends as `return a if` does, and not as `else if`. */
function followsBranch(lead: string): boolean {
  const isKeyword = /(else|then|do|\}|\n\s*\d+|return|case \w+|\n\s*\w+) +\w+\W*$/i.test(lead);
  return /[\w)\]}"] +(if|when)\W{0,2}$/i.test(lead) && !isKeyword;
}

export function findLadders({ values, tokens, source }: Program): Ladder[] {
  const leaves = values.filter(({ items }) => !items);
  const declared = tokens.filter((_, at) =>
    /^(u?int\w*|long|short|byte|unsigned)$/i.test(tokens[at - 1]?.text),
  );
  const integers = new Set(declared.map(({ text }) => text));
  const ladders: Ladder[] = [];
  /** By subject: the ladder that may go on, how it was thrown, and what `r -= 0.01` took from it. */
  const open = new Map<string, Ladder>();
  const dice = new Map<string, string>();
  const spent = new Map<string, number>();
  let lastThrow = "";
  let latest: Ladder | undefined;

  const noteAssignment = ({ key, terms, isNamed, text, from }: Value): void => {
    const step =
      key && open.has(key) && terms?.size === 2 && terms.get(key) === 1 ? -terms.get("")! : 0;
    if (step > 0) {
      spent.set(key!, step + (spent.get(key!) ?? 0));
      return;
    }
    const typed = (): string => source.slice(from, from + 120).split(/[\n;]|:(?!\d)/)[0];
    if (terms && RANDOM.test(text) && !lastThrow.startsWith(text)) lastThrow = typed();
    if (!key) return;
    open.delete(key);
    spent.delete(key);
    if (terms ?? isNamed) dice.set(key, typed());
  };

  const addElse = (mark: Value): void => {
    if (!latest || latest.isPostfix) return;
    const ladder = [...open.values()].findLast(({ guards }) => guards.length > 1) ?? latest;
    if (mark.from - latest.to < MAX_BRANCH) ladder.otherwise ??= mark;
    open.delete(ladder.guards[0].subject);
  };

  const startLadder = (guard: Guard): Ladder => {
    const { subject, from } = guard;
    const [name, call] = subject.split(/[[(]/);
    const die =
      dice.get(name) ?? (call !== undefined && RANDOM.test(subject) ? subject : lastThrow);
    const isPostfix = followsBranch(source.slice(Math.max(0, from - 40), from));
    const isInteger = integers.has(name);
    const ladder = { ...spanOf([guard]), guards: [guard], die, isInteger, isPostfix };
    ladders.push(ladder);
    open.set(subject, ladder);
    if (open.size > 20) open.delete(open.keys().next().value!);
    return ladder;
  };

  const addGuard = (guard: Guard): Ladder => {
    guard.low += spent.get(guard.subject) ?? 0;
    guard.high += spent.get(guard.subject) ?? 0;
    const ladder = open.get(guard.subject);
    if (!ladder || guard.from - ladder.to >= MAX_BRANCH) return startLadder(guard);
    const gap = source.slice(ladder.to, guard.from);
    if (CONJUNCTION.test(gap)) {
      const last = ladder.guards.pop()!;
      const isUnion = /or|\||case/i.test(gap) || (last.includesHigh && guard.low === guard.high);
      ladder.guards.push(merged(last, guard, isUnion));
    } else if (startsAnew(ladder, guard)) return startLadder(guard);
    else ladder.guards.push(guard);
    ladder.to = guard.to;
    return ladder;
  };

  /** `if px > 0` is about the picture. */
  const testsPoint = ({ subject }: Guard): boolean =>
    subject.length > 1 &&
    axisIn(subject) !== undefined &&
    !RANDOM.test(dice.get(subject) ?? subject);

  leaves.forEach((value, at) => {
    noteAssignment(value);
    if (markOf(value) === "else" && !/^(if|case)$/.test(markOf(leaves[at + 1]))) addElse(value);
    const guard = isNumber(value) && !value.key && guardAt(leaves, at, latest?.guards.at(-1));
    if (guard && !testsPoint(guard)) latest = addGuard(guard);
  });
  return ladders;
}
