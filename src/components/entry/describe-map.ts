import { typeset } from "../../formats/numbers.ts";
import { shapeOf, type Affine } from "../../ifs/affine.ts";
import type { Locale } from "../../language/locale.ts";

/** What a map does, as in "Shrinks to 85%, turns 2.7° clockwise and moves 1.6 up." */
export function describeMap(map: Affine, locale: Locale): string {
  const { t, list, lang } = locale;
  const { scale, rotation, mirrored } = shapeOf(map);
  const clauses = [
    mirrored ? t("map.mirrors") : null,
    describeScale(scale, locale),
    describeRotation(rotation, locale),
    describeTranslation(map, locale),
  ].filter((clause) => clause !== null);
  const sentence = t("map.sentence", { clauses: list(clauses) || t("map.changes-nothing") });
  return sentence.replace(/^./u, (letter) => letter.toLocaleUpperCase(lang));
}

function describeScale(scale: [number, number], { t, decimal }: Locale): string | null {
  const [greater, lesser] = scale;
  if (greater === 0) return t("map.collapses");
  const [most, least] = scale.map((each) => decimal(percent(each)));
  if (lesser < 1e-9 * greater) return t("map.flattens", { percent: most });
  const verb = scaleVerb(greater, lesser);
  if (most !== least) return t(`map.${verb}-unevenly`, { most, least });
  return most === "100" ? null : t(`map.${verb}`, { percent: most });
}

function scaleVerb(greater: number, lesser: number): "shrinks" | "grows" | "scales" {
  if (greater < 1) return "shrinks";
  return lesser > 1 ? "grows" : "scales";
}

function percent(scale: number): string {
  // Rounding must not turn a map that shrinks a little into one that does not shrink.
  const isNearlyOne = Math.abs(scale - 1) < 0.005;
  const usualDigits = scale >= 1 ? 3 : 2;
  return typeset(100 * scale, isNearlyOne ? 5 : usualDigits);
}

function describeRotation(rotation: number, { t }: Locale): string | null {
  const degrees = Number(Math.abs(rotation).toFixed(1));
  if (degrees === 0) return null;
  if (degrees === 180) return t("map.turns-half");
  return t(rotation < 0 ? "map.turns-clockwise" : "map.turns-anticlockwise", { degrees });
}

function describeTranslation({ e, f }: Affine, { t, decimal }: Locale): string | null {
  const [x, y] = [e, f].map((shift) => decimal(typeset(Math.abs(shift))));
  const across = e < 0 ? "left" : "right";
  const along = f < 0 ? "down" : "up";
  if (e !== 0 && f !== 0) return t(`map.moves-${across}-${along}`, { x, y });
  if (e !== 0) return t(`map.moves-${across}`, { x });
  return f === 0 ? null : t(`map.moves-${along}`, { y });
}
