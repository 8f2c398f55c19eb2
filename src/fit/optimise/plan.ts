import { frondOf } from "../../ifs/frond/frond.ts";
import type { Random } from "../../ifs/random.ts";
import type { Specimen } from "../image/specimen.ts";
import { bounded, freeModel } from "../models/free-model.ts";
import { drawnFrond } from "../models/frond-model.ts";
import { frondTable, type Ends } from "../models/frond-values.ts";
import { frondsAlong } from "../models/spirals.ts";
import type { Table } from "../models/weights.ts";
import { byLoss, candidateOf, systemOf, type Candidate } from "./adam.ts";
import { searchFreeMaps } from "./free-search.ts";
import { searchDrawnFronds, searchLivingFronds } from "./frond-search.ts";
import { polish } from "./polish.ts";
import type { Search } from "./search.ts";
import { trim } from "./trim.ts";

/** A table with less loss than this draws the picture. No table comes so near to a living frond. */
const SELF_SIMILAR = 0.085;
const NEARLY_SELF_SIMILAR = 0.125;
/** With less than this, no other search would do better. */
const EXACT = 0.027;
/** A frond has an unbroken stem and sliders, so free maps must beat it clearly. */
const clearlyBeats = (loss: number, rival: number): boolean => 1.3 * loss + 0.012 < rival;

/** One search as a part of a longer one. It shows `leader`, if given, in place of its own. */
function* during<Result>(
  from: number,
  to: number,
  search: Search<Result>,
  leader?: Table,
): Search<Result> {
  for (let next = search.next(); ; next = search.next()) {
    if (next.done) return next.value;
    yield { leader: leader ?? next.value.leader, done: from + (to - from) * next.value.done };
  }
}

/** The likeness of a living frond, unless some frond draws the picture exactly. */
export function* frondFor(specimen: Specimen, random: Random, ends?: Ends): Search<Table> {
  const living = yield* during(0, ends ? 0.6 : 0.4, searchLivingFronds(specimen, random, ends));
  const likeness = frondTable(living.values);
  if (ends) return yield* during(0.6, 1, trim(specimen, living.values));
  const drawn = yield* during(0.4, 0.7, searchDrawnFronds(specimen, random, [living]), likeness);
  const isExact = drawn.loss < SELF_SIMILAR && frondOf(systemOf(frondTable(drawn.values)));
  if (!isExact) return yield* during(0.7, 1, trim(specimen, living.values));
  return yield* during(0.7, 1, polish(specimen, drawnFrond(), drawn));
}

/** The same, but free maps get their turn. Any count but four can only be free maps. */
export function* mapsFor(specimen: Specimen, random: Random, count: number): Search<Table> {
  const { frame } = specimen;
  function* polished(start: Candidate, held = 0): Search<Table> {
    return bounded(yield* during(0.9, 1, polish(specimen, freeModel(frame, held), start)));
  }
  const living = yield* during(0, 0.2, searchLivingFronds(specimen, random));
  const likeness = frondTable(living.values);
  let free = yield* during(0.2, 0.6, searchFreeMaps(specimen, random, count, likeness), likeness);
  const hints = [living, ...frondsAlong(systemOf(free.values), frame, random)];
  const drawn =
    count === 4
      ? yield* during(0.6, 0.7, searchDrawnFronds(specimen, random, hints), likeness)
      : null;

  // Free maps that are far ahead of any frond, and yet not exact, have probably been unlucky.
  const isFarAhead = !drawn || free.loss < 0.7 * drawn.loss;
  for (const [from, outline] of [
    [0.7, 1],
    [0.8, 0],
  ]) {
    if (!isFarAhead || free.loss < EXACT) break;
    const search = searchFreeMaps(specimen, random, count, likeness, outline);
    [free] = [free, yield* during(from, from + 0.1, search, likeness)].sort(byLoss);
  }
  if (!drawn || (isFarAhead && free.loss < NEARLY_SELF_SIMILAR && drawn.loss > SELF_SIMILAR)) {
    return yield* polished(free);
  }
  if (Math.min(free.loss, drawn.loss) > SELF_SIMILAR) {
    return yield* during(0.9, 1, trim(specimen, living.values));
  }
  if (clearlyBeats(free.loss, drawn.loss)) return yield* polished(free);
  // A frond's maps are set free too, but for its stem, which is too thin to hold its own place.
  return yield* polished(candidateOf(frondTable(drawn.values), drawn.ink), 1);
}
