import { blankField, type Field } from "../image/field.ts";
import { boxBlur } from "../image/filters.ts";
import type { PrincipalFrame } from "../image/principal-frame.ts";
import type { StemCurve } from "./stem-curve.ts";
import { straighten } from "./straighten.ts";

/** A spacing of leaflets that the picture shows. */
export interface LeafletPattern {
  /** Each node of the stem is this many times as far from the tip as the one below. */
  step: number;
  /** For the left and the right: the leaflets' angle, and where they join, from 0 to 1 in a step. */
  sides: { angle: number; at: number }[];
  strength: number;
}

/** The ink on one side of the stem, along rays at one angle. */
interface RayProfile {
  angle: number;
  /** For the ray from each row of the strip, its ink less the mean of the rays near it. */
  inks: Float32Array;
}

/** The angles from the stem that are tried, in radians: about 29° to 102°. */
const ANGLES = Array.from({ length: 18 }, (_, at) => 0.5 + 0.075 * at);
/** The steps that are tried: about 0.61 to 0.95, closer together as they near 1. */
const STEPS = Array.from({ length: 70 }, (_, at) => Math.exp(-0.5 * 0.968 ** at));
/** The share of the stem that is looked at. Nearer the tip the leaflets are too small to count. */
const COUNTED_SHARE = 0.85;
/** In choosing one side's angle, the other side counts for this much. */
const OTHER_SIDE_WEIGHT = 0.7;

/** `outward` is 1 for the left of the stem and −1 for the right. */
function rayProfile({ width, height, values }: Field, outward: number, angle: number): RayProfile {
  const directionX = -outward * Math.sin(angle);
  const directionY = Math.cos(angle);
  const inks = blankField(Math.floor(COUNTED_SHARE * height), 1);
  for (let row = 0; row < inks.width; row++) {
    // Rays shorten toward the tip, as leaflets do.
    const length = 0.22 * (height - row) + 12;
    for (let distance = 3; distance < length; distance += 2) {
      const x = Math.floor(width / 2 + distance * directionX);
      const y = Math.round(row + distance * directionY);
      if (y >= 0 && y < height) inks.values[row] += values[y * width + x] / length;
    }
  }
  const trend = boxBlur(inks, Math.round(height / 10)).values;
  return { angle, inks: inks.values.map((ink, row) => ink - trend[row]) };
}

function energyOf({ inks }: RayProfile): number {
  return inks.reduce((total, ink) => total + ink * ink, 0);
}

/** Rays at the leaflets' angle run along a leaflet or along a gap, so their ink varies most. */
function profileAtLeafletAngle(side: RayProfile[], otherSide: RayProfile[]): RayProfile {
  const scores = side.map(
    (profile, at) => energyOf(profile) + OTHER_SIDE_WEIGHT * energyOf(otherSide[at]),
  );
  return side[scores.indexOf(Math.max(...scores))];
}

/**
 * Against the log of the distance from the tip, leaflets are a steady wave. This is the profile's
 * Fourier component with one cycle to each step. Its phase is from 0 to 1.
 */
function fourierComponent(
  { inks }: RayProfile,
  stemLength: number,
  step: number,
): { amplitude: number; phase: number } {
  let real = 0;
  let imaginary = 0;
  for (let row = 0; row < inks.length; row++) {
    const radians = (2 * Math.PI * Math.log(1 - row / stemLength)) / Math.log(step);
    real += inks[row] * Math.cos(radians);
    imaginary += inks[row] * Math.sin(radians);
  }
  return {
    amplitude: Math.hypot(real, imaginary) / inks.length,
    phase: (Math.atan2(imaginary, real) / (2 * Math.PI) + 1) % 1,
  };
}

/** The spacings that the leaflets along a stem may have, strongest first. */
export function findLeafletPatterns(frame: PrincipalFrame, stem: StemCurve): LeafletPattern[] {
  const strip = straighten(frame.silhouette, frame, stem);
  const lefts = ANGLES.map((angle) => rayProfile(strip, 1, angle));
  const rights = ANGLES.map((angle) => rayProfile(strip, -1, angle));
  const left = profileAtLeafletAngle(lefts, rights);
  const right = profileAtLeafletAngle(rights, lefts);

  const spectrum = STEPS.map((step): LeafletPattern => {
    const leftWave = fourierComponent(left, strip.height, step);
    const rightWave = fourierComponent(right, strip.height, step);
    const sides = [
      { angle: left.angle, at: leftWave.phase },
      { angle: right.angle, at: rightWave.phase },
    ];
    // Never quite 0, so that it can be divided by.
    const strength = leftWave.amplitude + rightWave.amplitude + 1e-9;
    return { step, sides, strength };
  });
  const strengthAt = (at: number): number => spectrum[at]?.strength ?? 0;
  const peaks = spectrum.filter(
    ({ strength }, at) => strength >= strengthAt(at - 1) && strength >= strengthAt(at + 1),
  );
  return peaks.sort((p, q) => q.strength - p.strength);
}
