import type { Affine } from "../../ifs/affine.ts";
import type { Random } from "../../ifs/random.ts";
import type { Specimen } from "../image/specimen.ts";
import { freeModel } from "../models/free-model.ts";
import { Guesses } from "../models/guesses.ts";
import type { Table } from "../models/weights.ts";
import { candidateOf, systemOf, type Candidate } from "./adam.ts";
import { compete, type Round, type Search } from "./search.ts";
import { EXACTING } from "./target.ts";

const STARTS = 300;
const ROUNDS: Round[] = [
  { ...EXACTING, points: 2, side: 30, steps: 30, rate: 0.06, keep: 40, changes: 600 },
  { ...EXACTING, points: 2, side: 56, steps: 36, rate: 0.03, keep: 10, changes: 200 },
  { ...EXACTING, side: 112, steps: 50, rate: 0.012, keep: 2, changes: 12 },
];

function entrant(maps: Affine[], ink = 1.3): Candidate {
  return candidateOf(
    maps.flatMap(({ a, b, c, d, e, f }) => [a, b, c, d, e, f]),
    ink,
  );
}

/**
 * The `count` maps, tied to nothing, that come nearest to having drawn the picture. Some weight on
 * the `outline` in the early rounds draws them out to thin parts, such as a trunk.
 */
export function* searchFreeMaps(
  specimen: Specimen,
  random: Random,
  count: number,
  hint: Table,
  outline = 0,
): Search<Candidate> {
  const { frame } = specimen;
  const guesses = new Guesses(specimen, random);
  const change = ({ values, ink }: Candidate): Candidate =>
    entrant(guesses.changed(systemOf(values)), ink);
  const starts = Array.from({ length: STARTS }, (_, at) =>
    entrant(at ? guesses.table(count) : guesses.resized(systemOf(hint), count)),
  );
  const rounds = ROUNDS.map((round) => (round === ROUNDS.at(-1) ? round : { ...round, outline }));
  return (yield* compete({ model: freeModel(frame), frame, random, change }, rounds, starts))[0];
}
