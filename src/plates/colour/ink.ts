import { mixInOklab } from "./oklab.ts";
import { hex, luma, mix, type Rgb } from "./rgb.ts";

/** The colours of the thinnest and the densest parts of a plate. */
export interface Shade {
  thin: Rgb;
  dense: Rgb;
}

/** One shade, or a ramp of them from base to tip. A ramp's own `thin` and `dense` are its middle's. */
export interface Ink extends Shade {
  ramp?: Shade[];
}

/** The shade at `position` along a ramp, from 0 to 1. */
export function shadeAt(ramp: readonly Shade[], position: number): Shade {
  const inStops = position * (ramp.length - 1);
  const stop = Math.min(Math.floor(inStops), ramp.length - 2);
  const from = ramp[stop];
  const to = ramp[stop + 1];
  const amount = inStops - stop;
  return {
    thin: mixInOklab(from.thin, to.thin, amount),
    dense: mixInOklab(from.dense, to.dense, amount),
  };
}

export function rampOf(...ramp: Shade[]): Ink {
  return { ...shadeAt(ramp, 0.5), ramp };
}

/** The named inks of one shade. */
export const PALETTES = {
  green: { thin: [74, 138, 46], dense: [10, 58, 34] },
  orange: { thin: [222, 132, 24], dense: [128, 36, 8] },
  moss: { thin: [112, 130, 28], dense: [44, 60, 12] },
  teal: { thin: [36, 142, 128], dense: [6, 54, 66] },
  blue: { thin: [52, 116, 176], dense: [12, 32, 88] },
  plum: { thin: [164, 76, 128], dense: [62, 16, 66] },
  red: { thin: [204, 78, 30], dense: [122, 24, 8] },
  sepia: { thin: [142, 98, 48], dense: [54, 32, 16] },
} satisfies Record<string, Ink>;

/** Plants through the year. No stop is pale, because the dark theme inverts lightness. */
export const RAMPS = {
  spring: rampOf(
    { thin: [20, 116, 70], dense: [8, 56, 44] },
    { thin: [54, 130, 28], dense: [26, 88, 34] },
    { thin: [118, 132, 0], dense: [80, 102, 4] },
  ),
  summer: rampOf(
    { thin: [8, 104, 70], dense: [4, 42, 40] },
    { thin: [36, 116, 36], dense: [10, 62, 32] },
    { thin: [70, 122, 12], dense: [34, 84, 18] },
  ),
  autumn: rampOf(
    { thin: [58, 116, 36], dense: [30, 56, 20] },
    { thin: [150, 142, 16], dense: [92, 82, 12] },
    { thin: [218, 116, 14], dense: [156, 64, 8] },
    { thin: [196, 48, 16], dense: [138, 26, 10] },
  ),
  winter: rampOf(
    { thin: [30, 104, 64], dense: [10, 46, 34] },
    { thin: [28, 118, 118], dense: [10, 62, 72] },
    { thin: [62, 104, 156], dense: [42, 72, 124] },
  ),
  bracken: rampOf(
    { thin: [100, 60, 34], dense: [44, 26, 16] },
    { thin: [168, 80, 24], dense: [98, 40, 12] },
    { thin: [180, 110, 8], dense: [134, 80, 10] },
  ),
  heather: rampOf(
    { thin: [48, 112, 60], dense: [22, 56, 34] },
    { thin: [122, 76, 118], dense: [62, 30, 70] },
    { thin: [182, 66, 104], dense: [126, 36, 76] },
  ),
} satisfies Record<string, Ink>;

/** Every ink that has a name. */
export const INKS: Record<string, Ink> = { ...PALETTES, ...RAMPS };

/** Each row's colour, wherever the row appears. Longer tables go round again. */
const ROW_COLOURS: Rgb[] = [
  [122, 74, 30],
  [30, 110, 56],
  [24, 92, 176],
  [190, 58, 30],
  [128, 58, 160],
  [0, 112, 120],
  [178, 40, 110],
  [112, 104, 0],
];

export const ROW_COLOUR_COUNT = ROW_COLOURS.length;

export function rowColour(row: number): Rgb {
  return ROW_COLOURS[row % ROW_COLOUR_COUNT];
}

/** What the dark theme's filter on plates, invert(1) hue-rotate(180deg), makes of a colour. */
function invertLightness(colour: Rgb): Rgb {
  const shift = 255 - 2 * luma(colour);
  return colour.map((channel) => Math.min(255, Math.round(channel + shift))) as Rgb;
}

/** A row's colour in CSS, which matches the plates on both themes. */
export function rowCssColour(row: number): string {
  const onLight = rowColour(row);
  const onDark = invertLightness(onLight);
  // Only stylesheets are rewritten for older browsers, so a style attribute cannot use light-dark().
  return `color-mix(in srgb, ${hex(onLight)}, ${hex(onDark)} var(--darkness))`;
}

/** One CSS colour that stands for an ink, where there is no density to shade by. */
export function flatColourOf({ thin, dense }: Ink): string {
  return hex(mix(thin, dense, 0.4));
}

/** Whether the ink is too pale to show on light paper. */
export function isPale({ thin }: Ink): boolean {
  return luma(thin) > 200;
}

/** The colours of paper and text that suit an ink. */
export function pageColoursFor(ink: Ink): { paper: Rgb; text: Rgb } {
  return isPale(ink)
    ? { paper: [16, 22, 19], text: [228, 230, 218] }
    : { paper: [248, 244, 234], text: [26, 46, 34] };
}
