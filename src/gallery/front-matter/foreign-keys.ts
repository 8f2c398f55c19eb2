// Other generators' keys, put in this gallery's terms before the schema sees them.
import { error, warning } from "../../formats/problem.ts";
import { quoted } from "../../formats/words.ts";
import { possibleDays } from "../entry/dates.ts";
import { adviceOn, ALIAS_KEYS, hasMeaning, MATHS_KEYS, plainName, SYNONYMS } from "./key-names.ts";
import { isText, listOf, settingsOf, type Setting } from "./typed-keys.ts";
import { isWithheld } from "./withheld.ts";
import type { Keys } from "./yaml.ts";

export interface TranslatedKeys extends Keys {
  /** Other names by which a [[link]] may call the entry. */
  aliases: string[];
}

function adviceFor({ key, value }: Setting): string | undefined {
  const isSaid = (pattern: RegExp): boolean =>
    listOf(value)
      .filter(isText)
      .some((text) => pattern.test(text));
  if (MATHS_KEYS.includes(plainName(key)) && isSaid(/^(false|no|off)$/i)) {
    return "Maths is always typeset. For a dollar sign, write \\$.";
  }
  if (ALIAS_KEYS.includes(plainName(key)) && isSaid(/^\//)) {
    return "Old addresses are not redirected. To keep one, put a page in public/.";
  }
  return adviceOn(key);
}

/** One value from all the keys that mean the same. Jekyll separates tags with spaces. */
function merged(key: string, settings: readonly Setting[], isJekyll: boolean): unknown {
  if (key === "tags") {
    return settings.flatMap(({ value }) =>
      isJekyll && isText(value) && !value.includes(",") ? value.split(" ") : listOf(value),
    );
  }
  const [{ value }] = settings;
  const names = [value].flat(2);
  return key === "author" && names.every(isText) ? names.join(", ") : value;
}

/** `own` lists the keys that need no translation. `file` may start with a date, as Jekyll's do. */
export function translateKeys(keys: Keys, own: readonly string[], file: string): TranslatedKeys {
  if (!keys.typed) return { ...keys, aliases: [] };
  const problems = [...keys.problems];
  const { ours = [], foreign = [] } = Object.groupBy(settingsOf(keys, problems), ({ key }) =>
    !own.includes(key) && (hasMeaning(key) || adviceOn(key)) ? "foreign" : "ours",
  );
  for (const setting of foreign) {
    const advice = adviceFor(setting);
    if (advice) {
      problems.push(
        warning(setting.line, `The key ${quoted(setting.key)} has no effect here.`, advice),
      );
    }
  }
  const called = (names: readonly string[]): Setting[] =>
    names.flatMap((name) => foreign.filter(({ key }) => plainName(key) === name));

  const settings = new Map<PropertyKey, Setting>();
  for (const setting of ours) {
    if (settings.has(setting.key)) {
      problems.push(
        error(setting.line, `The key ${quoted(setting.key)} appears twice.`, "Keep one of them."),
      );
    }
    settings.set(setting.key, setting);
  }
  const isJekyll = called(["layout"]).length > 0;
  for (const [key, names] of Object.entries(SYNONYMS)) {
    const all = [settings.get(key) ?? [], called(names)]
      .flat()
      .filter((each) => each.key !== "published" || possibleDays(String(each.value)).length > 0);
    if (all.length > 0) settings.set(key, { ...all[0], key, value: merged(key, all, isJekyll) });
  }

  // An entry with our keys alone is published whatever its date, and whatever its name.
  if (foreign.length > 0) {
    const value = /(?:^|\/)(\d{4}-\d\d-\d\d)-[^/]+$/.exec(file)?.[1];
    if (value && !settings.has("date")) {
      settings.set("date", { key: "date", value, path: [], line: 1 });
    }
    if (isWithheld([foreign, settings.get("date") ?? []].flat(), problems)) {
      settings.set("draft", { key: "draft", value: "true", path: [], line: 1 });
    }
  }
  return {
    typed: Object.fromEntries([...settings].map(([key, { value }]) => [key, value])),
    lineOf: (key, ...rest) => keys.lineOf(...(settings.get(key)?.path ?? [key]), ...rest),
    problems,
    aliases: called(ALIAS_KEYS).flatMap(({ value }) => listOf(value).filter(isText)),
  };
}
