import { blankField, blurred, type Field } from "../image/field.ts";

/** A spacing of leaflets that the picture shows. */
export interface Rhythm {
  step: number;
  /** For the left and the right: the leaflets' angle, and their place from 0 to 1 in each step. */
  sides: { angle: number; at: number }[];
  strength: number;
}

const ANGLES = Array.from({ length: 18 }, (_, at) => 0.5 + 0.075 * at);
const STEPS = Array.from({ length: 70 }, (_, at) => Math.exp(-0.5 * 0.968 ** at));
/** Near the tip the leaflets are too small to count. */
const COUNTED = 0.85;

/** The ink along a ray from each row's place on the stem, less the mean of the rays near it. */
function profile({ width, height, values }: Field, outward: number, angle: number): Float32Array {
  const across = -outward * Math.sin(angle);
  const up = Math.cos(angle);
  const inks = blankField(Math.floor(COUNTED * height), 1);
  for (let row = 0; row < inks.width; row++) {
    const reach = 0.22 * (height - row) + 12;
    for (let out = 3; out < reach; out += 2) {
      const y = Math.round(row + out * up);
      if (y >= 0 && y < height) {
        inks.values[row] += values[y * width + Math.floor(width / 2 + out * across)] / reach;
      }
    }
  }
  const nearby = blurred(inks, Math.round(height / 10)).values;
  return inks.values.map((ink, row) => ink - nearby[row]);
}

/**
 * The leaflets' angle on each side. Rays at that angle run along a leaflet or along a gap, so their
 * ink varies most. Each side takes a hint from the other.
 */
function slantsOf(strip: Field): { angle: number; inks: Float32Array }[] {
  const profiles = [1, -1].map((outward) => ANGLES.map((angle) => profile(strip, outward, angle)));
  const variations = profiles.map((side) =>
    side.map((inks) => inks.reduce((sum, ink) => sum + ink * ink, 0)),
  );
  return profiles.map((side, index) => {
    const merits = variations[index].map((own, at) => own + 0.7 * variations[1 - index][at]);
    const best = merits.indexOf(Math.max(...merits));
    return { angle: ANGLES[best], inks: side[best] };
  });
}

/**
 * Counts leaflets on a straightened frond, strongest rhythm first. Each node is `step` times as
 * far from the tip as the last, so against the log of that distance the ink is a steady wave.
 */
export function rhythmsOf(strip: Field): Rhythm[] {
  const slants = slantsOf(strip);
  const rhythms = STEPS.map((step): Rhythm => {
    const sides = slants.map(({ angle, inks }) => {
      let x = 0;
      let y = 0;
      for (let row = 0; row < inks.length; row++) {
        const phase = (2 * Math.PI * Math.log(1 - row / strip.height)) / Math.log(step);
        x += inks[row] * Math.cos(phase);
        y += inks[row] * Math.sin(phase);
      }
      return {
        angle,
        at: (Math.atan2(y, x) / (2 * Math.PI) + 1) % 1,
        size: Math.hypot(x, y) / inks.length,
      };
    });
    return { step, sides, strength: sides[0].size + sides[1].size + 1e-9 };
  });
  return rhythms
    .filter(({ strength }, at) =>
      [at - 1, at + 1].every((next) => strength >= (rhythms[next]?.strength ?? 0)),
    )
    .sort((p, q) => q.strength - p.strength);
}
