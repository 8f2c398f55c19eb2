// The renderer's time and error, and the time that each rival would need for the same error.
import type { Fern } from "../src/gallery/entry/page.ts";
import { aspectOf, cameraOf } from "../src/ifs/geometry/shot.ts";
import { printHeader, printRow, renderSeconds, score, shippedFerns } from "./measure.ts";
import { flam3Rate, pythonRate } from "./rivals.ts";

const FERN_IDS = ["barnsley", "fishbone", "fractal-tree", "maple-leaf"];
const RIVALS = ["Our chaos game", "flam3", "Python loop"];
const HEIGHT = 2000;
const REFERENCE_POINTS = 5e8;

/** Prints a fern's row. Returns how many times slower each rival is, or NaN if it was skipped. */
function raceOn({ title, rows, shot }: Fern): number[] {
  const camera = cameraOf(shot, Math.round(HEIGHT * aspectOf(shot)), HEIGHT);
  const { error, chaosError, chaosSeconds } = score(rows, camera, REFERENCE_POINTS);
  const seconds = renderSeconds(rows, camera);
  // A chaos game's error falls as the square root of its points.
  const pointsNeeded = REFERENCE_POINTS * (chaosError / error) ** 2;
  const chaosRate = REFERENCE_POINTS / chaosSeconds;
  const rates = [chaosRate, flam3Rate(rows, camera), pythonRate(rows)];
  const cells = rates.map((rate) =>
    rate ? `${(pointsNeeded / rate).toFixed(0)} (${(rate / 1e6).toFixed(1)})` : "skipped",
  );
  printRow(title, seconds, error, ...cells);
  return rates.map((rate) => (rate ? pointsNeeded / rate / seconds : NaN));
}

function geometricMean(values: readonly number[]): number {
  return values.reduce((product, value) => product * value, 1) ** (1 / values.length);
}

export function race(): void {
  const rivalHeadings = RIVALS.map((name) => `${name}, s (million points a second)`);
  printHeader("Fern", "Seconds", "Error", ...rivalHeadings);
  const ferns = shippedFerns().filter(({ id }) => FERN_IDS.includes(id));
  const ratios = ferns.map(raceOn);
  const means = RIVALS.map((_, rival) => geometricMean(ratios.map((row) => row[rival])));
  printRow("Times slower, geometric mean", "", "", ...means.map((mean) => mean || "skipped"));

  const [, flam3Mean, pythonMean] = means;
  if (!flam3Mean) {
    console.log(
      "\nflam3 was skipped: flam3-render is not installed (Debian has it in flam3-utils).",
    );
  }
  if (!pythonMean) console.log("\nThe Python loop was skipped: python3 is not installed.");
}
