import { aspectOf, cameraOf, sizeFor } from "../src/ifs/geometry/shot.ts";
import { printHeader, printRow, renderSeconds, score, shippedFerns } from "./measure.ts";
import { flam3Rate, pythonRate } from "./rivals.ts";

const RACED = ["barnsley", "fishbone", "fractal-tree", "maple-leaf"];
const HEIGHT = 2000;
const PLATE_SIDE = 1600;

/** The renderer's time and error, and the time that each rival would need for the same error. */
export function race(): void {
  const points = 5e8;
  const names = ["Our chaos game", "flam3", "Python loop"];
  printHeader(
    "Fern",
    "Seconds",
    "Error",
    ...names.map((name) => `${name}, s (million points a second)`),
  );
  const ratios = shippedFerns()
    .filter(({ id }) => RACED.includes(id))
    .map(({ title, rows, shot }) => {
      const camera = cameraOf(shot, Math.round(HEIGHT * aspectOf(shot)), HEIGHT);
      const { error, chaosError, chaosSeconds } = score(rows, camera, points);
      const seconds = renderSeconds(rows, camera);
      const needed = points * (chaosError / error) ** 2;
      const rates = [points / chaosSeconds, flam3Rate(rows, camera), pythonRate(rows, camera)];
      const cells = rates.map((rate) =>
        rate ? `${(needed / rate).toFixed(0)} (${(rate / 1e6).toFixed(1)})` : "skipped",
      );
      printRow(title, seconds, error, ...cells);
      return rates.map((rate) => (rate ? needed / rate / seconds : NaN));
    });

  const means = names.map(
    (_, at) => ratios.reduce((product, row) => product * row[at], 1) ** (1 / ratios.length),
  );
  printRow("Times slower, geometric mean", "", "", ...means.map((mean) => mean || "skipped"));
  if (!means[1]) {
    console.log(
      "\nflam3 was skipped: flam3-render is not installed (Debian has it in flam3-utils).",
    );
  }
  if (!means[2]) console.log("\nThe Python loop was skipped: python3 is not installed.");
}

export function plateErrors(): void {
  printHeader("Plate", "Error");
  for (const { title, rows, shot } of shippedFerns()) {
    printRow(title, score(rows, cameraOf(shot, ...sizeFor(shot, PLATE_SIDE)), 2e8).error);
  }
}
