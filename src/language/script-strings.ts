// Which strings a page carries for its scripts. A group is the first part of a key.
import type { LocaleData, StringKey, Strings } from "./locale.ts";

const GROUPS = {
  everyPage: [
    "clipboard",
    "drawing",
    "live",
    "punctuation",
    "saving",
    "search",
    "setting",
    "viewer",
  ],
  playground: ["design", "editor", "leaflets", "lesson", "link", "part", "photo", "slider"],
} as const;

export type ScriptStringKey = Extract<
  StringKey,
  `${(typeof GROUPS)[keyof typeof GROUPS][number]}.${string}`
>;

/** The value of a `data-fern-locale` attribute, which browser/locale.ts reads. */
export function localeAttribute({ lang, dir, strings }: LocaleData, isPlayground = false): string {
  const groups: string[] = [...GROUPS.everyPage, ...(isPlayground ? GROUPS.playground : [])];
  const needed = Object.entries(strings).filter(([key]) => groups.includes(key.split(".")[0]));
  const data: LocaleData = { lang, dir, strings: Object.fromEntries(needed) as Strings };
  return JSON.stringify(data);
}
