import { createLocale, type Locale, type Values } from "../language/locale.ts";
import type { ScriptStringKey } from "../language/script-strings.ts";

let locale: Locale | undefined;

/** The page's language, with the strings that it carries for its scripts. */
export function pageLocale(): Locale {
  locale ??= createLocale(
    JSON.parse(document.querySelector<HTMLElement>("[data-fern-locale]")!.dataset.fernLocale!),
  );
  return locale;
}

export function t(key: ScriptStringKey, values?: Values): string {
  return pageLocale().t(key, values);
}
