import { conjugate, invert, type Affine, type System } from "../ifs/affine.ts";
import { Random } from "../ifs/random.ts";
import type { Specimen } from "./image/specimen.ts";
import type { Ends } from "./models/frond-values.ts";
import type { Table } from "./models/weights.ts";
import { systemOf } from "./optimise/adam.ts";
import { frondFor, mapsFor } from "./optimise/plan.ts";
import type { Search } from "./optimise/search.ts";
import { withParts, type NamedMap } from "./result/parts.ts";
import { standing, uprightTable } from "./result/upright.ts";
import { likenessOf, type Likeness } from "./result/verdict.ts";

export interface Progress {
  /** The share of the work that is done. */
  done: number;
  /** The best table so far, as it lies in the picture. */
  maps: System;
}

export interface Fit {
  /** The table as it lies in the picture. */
  maps: System;
  /** The same table, standing on the origin and about 10 tall, with round numbers and named parts. */
  upright: NamedMap[];
  /** The similarity from the picture's plane to the upright table's. */
  toUpright: Affine;
  likeness: Likeness;
}

/** How far rounding may move the figure, as a share of its height: a close fit has more to lose. */
const SLACK = { close: 0.0006, fair: 0.009, poor: 0.009 };
/** Milliseconds between reports of progress. They change nothing but how often the caller hears. */
const REPORT_EVERY = 40;

/** Stands a table that lies in the picture upright, rounds it, names its parts and judges it. */
export function finish(specimen: Specimen, found: System): Fit {
  const toUpright = standing(found, specimen);
  const upright = withParts(
    uprightTable(found, toUpright, SLACK[likenessOf(specimen, found).verdict]),
  );
  const maps = conjugate(upright, invert(toUpright));
  return { maps, upright, toUpright, likeness: likenessOf(specimen, maps) };
}

function* reported(specimen: Specimen, search: Search<Table>): Generator<Progress, Fit> {
  const inPicture = (table: Table): System => conjugate(systemOf(table), specimen.frame.toPicture);
  for (let due = 0, next = search.next(); ; next = search.next()) {
    if (next.done) return finish(specimen, inPicture(next.value));
    if (performance.now() < due) continue;
    yield { done: next.value.done, maps: inPicture(next.value.leader) };
    due = performance.now() + REPORT_EVERY;
  }
}

/** Fits a frond that `traitsOf` knows. `ends` overrule the base and tip that were found. */
export function fitFrond(
  specimen: Specimen,
  { seed = 1, ends }: { seed?: number; ends?: Ends } = {},
): Generator<Progress, Fit> {
  // Ends that were dragged onto one another point nowhere.
  const length = ends ? Math.hypot(ends.tip[0] - ends.base[0], ends.tip[1] - ends.base[1]) : 0;
  return reported(specimen, frondFor(specimen, new Random(seed), length > 0.02 ? ends : undefined));
}

/** Fits `maps` maps of any kind to a picture made of copies of itself, and a frond to any other. */
export function fitPicture(
  specimen: Specimen,
  { seed = 1, maps = 4 }: { seed?: number; maps?: number } = {},
): Generator<Progress, Fit> {
  return reported(specimen, mapsFor(specimen, new Random(seed), maps));
}
