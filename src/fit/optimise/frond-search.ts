import { apply, invert } from "../../ifs/affine.ts";
import type { Random } from "../../ifs/random.ts";
import type { Specimen } from "../image/specimen.ts";
import { drawnFrond, livingFrond } from "../models/frond-model.ts";
import {
  ANGLE,
  AT,
  BASE,
  BEND,
  GAP,
  LEFT,
  MIRROR,
  plainFrond,
  RIGHT,
  SHEAR,
  TIP,
  type Ends,
} from "../models/frond-values.ts";
import { rhythmsOf, type Rhythm } from "../stem/leaflets.ts";
import { onStem, stemBetween, type Stem } from "../stem/stem.ts";
import { straightened, traceStem } from "../stem/trace-stem.ts";
import { candidateOf, type Candidate } from "./adam.ts";
import { compete, type Round, type Search } from "./search.ts";
import { EXACTING, LENIENT } from "./target.ts";

const LIVING_ROUNDS: Round[] = [
  { ...LENIENT, side: 64, steps: 40, rate: 0.015, keep: 10, changes: 30 },
  { ...LENIENT, side: 112, steps: 40, rate: 0.008, keep: 3, changes: 12 },
  { ...LENIENT, side: 200, steps: 50, rate: 0.004, keep: 1 },
];
const DRAWN_ROUNDS: Round[] = [
  { ...EXACTING, edges: 2, side: 64, steps: 40, rate: 0.015, keep: 8, changes: 30 },
  { ...EXACTING, side: 112, steps: 50, rate: 0.006, keep: 3, changes: 16 },
];

/** A frond on the stem for each spacing of leaflets that the picture shows. */
export function startsOn(stem: Stem, rhythms: Rhythm[]): Candidate[] {
  const ends = { base: onStem(stem, 0), tip: onStem(stem, 1) };
  return rhythms.flatMap(({ step, sides }) =>
    [0.28, 0.42].map((length) => {
      const values = plainFrond(ends, step, 0, length);
      values[BEND] = -0.7 * stem.curve[2];
      [LEFT, RIGHT].forEach((side, index) => {
        values[side + ANGLE] = sides[index].angle;
        values[side + AT] = sides[index].at;
      });
      return candidateOf(values);
    }),
  );
}

/** The frond with a leaflet mirrored or moved, with other spacing, or with a node more or fewer. */
function changed({ values: old, ink }: Candidate, random: Random, pinned = false): Candidate {
  const values = old.slice();
  const side = random.below(2) ? LEFT : RIGHT;
  const kind = random.below(pinned ? 3 : 4);
  if (kind === 0) {
    values[side + MIRROR] *= -1;
    values[side + SHEAR] *= -1;
  } else if (kind === 1) {
    values[side + AT] = random.next();
    values[side + ANGLE] += 0.5 * (random.next() - 0.5);
  } else if (kind === 2) {
    values[GAP] += 0.8 * (random.next() - 0.5);
  } else {
    // The base slides along the stem, and the leaflets stay, or pass to the next node.
    const slide = 1.6 * (random.next() - 0.5);
    for (const axis of [0, 1]) {
      values[BASE + axis] += slide * Math.exp(old[GAP]) * (old[TIP + axis] - old[BASE + axis]);
    }
    for (const each of [LEFT, RIGHT]) values[each + AT] = (old[each + AT] - slide + 2) % 1;
  }
  return candidateOf(values, ink);
}

/** The stem between ends that someone has pointed out in the picture. */
function stemThrough(specimen: Specimen, ends: Ends): Stem {
  const [base, tip] = [ends.base, ends.tip].map((end) =>
    apply(invert(specimen.frame.toPicture), end),
  );
  const traced = traceStem(specimen, specimen.frame, stemBetween(base, base, tip));
  return stemBetween(base, onStem(traced, 0.5), tip);
}

/** The frond most like a living one. `ends` overrule the base and tip that were found. */
export function* searchLivingFronds(
  specimen: Specimen,
  random: Random,
  ends?: Ends,
): Search<Candidate> {
  const { frame, silhouette } = specimen;
  const stem = ends ? stemThrough(specimen, ends) : specimen.stem;
  const rhythms = rhythmsOf(straightened(silhouette, frame, stem)).slice(0, 6);
  const model = livingFrond(stem, rhythms[0], !!ends);
  const change = (parent: Candidate): Candidate => changed(parent, random, !!ends);
  const starts = [...startsOn(stem, rhythms), ...(ends ? [] : specimen.sketches.slice(0, 4))];
  return (yield* compete({ model, frame, random, change }, LIVING_ROUNDS, starts))[0];
}

/** The frond that comes nearest to having drawn the picture. */
export function* searchDrawnFronds(
  specimen: Specimen,
  random: Random,
  hints: Candidate[],
): Search<Candidate> {
  const { frame, silhouette, stem, sketches } = specimen;
  const rhythms = rhythmsOf(straightened(silhouette, frame, stem)).slice(0, 3);
  const starts = [...hints, ...startsOn(stem, rhythms), ...sketches.slice(0, 3)].map(({ values }) =>
    candidateOf(values, 1.5),
  );
  const change = (parent: Candidate): Candidate => changed(parent, random);
  return (yield* compete({ model: drawnFrond(), frame, random, change }, DRAWN_ROUNDS, starts))[0];
}
