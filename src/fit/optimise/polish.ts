import { conjugate } from "../../ifs/affine.ts";
import { clamp } from "../../ifs/numbers.ts";
import { mapped, type Field } from "../image/field.ts";
import type { Specimen } from "../image/specimen.ts";
import type { Table } from "../models/weights.ts";
import { coverOf, inked, overlapOf } from "../result/likeness.ts";
import { judgedCover } from "../result/verdict.ts";
import { descend, systemOf, type Candidate, type Model } from "./adam.ts";
import type { Search } from "./search.ts";
import { EXACTING, Target } from "./target.ts";

const CORRECTIONS = 3;

const sharpened = (cover: Field): Field => mapped(cover, (value) => clamp(2 * value - 0.45, 0, 1));

/**
 * Brings a table that nearly draws the picture to within a fraction of a pixel. The quick drawing
 * is a little too fat in some places and too thin in others, and descent would bend the table to
 * make up for that. So the last steps mend only what a true drawing still gets wrong.
 */
export function* polish(specimen: Specimen, model: Model, start: Candidate): Search<Table> {
  const { frame, view } = specimen;
  const real = judgedCover(specimen);
  const target = new Target(frame, { ...EXACTING, points: 4, side: 200 });
  let candidate = descend(model, target, start, 90, 0.003);
  let best = { table: model.tableOf(candidate.values), overlap: 0 };
  for (let round = 0; ; round++) {
    const table = model.tableOf(candidate.values);
    const drawn = coverOf(
      conjugate(systemOf(table), frame.toPicture),
      view,
      real.width,
      real.height,
      2e6,
    );
    const overlap = overlapOf(inked(real), inked(drawn));
    if (overlap > best.overlap) best = { table, overlap };
    if (round === CORRECTIONS) return best.table;
    yield { leader: best.table, done: (round + 1) / (CORRECTIONS + 1) };

    const have = sharpened(drawn).values;
    target.aimPast(
      table,
      candidate.ink,
      mapped(sharpened(real), (value, at) => value - have[at]),
    );
    candidate = descend(model, target, candidate, 30, 0.0012);
  }
}
