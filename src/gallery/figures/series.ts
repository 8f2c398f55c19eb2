// A row of panels as stops on a slider: where they lie, and what lies between them.
import { rounded } from "../../formats/numbers.ts";
import type { PanelSetting } from "./recipe.ts";

export interface Series {
  settings: PanelSetting[];
  /** The names whose values differ from panel to panel. */
  names: string[];
  /** Where each panel is on the slider. */
  marks: number[];
  step: number;
}

/** The slider has from this many steps to ten times as many. */
const MIN_STEPS = 40;
/** In powers of ten, so twenty steps make a tenfold rise. */
const POINTS_STEP = 0.05;
/** Rounding to this many significant digits turns 0.30000000000000004 into 0.3. */
const CLEAN_DIGITS = 12;

/** Each tenfold rise in points looks like one step, so they go by their logarithm. */
const toSliderScale = (name: string, value: number): number =>
  name === "points" ? Math.log10(value) : value;

function decimalStep(marks: readonly number[]): number {
  const span = Math.max(...marks) - Math.min(...marks);
  const exponent = Math.floor(Math.log10(span / MIN_STEPS));
  // Parsing gives the nearest double to a power of ten, which 10 ** exponent may miss.
  return Number(`1e${exponent}`);
}

/** Null if nothing differs but the seed, since there is nothing between two seeds. */
export function seriesOf(settings: PanelSetting[], names: string[]): Series | null {
  const firstMoving = names.find(
    (name) => name !== "seed" && settings.some((setting) => setting[name] !== settings[0][name]),
  );
  if (firstMoving === undefined) return null;
  // The slider's value is that number itself, unless it fails to tell the panels apart.
  const values = settings.map((setting) => toSliderScale(firstMoving, setting[firstMoving]));
  const areDistinct = new Set(values).size === values.length;
  const marks = areDistinct ? values : [...settings.keys()];
  const step = areDistinct && firstMoving === "points" ? POINTS_STEP : decimalStep(marks);
  return { settings, names, marks, step };
}

/** The slider's ends: whole steps that take in every mark. */
export function sliderRange({ marks, step }: Series): [min: number, max: number] {
  const steps = marks.map((mark) => rounded(mark / step, CLEAN_DIGITS));
  const first = Math.floor(Math.min(...steps));
  const last = Math.ceil(Math.max(...steps));
  return [rounded(first * step, CLEAN_DIGITS), rounded(last * step, CLEAN_DIGITS)];
}

/** The setting at a position on the slider: a panel's own within half a step of it, or else a mixture. */
export function settingAt(
  { settings, names, marks, step }: Series,
  position: number,
): PanelSetting {
  const distances = marks.map((mark) => Math.abs(mark - position));
  const nearest = settings[distances.indexOf(Math.min(...distances))];
  const below = Math.max(...marks.filter((mark) => mark <= position));
  const above = Math.min(...marks.filter((mark) => mark > position));
  const isOnMark = Math.min(...distances) < step / 2;
  const isBetweenMarks = isFinite(above - below);
  if (isOnMark || !isBetweenMarks) return nearest;

  const share = (position - below) / (above - below);
  const interpolate = (name: string): number => {
    const from = toSliderScale(name, settings[marks.indexOf(below)][name]);
    const to = toSliderScale(name, settings[marks.indexOf(above)][name]);
    const value = from + share * (to - from);
    if (name === "points") return Math.round(rounded(10 ** value, 2));
    // Without this, a slider on its way through zero would stop at 7e-18.
    return Math.abs(value) < 1e-9 * Math.abs(to - from) ? 0 : rounded(value, CLEAN_DIGITS);
  };
  const mixed = names.filter((name) => name !== "seed").map((name) => [name, interpolate(name)]);
  return { ...nearest, ...Object.fromEntries(mixed) };
}
