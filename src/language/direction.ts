export type Direction = "ltr" | "rtl";

/** The living scripts that run from right to left, by their ISO 15924 codes. */
const RTL_SCRIPTS = ["Arab", "Hebr", "Thaa", "Syrc", "Nkoo", "Adlm", "Rohg", "Mand", "Samr"];
const RTL_CHARACTER = new RegExp(RTL_SCRIPTS.map((code) => `\\p{sc=${code}}`).join("|"), "u");

export function directionOfLanguage(lang: string): Direction {
  const { script = "" } = new Intl.Locale(lang).maximize();
  return RTL_SCRIPTS.includes(script) ? "rtl" : "ltr";
}

/** The direction of most of a text's words. Undefined if it has none. */
export function directionOfText(text: string): Direction | undefined {
  const words = text.match(/\p{L}[\p{L}\p{M}]*/gu);
  if (!words) return undefined;
  const rtlCount = words.filter((word) => RTL_CHARACTER.test(word)).length;
  return rtlCount >= words.length / 2 ? "rtl" : "ltr";
}
