// The error of each shipped fern's plate.
import { cameraOf, sizeFor } from "../src/ifs/geometry/shot.ts";
import { printHeader, printRow, score, shippedFerns } from "./measure.ts";

const PLATE_SIDE = 1440;
const REFERENCE_POINTS = 2e8;

export function plateErrors(): void {
  printHeader("Plate", "Error");
  for (const { title, rows, shot } of shippedFerns()) {
    const camera = cameraOf(shot, ...sizeFor(shot, PLATE_SIDE));
    printRow(title, score(rows, camera, REFERENCE_POINTS).error);
  }
}
