/** Maps, packed as a, b, c, d, e, f. The search makes too many for each to be an object. */
export type Table = Float64Array;

export const MAX_MAPS = 8;
/** A flat map draws a line, which counts as being this thick. */
const LINE = 0.01;

const logAreas = new Float64Array(MAX_MAPS);
let power = 1;

/**
 * Fills `weights` with the p that spreads ink evenly: each map's area, raised to the one power at
 * which they add up to 1.
 */
export function weigh(table: Table, weights: Float64Array): void {
  const count = table.length / 6;
  for (let map = 0; map < count; map++) {
    const a = table[6 * map],
      b = table[6 * map + 1],
      c = table[6 * map + 2],
      d = table[6 * map + 3];
    const square = (a * d - b * c) ** 2 + LINE ** 2 * (a * a + b * b + c * c + d * d) + 1e-8;
    logAreas[map] = Math.log(Math.min(square, 0.95)) / 2;
  }
  power = 1;
  for (let round = 0; round < 20; round++) {
    let total = 0;
    let slope = 0;
    for (let map = 0; map < count; map++) {
      total += weights[map] = Math.exp(power * logAreas[map]);
      slope += weights[map] * logAreas[map];
    }
    if (Math.abs(total - 1) < 1e-6) return;
    power -= (Math.log(total) * total) / slope;
  }
}

/** Adds to `slope` what follows from the slope in the log of each weight that `weigh` just gave. */
export function throughWeights(
  table: Table,
  weights: Float64Array,
  byLog: Float64Array,
  slope: Table,
): void {
  const count = table.length / 6;
  let byPower = 0;
  let meanLog = 0;
  for (let map = 0; map < count; map++) {
    byPower += byLog[map] * logAreas[map];
    meanLog += weights[map] * logAreas[map];
  }
  for (let map = 0, at = 0; map < count; map++, at += 6) {
    const a = table[at],
      b = table[at + 1],
      c = table[at + 2],
      d = table[at + 3];
    const byLogArea = power * (byLog[map] - (byPower * weights[map]) / meanLog);
    const factor = byLogArea * Math.exp(-2 * logAreas[map]);
    const det = a * d - b * c;
    slope[at] += factor * (det * d + LINE ** 2 * a);
    slope[at + 1] += factor * (LINE ** 2 * b - det * c);
    slope[at + 2] += factor * (LINE ** 2 * c - det * b);
    slope[at + 3] += factor * (det * a + LINE ** 2 * d);
  }
}
