// Every way in which another generator's keys say "do not publish this".
import { error, warning, type Problem } from "../../../formats/problem.ts";
import { today } from "../../../formats/write/entry.ts";
import { longDate, possibleDays } from "../dates.ts";
import type { TypedKey } from "./flatten-keys.ts";
import { comparableKey, DATE_KEYS, DRAFT_KEYS } from "./key-names.ts";

const YES = /^(true|yes|on|y|1)$/i;
const NO = /^(false|no|off|n|0)$/i;
const PUBLIC_STATE = /^(publish(ed)?|public|live|visible)$/i;
const PRIVATE_STATE =
  /^(draft|private|hidden|unlisted|unpublished|secret|pending|future|wip|trash)$/i;

/** What one key says of its page. A key that has nothing to say counts as "publish". */
type Verdict = "draft" | "publish" | "unclear";

function judgeWord(word: string, meansDraft: RegExp, meansPublish: RegExp): Verdict {
  if (meansDraft.test(word)) return "draft";
  if (meansPublish.test(word)) return "publish";
  return "unclear";
}

function judgePublishDate(days: readonly string[], line: number, problems: Problem[]): Verdict {
  const dayToCome = days.find((day) => day > today());
  if (!dayToCome) return "publish";
  const message = `This page is a draft until ${longDate(dayToCome)}.`;
  problems.push(warning(line, message, "Build again on that day, or correct the date."));
  return "draft";
}

function judgeExpiryDate(days: readonly string[], line: number, problems: Problem[]): Verdict {
  const dayGoneBy = days.find((day) => day <= today());
  if (!dayGoneBy) return "publish";
  const message = `This page is a draft since ${longDate(dayGoneBy)}.`;
  problems.push(warning(line, message, "To publish it, remove the line."));
  return "draft";
}

function judgeKey({ key, value, line }: TypedKey, lang: string, problems: Problem[]): Verdict {
  const name = comparableKey(key);
  const text = typeof value === "string" ? value.trim() : "";
  const days = possibleDays(text, lang);
  if (days.length > 0) {
    if (name === "date" || DATE_KEYS.includes(name)) return judgePublishDate(days, line, problems);
    if (DRAFT_KEYS.expiry.includes(name)) return judgeExpiryDate(days, line, problems);
  }
  if (DRAFT_KEYS.shows.includes(name)) return judgeWord(text, NO, YES);
  if (DRAFT_KEYS.hides.includes(name)) return judgeWord(text, YES, NO);
  if (DRAFT_KEYS.state.includes(name)) return judgeWord(text, PRIVATE_STATE, PUBLIC_STATE);
  if (name === "build") {
    // Hugo's `build: { render: never }`
    const render = String(Object(value).render);
    return /^(never|link|false)$/.test(render) ? "draft" : "unclear";
  }
  const isDraftKey = Object.values(DRAFT_KEYS).flat().includes(name);
  return isDraftKey && !NO.test(text) ? "unclear" : "publish";
}

function unclearKeyError({ key, line }: TypedKey): Problem {
  const message = DRAFT_KEYS.lock.includes(comparableKey(key))
    ? "A page cannot be locked: whatever is published, anyone can read."
    : "It is not clear whether this page is to be published.";
  const fix = "In place of this line, write draft: true to keep the page back, or draft: false.";
  return error(line, message, fix);
}

/** One key that makes a draft outweighs any that publish, and an unclear one is an error. */
export function impliesDraft(
  keys: readonly TypedKey[],
  lang: string,
  problems: Problem[],
): boolean {
  const found: Problem[] = [];
  let isDraft = false;
  for (const typedKey of keys) {
    const verdict = judgeKey(typedKey, lang, found);
    if (verdict === "unclear") found.push(unclearKeyError(typedKey));
    if (verdict !== "publish") isDraft = true;
  }
  // A `publishDate` is judged twice, the second time as the `date` that it became.
  const onePerLine = new Map(found.map((problem) => [problem.line, problem]));
  problems.push(...onePerLine.values());
  return isDraft;
}
