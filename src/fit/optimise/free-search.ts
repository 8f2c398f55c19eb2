import type { Random } from "../../ifs/random.ts";
import { FreeGuesses } from "../models/free-guesses.ts";
import { freeModel } from "../models/free-model.ts";
import { newCandidate, type Candidate } from "../models/model.ts";
import { packMaps, type PackedMaps } from "../models/packed-maps.ts";
import { unpackSystem } from "../models/weights.ts";
import type { Specimen } from "../specimen.ts";
import { EXACT_LOSS } from "./loss.ts";
import { runSearch, type SearchRound, type SearchSteps } from "./search.ts";

const STARTS = 300;
const START_INK = 1.3;

function roundsWith(outlineWeight: number): SearchRound[] {
  const early = { ...EXACT_LOSS, pointsPerCell: 2, outlineWeight };
  return [
    { ...early, gridSide: 30, steps: 30, learningRate: 0.06, survivors: 40, mutations: 600 },
    { ...early, gridSide: 56, steps: 36, learningRate: 0.03, survivors: 10, mutations: 200 },
    { ...EXACT_LOSS, gridSide: 112, steps: 50, learningRate: 0.012, survivors: 2, mutations: 12 },
  ];
}

/**
 * The `count` maps, tied to nothing, that come nearest to having drawn the picture. One start is
 * made from `hint`. Some `outlineWeight` draws the maps out to thin parts, such as a trunk.
 */
export function searchFreeMaps(
  { frame, stem }: Specimen,
  random: Random,
  count: number,
  hint: PackedMaps,
  outlineWeight = 0,
): SearchSteps<Candidate> {
  const guesses = new FreeGuesses(frame, stem, random);
  const starts = [guesses.withCount(unpackSystem(hint), count)];
  while (starts.length < STARTS) starts.push(guesses.randomMaps(count));
  return runSearch({
    model: freeModel(frame),
    frame,
    random,
    rounds: roundsWith(outlineWeight),
    starts: starts.map((maps) => newCandidate(packMaps(maps), START_INK)),
    mutate({ parameters, ink }) {
      const mutant = guesses.mutate(unpackSystem(parameters));
      return newCandidate(packMaps(mutant), ink);
    },
  });
}
