import { apply, distance, type Point } from "../../ifs/affine.ts";
import type { Bounds } from "../../ifs/geometry/bounds.ts";
import { livingFrond } from "../models/frond-model.ts";
import { endsOf, frondTable, plainFrond, type Ends } from "../models/frond-values.ts";
import { byLoss, candidateOf, descend, systemOf, type Candidate } from "../optimise/adam.ts";
import { startsOn } from "../optimise/frond-search.ts";
import { Target } from "../optimise/target.ts";
import { rhythmsOf } from "../stem/leaflets.ts";
import { onStem, stemBetween, trimmed, type Stem } from "../stem/stem.ts";
import { straightened, traceStem } from "../stem/trace-stem.ts";
import type { Picture } from "./contrast.ts";
import { frameOf, viewOf, type Frame } from "./frame.ts";
import { findFigure, type Figure } from "./silhouette.ts";

/** Pictures are shrunk to this many pixels a side before a frond is looked for. */
export const PICTURE_SIDE = 768;
export const NO_FROND =
  "No frond found. Lay one frond flat on plain paper, and photograph the whole of it from above.";

/** A frond found in a picture. It is plain data, so it can be sent to or from a worker. */
export interface Specimen extends Figure {
  /** What the picture covers in its own plane, where y is upward. `base` and `tip` are in that plane. */
  view: Bounds;
  base: Point;
  tip: Point;
  frame: Frame;
  stem: Stem;
  /** Rough fronds that lie on it, best first. */
  sketches: Candidate[];
}

const DIRECTIONS = 20;

/** The ends of the ink in one direction. The base is taken short of a bare stalk. */
function endsToward({ ink }: Frame, angle: number): Ends {
  const x = Math.sin(angle);
  const y = Math.cos(angle);
  const heights: number[] = [];
  for (let at = 0; at < ink.length; at += 3 * Math.ceil(ink.length / 3000)) {
    heights.push(x * ink[at] + y * ink[at + 1]);
  }
  const sorted = Float32Array.from(heights).sort();
  const low = sorted[Math.floor(0.02 * sorted.length)];
  const high = 1.05 * sorted[sorted.length - 1];
  return { base: [low * x, low * y], tip: [high * x, high * y] };
}

/** Fronds started in every direction and fitted roughly: the best of them points the right way. */
function sketch(frame: Frame): Candidate[] {
  const model = livingFrond();
  const rough = new Target(frame, {
    side: 32,
    points: 3,
    coarser: 1,
    edges: 2,
    outline: 0,
    lack: 1,
  });
  const finer = new Target(frame, {
    side: 64,
    points: 2.5,
    coarser: 1,
    edges: 4,
    outline: 1,
    lack: 1,
  });
  return Array.from({ length: DIRECTIONS }, (_, at) =>
    endsToward(frame, (2 * Math.PI * at) / DIRECTIONS),
  )
    .flatMap((ends) => [plainFrond(ends, 0.87, 1.25, 0.3), plainFrond(ends, 0.72, 0.9, 0.45)])
    .map((values) => descend(model, rough, candidateOf(values), 24, 0.04))
    .sort(byLoss)
    .slice(0, 16)
    .map((each) => descend(model, finer, each, 36, 0.025))
    .sort(byLoss);
}

/** The stem that a fitted frond has. */
function stemOf({ values }: Candidate): Stem {
  const { base, tip } = endsOf(values);
  const main = systemOf(frondTable(values))[1];
  let middle = base;
  for (let node = 0; node < 30 && distance(middle, base) < 0.8 * distance(middle, tip); node++) {
    middle = apply(main, middle);
  }
  return stemBetween(base, middle, tip);
}

/** A triangular frond can be sketched toward any corner, but has a stem toward only one. */
function likeliestStem(figure: Figure, frame: Frame, sketches: Candidate[]): Stem {
  const headings = sketches.map(({ values }) => {
    const { base, tip } = endsOf(values);
    return Math.atan2(tip[1] - base[1], tip[0] - base[0]);
  });
  const traced = (guess: Stem): Stem => trimmed(traceStem(figure, frame, guess), frame);
  const unlike = sketches.filter((_, at) =>
    headings.slice(0, at).every((better) => Math.abs(Math.cos(headings[at] - better)) < 0.97),
  );
  const longWay = stemBetween([0, frame.bounds[1]], [0, 0], [0, frame.bounds[3]]);
  const [stem] = [longWay, ...unlike.slice(0, 3).map(stemOf)]
    .map((guess) => traced(traced(guess)))
    .sort((p, q) => q.clarity - p.clarity);
  return traced(stem);
}

/** The stem, turned round if a frond fits it better that way. */
function upended({ silhouette }: Figure, frame: Frame, stem: Stem): Stem {
  const target = new Target(frame, {
    side: 64,
    points: 2.5,
    coarser: 1,
    edges: 4,
    outline: 4,
    lack: 1,
  });
  const reversed = trimmed(stemBetween(onStem(stem, 1), onStem(stem, 0.5), onStem(stem, 0)), frame);
  const [forward, backward] = [stem, reversed].map((each) => {
    const model = livingFrond(each);
    const rhythms = rhythmsOf(straightened(silhouette, frame, each)).slice(0, 3);
    const loss = Math.min(
      ...startsOn(each, rhythms).map((start) => descend(model, target, start, 30, 0.02).loss),
    );
    return loss / rhythms[0].strength ** 0.3;
  });
  return forward <= backward ? stem : { ...reversed, clarity: stem.clarity };
}

/** Finds the frond in a picture, with its stem, base and tip. Null if there is nothing like one. */
export function findFrond(picture: Picture): Specimen | null {
  const figure = findFigure(picture);
  if (!figure) return null;
  const frame = frameOf(figure.silhouette);
  const sketches = sketch(frame);

  const stem = upended(figure, frame, likeliestStem(figure, frame, sketches));
  const [base, tip] = [0, 1].map((along) => apply(frame.toPicture, onStem(stem, along)));
  return { ...figure, view: viewOf(picture), base, tip, frame, stem, sketches };
}
