// The words under a panel and beside a slider. The build and the browser both use this.
import { typeset } from "../../formats/numbers.ts";
import type { Locale, StringKey } from "../../language/locale.ts";
import { cellNamed, type PanelSetting } from "./recipe.ts";

const subscript = (name: string): string =>
  name.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);

/** What to call a number of a setting, as in "b₂" or "left angle". */
export function settingLabel(name: string, { t }: Locale): string {
  return cellNamed(name) ? subscript(name) : t(`setting.${name.replace(".", "-")}` as StringKey);
}

/** "b₂ = 0.1, 500 points" */
export function panelLabel(
  setting: PanelSetting,
  names: readonly string[],
  locale: Locale,
): string {
  const { t, decimal } = locale;
  const label = (name: string): string => {
    const value = setting[name];
    if (name === "points") return t("drawing.points", { count: value });
    if (name === "seed") return t("setting.seed-number", { seed: String(value) });
    if (name === "amount") return t("setting.percent", { percent: decimal(typeset(100 * value)) });
    // A cell is written as it is in the table.
    if (cellNamed(name)) return `${subscript(name)} = ${typeset(value)}`;
    const unit = /curl|angle/.test(name) ? "°" : "";
    const values = { name: settingLabel(name, locale), value: decimal(typeset(value)) + unit };
    return t("setting.value", values);
  };
  return names.map(label).join(t("punctuation.comma"));
}

/** "b₂" → "<i>b</i><sub>2</sub>", since the site's font has no subscript digits. */
export function labelHtml(label: string): string {
  const escaped = label.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return escaped.replace(
    /(\w)([₀-₉]+)/g,
    (_, letter, digits) => `<i>${letter}</i><sub>${digits.normalize("NFKC")}</sub>`,
  );
}

/** Where a copy machine has got to, as in "Round 3: 64 copies". Each round makes `copies` of each. */
export function roundInWords(round: number, copies: number, { t, number }: Locale): string {
  if (round === 0) return t("live.shape-to-copy");
  const count = copies ** round;
  if (count < 1e6) return t("live.copies", { round, count });
  if (count < 1e15) {
    const inWords = number(count, { notation: "compact", compactDisplay: "long" });
    return t("live.many-copies", { round, number: inWords });
  }
  const digits = String(BigInt(copies) ** BigInt(round)).length;
  return t("live.countless-copies", { round, count: digits });
}
