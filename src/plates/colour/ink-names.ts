import { clampRgb, rgb } from "culori";
import { hex, INKS, mix, PALETTES, rampOf, RAMPS, type Ink, type Rgb, type Shade } from "./ink.ts";

const MAX_STOPS = 16;

function cssShade(text: string): Shade | null {
  const parsed = rgb(text);
  if (!parsed || parsed.alpha === 0) return null;
  const { r = 0, g = 0, b = 0 } = clampRgb(parsed);
  const thin = [r, g, b].map((channel) => Math.round(255 * channel)) as Rgb;
  return { thin, dense: mix(thin, [0, 0, 0], 0.3) };
}

/** Within a ramp, blue means CSS's blue. A palette that CSS has no word for lends its thin colour. */
function stopShade(text: string): Shade | null {
  return cssShade(text) ?? (Object.hasOwn(PALETTES, text) ? cssShade(hex(INKS[text].thin)) : null);
}

/** The ink for a name, a CSS colour, or CSS colours joined by two dots. Null if it is none of them. */
export function parseInk(text: string): Ink | null {
  const typed = text.trim().toLowerCase();
  const name = /^autumn[ -]orange$/.test(typed) ? "orange" : typed;
  if (Object.hasOwn(INKS, name)) return INKS[name];
  // Editors turn dots into an ellipsis.
  const stops = name.split(/\s*(?:\.{2,3}|…)\s*/);
  if (stops.length === 1) return cssShade(name);
  if (stops.length > MAX_STOPS) return null;
  const ramp = stops.map(stopShade);
  return ramp.every((shade) => shade !== null) ? rampOf(...ramp) : null;
}

const names = (inks: object): string => Object.keys(inks).join(", ");

export const COLOUR_FIX = `Use a palette (${names(PALETTES)}), a ramp (${names(RAMPS)}), a CSS colour such as "#2f6b3a", or up to ${MAX_STOPS} of them from base to tip, as in navy..gold.`;

/** The text that `parseInk` reads as this ink. */
export function nameOfInk(ink: Ink): string {
  const shadesOf = (of: Ink): Shade[] => of.ramp ?? [of];
  const keyOf = (of: Ink): string =>
    shadesOf(of)
      .flatMap(({ thin, dense }) => [thin, dense])
      .join();
  const name = Object.keys(INKS).find((name) => keyOf(INKS[name]) === keyOf(ink));
  return (
    name ??
    shadesOf(ink)
      .map(({ thin }) => hex(thin))
      .join("..")
  );
}
