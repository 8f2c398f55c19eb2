// The languages that come with the gallery. No browser loads this: a page carries only its own.
import ar from "../locales/ar.json" with { type: "json" };
import de from "../locales/de.json" with { type: "json" };
import en from "../locales/en.json" with { type: "json" };
import es from "../locales/es.json" with { type: "json" };
import fr from "../locales/fr.json" with { type: "json" };
import ja from "../locales/ja.json" with { type: "json" };
import { directionOfLanguage } from "./direction.ts";
import { createLocale, type Locale, type Strings } from "./locale.ts";

export const SHIPPED: Record<string, Strings> = { en, de, fr, es, ja, ar };

/** For "de-AT", the German ones. */
export function shippedStrings(lang: string): Strings | undefined {
  return SHIPPED[new Intl.Locale(lang).language];
}

/** An owner's strings come first, then those shipped for the language, and then the English ones. */
export function localeFor(lang: string, ownStrings: Partial<Strings> = {}): Locale {
  const strings = { ...en, ...shippedStrings(lang), ...ownStrings };
  return createLocale({ lang, dir: directionOfLanguage(lang), strings });
}

/** For the command line's own messages. */
export const ENGLISH = localeFor("en");
