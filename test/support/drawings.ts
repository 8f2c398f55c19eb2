import { cameraFor } from "../../src/ifs/geometry/camera.ts";
import { shotOf } from "../../src/ifs/geometry/shot.ts";
import { parseInk } from "../../src/plates/colour/ink-names.ts";

export const drawingOf = (system, color = "green", subject = {}) => ({
  subject: { kind: "exact", system, ...subject },
  shot: shotOf(system, {}),
  ink: parseInk(color),
});

/** A square camera, `across` units wide. */
export const cameraAt = ([x, y], across, side) =>
  cameraFor([x - across / 2, y - across / 2, x + across / 2, y + across / 2], side, side);

/** The RMS difference between two rasters, in levels. */
export function difference(first, second) {
  const squares = first.bytes.reduce((sum, byte, i) => sum + (byte - second.bytes[i]) ** 2, 0);
  return Math.sqrt(squares / first.bytes.length);
}
