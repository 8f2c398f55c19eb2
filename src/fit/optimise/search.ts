// A memetic search, coarse to fine: many starts each get a short gradient descent, mutations of
// the best get one too, and the survivors go on to a finer grid.
import type { Random } from "../../ifs/random.ts";
import type { PrincipalFrame } from "../image/principal-frame.ts";
import { byLoss, type Candidate, type FitModel } from "../models/model.ts";
import type { PackedMaps } from "../models/packed-maps.ts";
import { minimise, type Schedule } from "./adam.ts";
import { Loss, type LossOptions } from "./loss.ts";

/** More survivors and mutations make a round likelier to escape a local minimum, and slower. */
export interface SearchRound extends LossOptions, Schedule {
  survivors: number;
  mutations: number;
}

/** A search as it goes. It yields the best maps so far, and the share of the work that is done. */
export type SearchSteps<Result> = Generator<{ best: PackedMaps; done: number }, Result>;

interface SearchOptions {
  model: FitModel;
  frame: PrincipalFrame;
  random: Random;
  rounds: readonly SearchRound[];
  starts: Candidate[];
  /** A jump that gradient descent could not make, such as mirroring a leaflet. */
  mutate(parent: Candidate): Candidate;
}

/** Candidates this close in every parameter have found the same local minimum. */
const DUPLICATE_DISTANCE = 0.08;

function areDuplicates(first: Candidate, second: Candidate): boolean {
  return first.parameters.every(
    (value, at) => Math.abs(value - second.parameters[at]) < DUPLICATE_DISTANCE,
  );
}

/** The best `size` of the population and the newcomer, best first and without duplicates. */
function admit(population: Candidate[], newcomer: Candidate, size: number): Candidate[] {
  const isFull = population.length >= size;
  if (isFull && newcomer.loss >= population[size - 1].loss) return population;
  const duplicates = population.filter((member) => areDuplicates(member, newcomer));
  if (duplicates.some(({ loss }) => loss <= newcomer.loss)) return population;
  const others = population.filter((member) => !duplicates.includes(member));
  return [...others, newcomer].sort(byLoss).slice(0, size);
}

/** Squaring the random number favours the front of the population, where the best are. */
function chooseParent(population: Candidate[], random: Random): Candidate {
  return population[Math.floor(random.next() ** 2 * population.length)];
}

/** Runs the rounds, and returns the best candidate of the last. */
export function* runSearch(options: SearchOptions): SearchSteps<Candidate> {
  const { model, frame, random, rounds, mutate } = options;
  let entrants = options.starts;
  for (const [index, round] of rounds.entries()) {
    const loss = new Loss(frame, round);
    const trials = entrants.length + round.mutations;
    let population: Candidate[] = [];
    for (let trial = 0; trial < trials; trial++) {
      const start = entrants[trial] ?? mutate(chooseParent(population, random));
      population = admit(population, minimise(model, loss, start, round), round.survivors);
      const done = (index + (trial + 1) / trials) / rounds.length;
      yield { best: model.mapsOf(population[0].parameters), done };
    }
    entrants = population;
  }
  return entrants[0];
}
