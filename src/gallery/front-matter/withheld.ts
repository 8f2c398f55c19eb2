// Every way in which another generator's keys say "do not publish this".
import { error, warning, type Problem } from "../../formats/problem.ts";
import { today } from "../../formats/write/entry.ts";
import { longDate, possibleDays } from "../entry/dates.ts";
import { DATE_KEYS, plainName, WITHHOLDING } from "./key-names.ts";
import type { Setting } from "./typed-keys.ts";

const YES = /^(true|yes|on|y|1)$/i;
const NO = /^(false|no|off|n|0)$/i;
const PUBLIC_STATE = /^(publish(ed)?|public|live|visible)$/i;
const PRIVATE_STATE =
  /^(draft|private|hidden|unlisted|unpublished|secret|pending|future|wip|trash)$/i;

/** Null where the value does not tell. */
function withholds({ key, value, line }: Setting, problems: Problem[]): boolean | null {
  const name = plainName(key);
  const text = typeof value === "string" ? value.trim() : "";
  const either = (yes: RegExp, no: RegExp): boolean | null =>
    yes.test(text) ? true : no.test(text) ? false : null;
  const days = possibleDays(text);

  if (days.length > 0 && (name === "date" || DATE_KEYS.includes(name))) {
    const day = days.find((each) => each > today());
    const fix = "Build again on that day, or correct the date.";
    if (day) problems.push(warning(line, `This page is a draft until ${longDate(day)}.`, fix));
    return day !== undefined;
  }
  if (days.length > 0 && WITHHOLDING.expiry.includes(name)) {
    const day = days.find((each) => each <= today());
    const fix = "To publish it, remove the line.";
    if (day) problems.push(warning(line, `This page is a draft since ${longDate(day)}.`, fix));
    return day !== undefined;
  }
  if (WITHHOLDING.shows.includes(name)) return either(NO, YES);
  if (WITHHOLDING.hides.includes(name)) return either(YES, NO);
  if (WITHHOLDING.state.includes(name)) return either(PRIVATE_STATE, PUBLIC_STATE);
  if (name === "build") return /^(never|link|false)$/.test(String(Object(value).render)) || null;
  return Object.values(WITHHOLDING).flat().includes(name) && !NO.test(text) ? null : false;
}

/** One key that withholds the page outweighs any that publish it, and a doubt stops the build. */
export function isWithheld(settings: readonly Setting[], problems: Problem[]): boolean {
  const said: Problem[] = [];
  const answers = settings.map((setting) => {
    const answer = withholds(setting, said);
    const message = WITHHOLDING.lock.includes(plainName(setting.key))
      ? "A page cannot be locked: whatever is published, anyone can read."
      : "It is not clear whether this page is to be published.";
    const fix = "In place of this line, write draft: true to keep the page back, or draft: false.";
    if (answer === null) said.push(error(setting.line, message, fix));
    return answer;
  });
  problems.push(...new Map(said.map((problem) => [problem.line, problem])).values());
  return answers.some((answer) => answer !== false);
}
