// Which searches are run, and whose result is kept. There are three: for a frond like a living one,
// for a frond that drew the picture, and for free maps that drew it.
import { frondOf } from "../../ifs/frond/frond.ts";
import type { Random } from "../../ifs/random.ts";
import { ensureBounded, freeModel } from "../models/free-model.ts";
import { frondsOnSpiral } from "../models/frond-guesses.ts";
import { drawnFrondModel } from "../models/frond-model.ts";
import { FROND_MAP_COUNT, frondMaps, type Ends } from "../models/frond-parameters.ts";
import { newCandidate, type Candidate } from "../models/model.ts";
import type { PackedMaps } from "../models/packed-maps.ts";
import { unpackSystem } from "../models/weights.ts";
import type { Specimen } from "../specimen.ts";
import { searchFreeMaps } from "./free-search.ts";
import { searchDrawnFronds, searchLivingFronds } from "./frond-search.ts";
import { polish } from "./polish.ts";
import type { SearchSteps } from "./search.ts";
import { fillForSkeleton } from "./skeleton.ts";
import { tuneLeaflets } from "./tune-leaflets.ts";

/** Maps with less loss than this draw the picture. None come so near to a living frond. */
const SELF_SIMILAR_LOSS = 0.085;
/** Free maps are allowed this much, if no frond comes near. */
const NEARLY_SELF_SIMILAR_LOSS = 0.125;
/** With less than this, no other search would do better. */
const UNBEATABLE_LOSS = 0.027;

/** Further searches for free maps, and how much of the work is done when each begins. */
const RETRIES = [
  { from: 0.7, outlineWeight: 1 },
  { from: 0.8, outlineWeight: 0 },
];

/** Runs a search as the part of the work between two shares. `preview` is shown in place of its best. */
function* phase<Result>(
  from: number,
  to: number,
  search: SearchSteps<Result>,
  preview?: PackedMaps,
): SearchSteps<Result> {
  for (let next = search.next(); ; next = search.next()) {
    if (next.done) return next.value;
    yield { best: preview ?? next.value.best, done: from + (to - from) * next.value.done };
  }
}

/** Makes a living frond's leaflets as full as the picture's. A skeleton is fitted over again. */
function* fillOut(
  specimen: Specimen,
  random: Random,
  living: Candidate,
  ends?: Ends,
): SearchSteps<PackedMaps> {
  const minFill = fillForSkeleton(specimen, living.parameters);
  if (minFill === null) return yield* tuneLeaflets(specimen, living.parameters);
  const full = yield* searchLivingFronds(specimen, random, { ends, minFill });
  return frondMaps(full.parameters);
}

/** A frond like a living one, between ends that someone has pointed out in the picture. */
export function* bestFrondBetween(
  specimen: Specimen,
  random: Random,
  ends: Ends,
): SearchSteps<PackedMaps> {
  const living = yield* phase(0, 0.6, searchLivingFronds(specimen, random, { ends }));
  return yield* phase(0.6, 1, fillOut(specimen, random, living, ends));
}

/** A frond like a living one, unless some frond draws the picture exactly. */
export function* bestFrond(specimen: Specimen, random: Random): SearchSteps<PackedMaps> {
  const living = yield* phase(0, 0.4, searchLivingFronds(specimen, random));
  const livingMaps = frondMaps(living.parameters);
  const drawn = yield* phase(0.4, 0.7, searchDrawnFronds(specimen, random, [living]), livingMaps);
  if (drawn.loss < SELF_SIMILAR_LOSS && frondOf(unpackSystem(frondMaps(drawn.parameters)))) {
    return yield* phase(0.7, 1, polish(specimen, drawnFrondModel(), drawn));
  }
  return yield* phase(0.7, 1, fillOut(specimen, random, living));
}

/** Which search's result to keep, given the losses of the two that try to draw the picture. */
function chooseWinner(
  freeLoss: number,
  drawnLoss: number,
  freeWasFarAhead: boolean,
): "free" | "drawn" | "living" {
  if (freeWasFarAhead && freeLoss < NEARLY_SELF_SIMILAR_LOSS && drawnLoss > SELF_SIMILAR_LOSS) {
    return "free";
  }
  if (Math.min(freeLoss, drawnLoss) > SELF_SIMILAR_LOSS) return "living";
  // A frond has an unbroken stem and sliders, so free maps must beat it clearly.
  return 1.3 * freeLoss + 0.012 < drawnLoss ? "free" : "drawn";
}

/** The best of all three searches. Any count but a frond's four can only be free maps. */
export function* bestMaps(
  specimen: Specimen,
  random: Random,
  count: number,
): SearchSteps<PackedMaps> {
  const { frame } = specimen;
  function* polishFreely(start: Candidate, frozenMaps = 0): SearchSteps<PackedMaps> {
    const polished = yield* phase(0.9, 1, polish(specimen, freeModel(frame, frozenMaps), start));
    return ensureBounded(polished);
  }

  const living = yield* phase(0, 0.2, searchLivingFronds(specimen, random));
  const livingMaps = frondMaps(living.parameters);
  let free = yield* phase(
    0.2,
    0.6,
    searchFreeMaps(specimen, random, count, livingMaps),
    livingMaps,
  );
  const hints = [living, ...frondsOnSpiral(unpackSystem(free.parameters), frame, random)];
  let drawn: Candidate | undefined;
  if (count === FROND_MAP_COUNT) {
    drawn = yield* phase(0.6, 0.7, searchDrawnFronds(specimen, random, hints), livingMaps);
  }

  // Free maps that are far ahead of any frond, and yet not exact, have probably been unlucky.
  const freeIsFarAhead = !drawn || free.loss < 0.7 * drawn.loss;
  for (const { from, outlineWeight } of RETRIES) {
    if (!freeIsFarAhead || free.loss < UNBEATABLE_LOSS) break;
    const search = searchFreeMaps(specimen, random, count, livingMaps, outlineWeight);
    const retry = yield* phase(from, from + 0.1, search, livingMaps);
    if (retry.loss < free.loss) free = retry;
  }
  if (!drawn) return yield* polishFreely(free);

  switch (chooseWinner(free.loss, drawn.loss, freeIsFarAhead)) {
    case "free":
      return yield* polishFreely(free);
    case "drawn":
      // The frond's maps are set free too, but for its stem, which is too thin to hold its place.
      return yield* polishFreely(newCandidate(frondMaps(drawn.parameters), drawn.ink), 1);
    case "living":
      return yield* phase(0.9, 1, fillOut(specimen, random, living));
  }
}
