import type { Random } from "../../ifs/random.ts";
import type { Frame } from "../image/frame.ts";
import type { Table } from "../models/weights.ts";
import { byLoss, descend, type Candidate, type Model } from "./adam.ts";
import { Target, type Scrutiny } from "./target.ts";

/** One round of a search: everyone descends, and the best go on to a finer grid. */
export interface Round extends Scrutiny {
  steps: number;
  rate: number;
  keep: number;
  /** How many changed copies of the leaders also get a try. */
  changes?: number;
}

/** A search as it goes: the leader so far, and the share of the work that is done. */
export type Search<Result> = Generator<{ leader: Table; done: number }, Result>;

export interface Contest {
  model: Model;
  frame: Frame;
  random: Random;
  /** A jump that descent could not make, such as mirroring a leaflet. */
  change(parent: Candidate): Candidate;
}

/** Candidates this close in every value have found the same hollow. */
function isTwin(first: Candidate, second: Candidate): boolean {
  return first.values.every((value, at) => Math.abs(value - second.values[at]) < 0.08);
}

function admit(field: Candidate[], newcomer: Candidate, places: number): Candidate[] {
  if (field.length >= places && newcomer.loss >= field[places - 1].loss) return field;
  if (field.some((each) => each.loss <= newcomer.loss && isTwin(each, newcomer))) return field;
  return [...field.filter((each) => !isTwin(each, newcomer)), newcomer]
    .sort(byLoss)
    .slice(0, places);
}

/** Runs the rounds, and returns those who are left, best first. */
export function* compete(
  { model, frame, random, change }: Contest,
  rounds: readonly Round[],
  starts: Candidate[],
): Search<Candidate[]> {
  let entrants = starts;
  for (const [index, round] of rounds.entries()) {
    const target = new Target(frame, round);
    const tries = entrants.length + (round.changes ?? 0);
    let field: Candidate[] = [];
    for (let at = 0; at < tries; at++) {
      const start = entrants[at] ?? change(field[Math.floor(random.next() ** 2 * field.length)]);
      field = admit(field, descend(model, target, start, round.steps, round.rate), round.keep);
      yield {
        leader: model.tableOf(field[0].values),
        done: (index + (at + 1) / tries) / rounds.length,
      };
    }
    entrants = field;
  }
  return entrants;
}
