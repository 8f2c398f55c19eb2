import { conjugate } from "../../ifs/affine.ts";
import { clamp } from "../../ifs/numbers.ts";
import { totalOf } from "../image/field.ts";
import type { Specimen } from "../image/specimen.ts";
import { FILL, frondTable, keepRanks, LEFT, LENGTH, RIGHT } from "../models/frond-values.ts";
import type { Table } from "../models/weights.ts";
import { coverOf, inked, scoresOf } from "../result/likeness.ts";
import { judgedCover } from "../result/verdict.ts";
import { systemOf } from "./adam.ts";
import type { Search } from "./search.ts";

/** Leaflets may be widened until the frond has this share of the real one's edge, and no further. */
const LEAST_EDGES = 0.74;
const MOST_FILL = 1.12;
/** Which values change together, and by what factor at first. */
const CUTS: [values: number[], factor: number][] = [
  [[LEFT + FILL, RIGHT + FILL], 1.14],
  [[LEFT + LENGTH], 1.06],
  [[RIGHT + LENGTH], 1.06],
];
const PASSES = [1, 0.5];

/** Settles the width and length of a living frond's leaflets by drawing it truly, and comparing. */
export function* trim(specimen: Specimen, start: Float64Array): Search<Table> {
  const real = inked(judgedCover(specimen));
  // Too few points would leave holes, and holes count as edge.
  const points = clamp(130 * totalOf(real), 5e5, 3e6);
  const meritOf = (values: Float64Array): number => {
    if (values[LEFT + FILL] + values[RIGHT + FILL] > MOST_FILL) return -Infinity;
    const system = conjugate(systemOf(frondTable(values)), specimen.frame.toPicture);
    const { overlap, outline, edges } = scoresOf(
      real,
      inked(coverOf(system, specimen.view, real.width, real.height, points)),
    );
    return overlap + outline - 2 * Math.max(0, LEAST_EDGES - edges, edges - 1 / LEAST_EDGES);
  };

  let best = { values: start, merit: meritOf(start) };
  const cuts = PASSES.flatMap((power) =>
    CUTS.map(([places, factor]) => ({ places, factor: factor ** power })),
  );
  for (const [index, { places, factor }] of cuts.entries()) {
    const before = best;
    for (const change of [factor, 1 / factor]) {
      for (let repeat = 0; repeat < 3; repeat++) {
        const values = best.values.map((value, at) =>
          places.includes(at) ? value * change : value,
        );
        keepRanks(values);
        const merit = meritOf(values);
        if (merit <= best.merit) break;
        best = { values, merit };
      }
      if (best !== before) break;
    }
    yield { leader: frondTable(best.values), done: (index + 1) / cuts.length };
  }
  return frondTable(best.values);
}
