// Fronds for a search to start from, and mutations of them.
import { areaOf, distance, fixedPoint, meanScale, shapeOf, type System } from "../../ifs/affine.ts";
import type { Random } from "../../ifs/random.ts";
import { inkCount, inkPoint, type PrincipalFrame } from "../image/principal-frame.ts";
import type { LeafletPattern } from "../stem/leaflets.ts";
import { pointOnStem, type StemCurve } from "../stem/stem-curve.ts";
import {
  ANGLE,
  BASE,
  BEND,
  FILL,
  JOIN,
  LEFT,
  LOG_GAP,
  MIRROR,
  plainFrond,
  RIGHT,
  SHEAR,
  TAPER,
  TIP,
  type Ends,
} from "./frond-parameters.ts";
import { newCandidate, type Candidate } from "./model.ts";

/** About this many inked pixels are sampled to find how far the ink reaches. */
const EXTENT_SAMPLES = 1000;
const SPIRAL_STARTS = 30;

/** The ends of the ink in one direction. The base is taken short of a bare stalk. */
function endsToward(frame: PrincipalFrame, angle: number): Ends {
  const upX = Math.sin(angle);
  const upY = Math.cos(angle);
  const count = inkCount(frame);
  const heights: number[] = [];
  for (let index = 0; index < count; index += Math.ceil(count / EXTENT_SAMPLES)) {
    const [x, y] = inkPoint(frame, index);
    heights.push(upX * x + upY * y);
  }
  const sorted = Float32Array.from(heights).sort();
  const low = sorted[Math.floor(0.02 * sorted.length)];
  const high = 1.05 * sorted[sorted.length - 1];
  return { base: [low * upX, low * upY], tip: [high * upX, high * upY] };
}

/** A frond of many short leaflets and one of a few long ones, `angle` radians from upright. */
export function frondsToward(frame: PrincipalFrame, angle: number): Candidate[] {
  const ends = endsToward(frame, angle);
  return [
    newCandidate(plainFrond(ends, { step: 0.87, angle: 1.25, length: 0.3 })),
    newCandidate(plainFrond(ends, { step: 0.72, angle: 0.9, length: 0.45 })),
  ];
}

/** For each pattern of leaflets, a narrow frond and a broad one on the stem. */
export function frondsOnStem(stem: StemCurve, patterns: LeafletPattern[]): Candidate[] {
  const ends = { base: pointOnStem(stem, 0), tip: pointOnStem(stem, 1) };
  return patterns.flatMap(({ step, sides: [left, right] }) =>
    [0.28, 0.42].map((length) => {
      const parameters = plainFrond(ends, { step, angle: 0, length });
      parameters[BEND] = -0.7 * stem.parabola[2];
      parameters[LEFT + ANGLE] = left.angle;
      parameters[LEFT + JOIN] = left.at;
      parameters[RIGHT + ANGLE] = right.angle;
      parameters[RIGHT + JOIN] = right.at;
      return newCandidate(parameters);
    }),
  );
}

/**
 * Fronds along the spiral that a system's largest map follows. Free maps find the curve of a
 * coiled frond, which no parabola does, but they go round it in steps of the wrong size.
 */
export function frondsOnSpiral(system: System, frame: PrincipalFrame, random: Random): Candidate[] {
  const [main] = system.toSorted((p, q) => areaOf(q) - areaOf(p));
  const { rotation, mirrored } = shapeOf(main);
  const scale = meanScale(main);
  if (mirrored || scale < 0.6) return [];
  const tip = fixedPoint(main)!;
  const bend = (rotation * Math.PI) / 180 / -Math.log(scale);

  // The base is among the twentieth of the ink that is furthest from the tip.
  const samples = Array.from({ length: 600 }, () => inkPoint(frame, random.below(inkCount(frame))));
  const bases = samples.sort((p, q) => distance(tip, q) - distance(tip, p)).slice(0, 30);
  return Array.from({ length: SPIRAL_STARTS }, (_, index) => {
    // The steps run from 0.96 down to about 0.8.
    const step = 1 - 0.04 * 5 ** (index / SPIRAL_STARTS);
    const base = bases[random.below(bases.length)];
    const angle = 0.7 + 0.8 * random.next();
    const length = 0.15 + 0.15 * random.next();
    const parameters = plainFrond({ base, tip }, { step, angle, length });
    parameters[TAPER] = 1;
    parameters[BEND] = bend;
    for (const side of [LEFT, RIGHT]) {
      parameters[side + FILL] = 0.35;
      parameters[side + JOIN] = random.next();
      parameters[side + MIRROR] = random.below(2) ? 1 : -1;
    }
    return newCandidate(parameters);
  });
}

/** Slides the base up the stem by this many gaps. The leaflets stay, or pass to the next node. */
function slideBase(parameters: Float64Array, gaps: number): void {
  const share = gaps * Math.exp(parameters[LOG_GAP]);
  for (const axis of [0, 1]) {
    parameters[BASE + axis] += share * (parameters[TIP + axis] - parameters[BASE + axis]);
  }
  for (const side of [LEFT, RIGHT]) {
    parameters[side + JOIN] = (parameters[side + JOIN] - gaps + 2) % 1;
  }
}

const MUTATIONS = ["mirror leaflet", "move leaflet", "respace", "slide base"] as const;
const FIXED_END_MUTATIONS = MUTATIONS.filter((mutation) => mutation !== "slide base");

/** The frond, changed in a way that gradient descent could not change it. */
export function mutateFrond(parent: Candidate, random: Random, fixedEnds = false): Candidate {
  const child = newCandidate(parent.parameters, parent.ink);
  const { parameters } = child;
  const side = random.below(2) ? LEFT : RIGHT;
  const mutations = fixedEnds ? FIXED_END_MUTATIONS : MUTATIONS;
  switch (mutations[random.below(mutations.length)]) {
    case "mirror leaflet":
      parameters[side + MIRROR] *= -1;
      parameters[side + SHEAR] *= -1;
      break;
    case "move leaflet":
      parameters[side + JOIN] = random.next();
      parameters[side + ANGLE] += 0.5 * (random.next() - 0.5);
      break;
    case "respace":
      parameters[LOG_GAP] += 0.8 * (random.next() - 0.5);
      break;
    case "slide base":
      slideBase(parameters, 1.6 * (random.next() - 0.5));
      break;
  }
  return child;
}
