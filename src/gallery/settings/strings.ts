// content/strings.yaml: an owner's words in place of ours.
import { error, warning, type Problem } from "../../formats/problem.ts";
import { listed, quoted } from "../../formats/words.ts";
import {
  PLACEHOLDER,
  type PluralForms,
  type StringKey,
  type Strings,
} from "../../language/locale.ts";
import { SHIPPED } from "../../language/shipped.ts";
import { suggestion } from "../file-problem.ts";
import { isRecord, isText } from "../front-matter/foreign/flatten-keys.ts";
import { readYaml } from "../front-matter/parse/yaml.ts";
import { repeatedKeyError } from "../front-matter/raw-keys.ts";

const PLURAL_CATEGORIES = ["zero", "one", "two", "few", "many", "other"];

const isStringKey = (key: string): key is StringKey => Object.hasOwn(SHIPPED.en, key);

/** A key as it was typed: ["nav.plates"], or ["nav", "plates"] for one under its group. */
type TypedString = [path: string[], value: unknown];

function typedStrings(typed: Record<string, unknown>): TypedString[] {
  return Object.entries(typed).flatMap(([key, value]): TypedString[] => {
    if (isStringKey(key) || !isRecord(value)) return [[[key], value]];
    return Object.entries(value).map(([name, inner]) => [[key, name], inner]);
  });
}

function placeholdersIn(forms: string | PluralForms): Set<string> {
  const text = isText(forms) ? forms : Object.values(forms).join("");
  return new Set(text.matchAll(PLACEHOLDER).map(([placeholder]) => placeholder));
}

/** An owner may well try the words on the page for a key. */
function fixForUnknown(typed: string, shown: Strings): string {
  const keys = Object.keys(shown) as StringKey[];
  const saying = keys.filter((key) => String(shown[key]).toLowerCase() === typed);
  if (saying.length > 0) return `Those words have the key ${saying.join(" or ")}.`;
  return suggestion(typed, keys);
}

function isPluralForms(value: unknown): value is PluralForms {
  if (!isRecord(value) || !("other" in value)) return false;
  return Object.entries(value).every(
    ([category, text]) => PLURAL_CATEGORIES.includes(category) && isText(text),
  );
}

function stringError(key: StringKey, value: unknown, line: number): Problem | null {
  const english = SHIPPED.en[key];
  const hasCount = !isText(english);
  if (!isText(value) && !(hasCount && isPluralForms(value))) {
    const forms = `, or a text under each of ${listed(PLURAL_CATEGORIES)} that the language needs, with other among them`;
    return error(line, `${key} should be text${hasCount ? forms : ""}.`, 'Put text in "quotes".');
  }
  const known = placeholdersIn(english);
  const [unknown] = placeholdersIn(value).difference(known);
  if (!unknown) return null;
  const fix = known.size > 0 ? `It can have ${listed([...known])}.` : "Remove it.";
  return error(line, `${key} has nothing to put in place of ${unknown}.`, fix);
}

function onOneLine(forms: string | PluralForms): string | PluralForms {
  // A no-break space is meant, and French has many.
  const tidy = (text: string): string => text.replace(/\p{Cc}+/gu, " ").toWellFormed();
  if (isText(forms)) return tidy(forms);
  const pairs = Object.entries(forms).map(([category, text]) => [category, tidy(text)]);
  return Object.fromEntries(pairs);
}

/** `shown` has the strings that the site would have without the file. */
export function readStrings(
  yaml: string,
  shown: Strings = SHIPPED.en,
): { strings: Partial<Strings>; problems: Problem[] } {
  const { typed, lineOf, problems } = readYaml(yaml, { keepsEmptyText: true });
  const strings: Partial<Strings> = {};
  if (typed && !isRecord(typed)) {
    problems.push(error(1, "This should be a set of keys and values.", "Write each as key: text."));
    return { strings, problems };
  }
  for (const [path, value] of typedStrings(typed ?? {})) {
    const key = path.join(".");
    const line = lineOf(...path);
    if (!isStringKey(key)) {
      // No error, so that a file still builds when a later release drops a string.
      const message = `There is no string ${quoted(key)}, so it is passed over.`;
      problems.push(warning(line, message, fixForUnknown(key, shown)));
      continue;
    }
    const problem = key in strings ? repeatedKeyError(line, key) : stringError(key, value, line);
    if (problem) problems.push(problem);
    else strings[key] = onOneLine(value as string | PluralForms);
  }
  return { strings, problems };
}
