import {
  compose,
  determinant,
  fixedPoint,
  invert,
  roundness,
  shapeOf,
  spectralRadius,
  type Affine,
  type Point,
  type System,
} from "../affine.ts";
import { sum } from "../numbers.ts";
import { Random } from "../random.ts";
import { lensOf, meanScale, partOf } from "./lens.ts";
import { mostScenic } from "./routes.ts";
import type { Steering } from "./steering.ts";
import { copyOf, plainView, surfaced, type View } from "./view.ts";

/**
 * Rows that draw a small copy of the attractor, and the point that their composition leaves in
 * place. Near that point the attractor is its own image, so a flight toward it repeats itself.
 */
export interface Lap {
  rows: number[];
  target: Point;
  /** Powers of ten of magnification. */
  gain: number;
  /** How the copy is turned and squeezed. It is never mirrored. */
  lens: Affine;
}

const LEAST_GAIN = 0.5;
const MOST_GAIN = 1.3;
const MAX_ROWS = 3000;
const CANDIDATES = 400;
const FINALISTS = 100;
/** Degrees of turn for each power of ten: a little is flight, and a lot is vertigo. */
const BEST_SPIN = 20;
const SPIN_TOLERANCE = 60;
/** By this many powers of ten, the larger neighbours have left the picture. */
const RUN_UP = 3;
const PHASES = [0.5, 0.25, 0.75];

/** The view after some laps, which need not be a whole number, from `start` in its own copy. */
export function viewAfter({ rows, target, gain, lens }: Lap, start: View, laps: number): View {
  const phase = laps % 1;
  return {
    centre: target,
    zoom: start.zoom * 10 ** (gain * phase),
    lens: compose(start.lens, invert(partOf(lens, phase))),
    within: [...start.within, ...Array.from({ length: laps }, () => rows).flat()],
  };
}

/** A view from a lap that is deep enough to be the same as the next. */
export function cruisingView({ system, shot }: Steering, lap: Lap, phase: number): View {
  const start = plainView(lap.target, 1);
  return surfaced(system, shot, viewAfter(lap, start, Math.ceil(RUN_UP / lap.gain) + phase));
}

function lapOf(system: System, rows: number[]): Lap | null {
  const copy = copyOf(system, rows);
  // There is no halfway to a mirror image, but twice a reflection is none.
  if (determinant(copy) < 0) return lapOf(system, [...rows, ...rows]);
  const target = fixedPoint(copy);
  const gain = -Math.log10(meanScale(copy));
  if (!target || !(spectralRadius(copy) < 1) || !(roundness(copy) > 1e-6)) return null;
  return { rows, target, gain, lens: lensOf(copy) };
}

/** Rows at random, the larger more often, until they gain enough. */
function randomRows(system: System, leafyRows: readonly number[], random: Random): number[] {
  const chances = leafyRows.map((row) => meanScale(system[row]) ** 2);
  const total = sum(chances);
  const rows: number[] = [];
  let toGain = LEAST_GAIN + random.next() * (MOST_GAIN - LEAST_GAIN);
  while (toGain > 0 && rows.length < MAX_ROWS) {
    let chance = total * random.next();
    const row = leafyRows.find((_, i) => (chance -= chances[i]) < 0) ?? leafyRows[0];
    rows.push(row);
    toGain += Math.log10(meanScale(system[row]));
  }
  return rows;
}

/** From 0 to 1, how little the camera must spin and squeeze, and how soon a film comes round. */
function easeOf({ gain, lens }: Lap): number {
  const spin = Math.abs(shapeOf(lens).rotation) / gain;
  const steadiness = 1 / (1 + ((spin - BEST_SPIN) / SPIN_TOLERANCE) ** 2);
  return steadiness * roundness(lens) ** (0.5 / gain) * Math.min(1, MOST_GAIN / gain);
}

/** The lap with the best scenery. Null if no map makes a smaller copy with some area. */
export function bestLap(steering: Steering): Lap | null {
  const { system } = steering;
  const { leafyRows } = steering.surveyor;
  if (leafyRows.length === 0) return null;
  const random = new Random(1);
  const anyRow = (): number => leafyRows[random.below(leafyRows.length)];
  const laps = new Map<string, Lap>();
  for (let i = 0; i < CANDIDATES; i++) {
    // Some laps use two rows at most. Those tend to lie at an edge, where nothing covers them.
    const choice = i % 4 === 0 ? [anyRow(), anyRow()] : leafyRows;
    const lap = lapOf(system, randomRows(system, choice, random));
    if (lap) laps.set(lap.rows.join(), lap);
  }

  const routes = [...laps.values()].map((lap) => {
    const at = (phase: number): View => cruisingView(steering, lap, phase);
    const seam = (): [View, View] => [at(0), at(1)];
    return { lap, appeal: easeOf(lap), sights: () => PHASES.map(at), seam };
  });
  routes.sort((x, y) => y.appeal - x.appeal);
  return mostScenic(steering, routes.slice(0, FINALISTS))?.lap ?? null;
}
