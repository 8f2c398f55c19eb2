// Other generators' keys, put in this gallery's terms before the schema sees them.
import { warning, type Problem } from "../../../formats/problem.ts";
import { quoted } from "../../../formats/words.ts";
import { possibleDays } from "../dates.ts";
import { repeatedKeyError, type RawKeys } from "../raw-keys.ts";
import { impliesDraft } from "./drafts.ts";
import { flattenKeys, isText, type TypedKey } from "./flatten-keys.ts";
import {
  adviceOnIgnoredKey,
  ALIAS_KEYS,
  comparableKey,
  isTranslatable,
  MATHS_KEYS,
  ONCE_FOREIGN_KEYS,
  SYNONYMS,
} from "./key-names.ts";

interface TranslatedKeys extends RawKeys {
  /** Other names by which a [[link]] may call the entry. */
  aliases: string[];
}

/** The entry's file, and the language that its dates may be in. */
interface EntrySource {
  file: string;
  lang: string;
}

/** Jekyll's "2026-12-20-name.md" */
const DATED_FILE = /(?:^|\/)(\d{4}-\d\d-\d\d)-[^/]+$/;

/** "a, b" → ["a", "b"]. A list stays as it is. */
function asList(value: unknown): unknown[] {
  if (isText(value)) return value.split(/\s*[,;]\s*/);
  return [value ?? []].flat();
}

const textsIn = (value: unknown): string[] => asList(value).filter(isText);

/** The keys that have any of these names, in the order of the names. */
function keysNamed(names: readonly string[], keys: readonly TypedKey[]): TypedKey[] {
  return names.flatMap((name) => keys.filter(({ key }) => comparableKey(key) === name));
}

/** What to do instead, if the key has no effect here with this value. */
function adviceFor({ key, value }: TypedKey): string | undefined {
  const name = comparableKey(key);
  const texts = textsIn(value);
  if (MATHS_KEYS.includes(name) && texts.some((text) => /^(false|no|off)$/i.test(text))) {
    return "Maths is always typeset. For a dollar sign, write \\$.";
  }
  return adviceOnIgnoredKey(key);
}

function warnOfIgnoredKeys(foreign: readonly TypedKey[], problems: Problem[]): void {
  for (const typedKey of foreign) {
    const advice = adviceFor(typedKey);
    if (!advice) continue;
    const message = `The key ${quoted(typedKey.key)} has no effect here.`;
    problems.push(warning(typedKey.line, message, advice));
  }
}

type KeysByName = Map<PropertyKey, TypedKey>;

/** A key can appear twice if it stands both at the top and under a group such as `params`. */
function indexByName(keys: readonly TypedKey[], problems: Problem[]): KeysByName {
  const byName: KeysByName = new Map();
  for (const typedKey of keys) {
    if (byName.has(typedKey.key)) problems.push(repeatedKeyError(typedKey.line, typedKey.key));
    byName.set(typedKey.key, typedKey);
  }
  return byName;
}

/** One value from all the keys that mean `key`. Tags are pooled. Of any others, the first wins. */
function mergeValues(key: string, sources: readonly TypedKey[], isJekyll: boolean): unknown {
  if (key === "tags") {
    return sources.flatMap(({ value }) => {
      const isSpaceSeparated = isJekyll && isText(value) && !value.includes(",");
      return isSpaceSeparated ? value.split(" ") : asList(value);
    });
  }
  const [{ value }] = sources;
  if (key !== "author") return value;
  const names = [value].flat(2);
  return names.every(isText) ? names.join(", ") : value;
}

/** `published` is a date to some generators, and true or false to others. */
function isPublishedFlag({ key, value }: TypedKey, lang: string): boolean {
  return key === "published" && possibleDays(String(value), lang).length === 0;
}

function applySynonyms(ours: KeysByName, foreign: readonly TypedKey[], lang: string): void {
  const isJekyll = keysNamed(["layout"], foreign).length > 0;
  for (const [key, names] of Object.entries(SYNONYMS)) {
    const sources = keysNamed(names, foreign).filter((synonym) => !isPublishedFlag(synonym, lang));
    const own = ours.get(key);
    if (own) sources.unshift(own);
    if (sources.length === 0) continue;
    ours.set(key, { ...sources[0], key, value: mergeValues(key, sources, isJekyll) });
  }
}

const isPath = (alias: string): boolean => alias.startsWith("/");

/** To Hugo an alias is an old address, and to Obsidian another name. */
function addAliasPaths(ours: KeysByName, aliasKeys: readonly TypedKey[]): void {
  const paths = aliasKeys.flatMap(({ value }) => textsIn(value)).filter(isPath);
  if (paths.length === 0) return;
  const own = ours.get("redirect_from");
  const value = [own?.value ?? [], paths].flat();
  ours.set("redirect_from", { ...(own ?? aliasKeys[0]), key: "redirect_from", value });
}

/** A key that the author did not type. */
function impliedKey(key: string, value: string): TypedKey {
  return { key, value, path: [], line: 1 };
}

function inferDate(ours: KeysByName, file: string): void {
  const dayInName = DATED_FILE.exec(file)?.[1];
  if (dayInName && !ours.has("date")) ours.set("date", impliedKey("date", dayInName));
}

/** Makes a draft of what another generator would hide. */
function inferDraft(
  ours: KeysByName,
  foreign: readonly TypedKey[],
  lang: string,
  problems: Problem[],
): void {
  const date = ours.get("date");
  const evidence = date ? [...foreign, date] : foreign;
  if (impliesDraft(evidence, lang, problems)) ours.set("draft", impliedKey("draft", "true"));
}

/** `schemaKeys` need no translation. */
export function translateKeys(
  raw: RawKeys,
  schemaKeys: readonly string[],
  { file, lang }: EntrySource,
): TranslatedKeys {
  if (!raw.typed) return { ...raw, aliases: [] };
  const problems = [...raw.problems];
  const all = flattenKeys(raw, problems);
  // A key that no generator has counts as ours, so that the schema reports it.
  const isForeign = ({ key }: TypedKey): boolean =>
    !schemaKeys.includes(key) && (isTranslatable(key) || adviceOnIgnoredKey(key) !== undefined);
  const foreign = all.filter(isForeign);
  const others = all.filter((typedKey) => !isForeign(typedKey));

  warnOfIgnoredKeys(foreign, problems);
  const ours = indexByName(others, problems);
  applySynonyms(ours, foreign, lang);
  const aliasKeys = keysNamed(ALIAS_KEYS, foreign);
  addAliasPaths(ours, aliasKeys);
  const hasOthersKeys = foreign.length > 0;
  if (hasOthersKeys || ONCE_FOREIGN_KEYS.some((key) => ours.has(key))) inferDate(ours, file);
  // An entry with our keys alone is published whatever its date.
  if (hasOthersKeys) inferDraft(ours, foreign, lang, problems);

  const lineOf: RawKeys["lineOf"] = (key, ...rest) => {
    const typedPath = ours.get(key)?.path ?? [key];
    return raw.lineOf(...typedPath, ...rest);
  };
  return {
    typed: Object.fromEntries([...ours].map(([key, { value }]) => [key, value])),
    lineOf,
    problems,
    aliases: aliasKeys.flatMap(({ value }) => textsIn(value)),
  };
}
