import { conjugate, distance, invert, type Affine, type System } from "../ifs/affine.ts";
import { Random } from "../ifs/random.ts";
import { FROND_MAP_COUNT, type Ends } from "./models/frond-parameters.ts";
import type { PackedMaps } from "./models/packed-maps.ts";
import type { SearchSteps } from "./optimise/search.ts";
import { bestFrond, bestFrondBetween, bestMaps } from "./optimise/strategy.ts";
import { measureLikeness, type Likeness } from "./result/likeness.ts";
import { inPartOrder } from "./result/parts.ts";
import { uprightSystem, uprightTransform } from "./result/upright.ts";
import { systemInPicture, type Specimen } from "./specimen.ts";

export interface FitProgress {
  /** The share of the work that is done. */
  done: number;
  /** The best system so far, as it lies in the picture. */
  maps: System;
}

export interface Fit {
  /** The system as it lies in the picture. */
  maps: System;
  /** The same system, standing on the origin and about 10 tall, with round numbers. */
  upright: System;
  /** The similarity from the picture's plane to the upright system's. */
  toUpright: Affine;
  likeness: Likeness;
}

/** How far rounding may move the attractor, as a share of its height: a close fit has more to lose. */
const ROUNDING_TOLERANCE = { close: 0.0006, fair: 0.009, poor: 0.009 };
/** Reports of progress are this far apart. It changes nothing but how often the caller hears. */
const REPORT_INTERVAL_MS = 40;
/** Ends that were dragged this close, as a share of the picture's side, point nowhere. */
const MIN_END_DISTANCE = 0.02;

/** Stands a system that lies in the picture upright, rounds it, orders its parts and judges it. */
export function finishFit(specimen: Specimen, found: System): Fit {
  const toUpright = uprightTransform(found, specimen);
  const tolerance = ROUNDING_TOLERANCE[measureLikeness(specimen, found).verdict];
  const upright = inPartOrder(uprightSystem(found, toUpright, tolerance));
  const maps = conjugate(upright, invert(toUpright));
  return { maps, upright, toUpright, likeness: measureLikeness(specimen, maps) };
}

/** Runs the search to a finished fit, and throttles its reports of progress. */
function* runFit(specimen: Specimen, search: SearchSteps<PackedMaps>): Generator<FitProgress, Fit> {
  let nextReportTime = 0;
  for (let next = search.next(); ; next = search.next()) {
    if (next.done) return finishFit(specimen, systemInPicture(specimen, next.value));
    if (performance.now() < nextReportTime) continue;
    yield { done: next.value.done, maps: systemInPicture(specimen, next.value.best) };
    nextReportTime = performance.now() + REPORT_INTERVAL_MS;
  }
}

/** Fits a frond that `traitsOf` knows. `ends` overrule the base and tip that were found. */
export function fitFrond(
  specimen: Specimen,
  { seed = 1, ends }: { seed?: number; ends?: Ends } = {},
): Generator<FitProgress, Fit> {
  const random = new Random(seed);
  if (ends && distance(ends.base, ends.tip) > MIN_END_DISTANCE) {
    return runFit(specimen, bestFrondBetween(specimen, random, ends));
  }
  return runFit(specimen, bestFrond(specimen, random));
}

/** Fits `maps` maps of any kind to a picture made of copies of itself, and a frond to any other. */
export function fitPicture(
  specimen: Specimen,
  { seed = 1, maps = FROND_MAP_COUNT }: { seed?: number; maps?: number } = {},
): Generator<FitProgress, Fit> {
  return runFit(specimen, bestMaps(specimen, new Random(seed), maps));
}
