import type { Locale } from "../../language/locale.ts";
import type { Likeness } from "./likeness.ts";

export function describeLikeness({ overlap, outline, verdict }: Likeness, { t }: Locale): string {
  const percents = { outline: Math.round(100 * outline), ink: Math.round(100 * overlap) };
  return t(`photo.${verdict}`, percents);
}
