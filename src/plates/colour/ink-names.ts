// Between an ink and the text that an author types for it, such as "autumn" or "navy..gold".
import { clampRgb, rgb } from "culori";
import { INKS, PALETTES, rampOf, RAMPS, type Ink, type Shade } from "./ink.ts";
import { hex, mix, type Rgb } from "./rgb.ts";

const MAX_STOPS = 16;
/** "navy..gold", "navy ... gold" and "navy…gold" all split in two. Editors turn dots into an ellipsis. */
const STOP_SEPARATOR = /\s*(?:\.{2,3}|…)\s*/;
const BLACK: Rgb = [0, 0, 0];
/** A CSS colour inks the thin parts of a plate, and the dense parts are this much nearer to black. */
const DENSE_DARKENING = 0.3;

const PALETTE_NAMES = Object.keys(PALETTES).join(", ");
const RAMP_NAMES = Object.keys(RAMPS).join(", ");

/** The advice for a colour that `parseInk` refuses. */
export const COLOUR_FIX = `Use a palette (${PALETTE_NAMES}), a ramp (${RAMP_NAMES}), a CSS colour such as "#2f6b3a", or up to ${MAX_STOPS} of them from base to tip, as in navy..gold.`;

function parseCssColour(text: string): Shade | null {
  const parsed = rgb(text);
  if (!parsed || parsed.alpha === 0) return null;
  const { r = 0, g = 0, b = 0 } = clampRgb(parsed);
  const thin = [r, g, b].map((channel) => Math.round(255 * channel)) as Rgb;
  return { thin, dense: mix(thin, BLACK, DENSE_DARKENING) };
}

/** Within a ramp, blue means CSS's blue. A palette that CSS has no word for lends its thin colour. */
function parseStop(text: string): Shade | null {
  const shade = parseCssColour(text);
  if (shade) return shade;
  return Object.hasOwn(PALETTES, text) ? parseCssColour(hex(INKS[text].thin)) : null;
}

/** The ink for a name, a CSS colour, or CSS colours joined by two dots. Null if it is none of them. */
export function parseInk(text: string): Ink | null {
  const name = text.trim().toLowerCase();
  if (name === "autumn orange" || name === "autumn-orange") return PALETTES.orange;
  if (Object.hasOwn(INKS, name)) return INKS[name];

  const stops = name.split(STOP_SEPARATOR);
  if (stops.length === 1) return parseCssColour(name);
  if (stops.length > MAX_STOPS) return null;
  const ramp = stops.map(parseStop);
  return ramp.every((shade) => shade !== null) ? rampOf(...ramp) : null;
}

function shadesOf(ink: Ink): Shade[] {
  return ink.ramp ?? [ink];
}

function isSameInk(first: Ink, second: Ink): boolean {
  const coloursOf = (ink: Ink): Rgb[] => shadesOf(ink).flatMap(({ thin, dense }) => [thin, dense]);
  return coloursOf(first).join() === coloursOf(second).join();
}

/** The text that `parseInk` reads as this ink. */
export function nameOfInk(ink: Ink): string {
  const name = Object.keys(INKS).find((name) => isSameInk(INKS[name], ink));
  if (name) return name;
  const stops = shadesOf(ink).map(({ thin }) => hex(thin));
  return stops.join("..");
}
