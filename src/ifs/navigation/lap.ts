// The loop of an endless zoom. Magnification is counted in decades, which are powers of ten.
import {
  compose,
  determinant,
  fixedPoint,
  invert,
  meanScale,
  roundness,
  shapeOf,
  spectralRadius,
  type Affine,
  type Point,
  type System,
} from "../affine.ts";
import { sum } from "../numbers.ts";
import { Random } from "../random.ts";
import { lensOf, partialLens } from "./lens.ts";
import { bestRoute, type Route } from "./routes.ts";
import type { Steering } from "./steering.ts";
import { composeRows, outermostView, plainView, type View } from "./view.ts";

/**
 * Rows that draw a small piece of the attractor, and the point that their composition leaves in
 * place. Near that point the attractor is its own image, so a flight toward it repeats itself.
 */
export interface Lap {
  rows: number[];
  target: Point;
  /** How much one lap magnifies. */
  decades: number;
  /** How the piece is turned and squeezed. It is never mirrored. */
  lens: Affine;
}

/** The range for a lap's length. A longer one repeats less often, and makes a longer film. */
const MIN_DECADES = 0.5;
const MAX_DECADES = 1.3;
/** Ends a lap whose maps hardly shrink. */
const MAX_ROWS = 3000;
/** So many laps are drawn at random, and the smoothest are looked at. More find better, slowly. */
const CANDIDATES = 400;
const FINALISTS = 100;
/** One candidate in this many uses two rows at most. Those tend to lie at an edge, uncovered. */
const TWO_ROW_INTERVAL = 4;
/** Degrees of turn for each decade: a little feels like flight, and a lot is dizzying. */
const BEST_SPIN = 20;
/** A spin this far from the best halves a lap's score. */
const SPIN_TOLERANCE = 60;
/** By this many decades, the larger neighbours have left the view. */
const RUN_UP_DECADES = 3;
/** The shares of a lap at which its views are judged. */
const CHECKPOINT_PHASES = [0.5, 0.25, 0.75];

/** The view after some laps, which need not be a whole number, from `start` in its own piece. */
export function viewAfter({ rows, target, decades, lens }: Lap, start: View, laps: number): View {
  const phase = laps % 1;
  const wholeLaps = Array.from({ length: Math.floor(laps) }, () => rows);
  return {
    centre: target,
    zoom: start.zoom * 10 ** (decades * phase),
    lens: compose(start.lens, invert(partialLens(lens, phase))),
    within: [...start.within, ...wholeLaps.flat()],
  };
}

/** The view at some share of a lap that is deep enough to be the same as the next. */
export function steadyView({ system, shot }: Steering, lap: Lap, phase: number): View {
  const start = plainView(lap.target, 1);
  const runUpLaps = Math.ceil(RUN_UP_DECADES / lap.decades);
  return outermostView(system, shot, viewAfter(lap, start, runUpLaps + phase));
}

/** Null unless the rows draw a smaller piece with some area. */
function lapOf(system: System, rows: number[]): Lap | null {
  const piece = composeRows(system, rows);
  // There is no halfway to a mirror image, but twice a reflection is none.
  if (determinant(piece) < 0) return lapOf(system, [...rows, ...rows]);
  const target = fixedPoint(piece);
  const isUsable = target && spectralRadius(piece) < 1 && roundness(piece) > 1e-6;
  if (!isUsable) return null;
  return { rows, target, decades: -Math.log10(meanScale(piece)), lens: lensOf(piece) };
}

/** An index at random, each as often as its weight says. */
function weightedChoice(weights: readonly number[], random: Random): number {
  let remaining = sum(weights) * random.next();
  for (let i = 0; i < weights.length; i++) {
    remaining -= weights[i];
    if (remaining < 0) return i;
  }
  return 0;
}

/** Rows at random from `choices`, the larger more often, until they magnify enough. */
function randomRows(system: System, choices: readonly number[], random: Random): number[] {
  const areas = choices.map((row) => meanScale(system[row]) ** 2);
  const rows: number[] = [];
  let decadesLeft = MIN_DECADES + random.next() * (MAX_DECADES - MIN_DECADES);
  while (decadesLeft > 0 && rows.length < MAX_ROWS) {
    const row = choices[weightedChoice(areas, random)];
    rows.push(row);
    decadesLeft += Math.log10(meanScale(system[row]));
  }
  return rows;
}

/** Laps of these rows, all different, and the same every time. */
function candidateLaps(system: System, leafyRows: readonly number[]): Lap[] {
  const random = new Random(1);
  const anyRow = (): number => leafyRows[random.below(leafyRows.length)];
  const lapsByRows = new Map<string, Lap>();
  for (let i = 0; i < CANDIDATES; i++) {
    const choices = i % TWO_ROW_INTERVAL === 0 ? [anyRow(), anyRow()] : leafyRows;
    const lap = lapOf(system, randomRows(system, choices, random));
    if (lap) lapsByRows.set(lap.rows.join(), lap);
  }
  return [...lapsByRows.values()];
}

/** From 0 to 1, how little the camera must spin and squeeze, and how soon a film comes round. */
function smoothnessOf({ decades, lens }: Lap): number {
  const spin = Math.abs(shapeOf(lens).rotation) / decades;
  const spinScore = 1 / (1 + ((spin - BEST_SPIN) / SPIN_TOLERANCE) ** 2);
  const squeezeScore = roundness(lens) ** (0.5 / decades);
  const lengthScore = Math.min(1, MAX_DECADES / decades);
  return spinScore * squeezeScore * lengthScore;
}

/** The lap that looks best. Null if no map makes a smaller piece with some area. */
export function bestLap(steering: Steering): Lap | null {
  const { leafyRows } = steering.surveyor;
  if (leafyRows.length === 0) return null;
  const routes = candidateLaps(steering.system, leafyRows).map((lap): Route & { lap: Lap } => {
    const viewAt = (phase: number): View => steadyView(steering, lap, phase);
    return {
      lap,
      prior: smoothnessOf(lap),
      seam: () => [viewAt(0), viewAt(1)],
      checkpoints: () => CHECKPOINT_PHASES.map(viewAt),
    };
  });
  routes.sort((x, y) => y.prior - x.prior);
  return bestRoute(steering, routes.slice(0, FINALISTS))?.lap ?? null;
}
