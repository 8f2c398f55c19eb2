import { largestScale, type System } from "../src/ifs/affine.ts";
import { sizeOf } from "../src/ifs/geometry/bounds.ts";
import type { Camera } from "../src/ifs/geometry/camera.ts";
import { framingOf } from "../src/ifs/geometry/framing.ts";
import { sum } from "../src/ifs/numbers.ts";
import { Accumulator } from "../src/ifs/render/density.ts";
import { childOf, Viewport, wholePiece, type Piece } from "../src/ifs/render/pieces.ts";
import { withTints } from "../src/ifs/render/tint.ts";
import { settledWalkers } from "../src/ifs/render/walkers.ts";

/** Every piece that touches the image and is at most about as long. None stands in for another. */
function everyPiece(system: System, camera: Camera): Piece[] {
  const framing = framingOf(system);
  const viewport = new Viewport(framing, camera);
  const longest = Math.max(camera.width, camera.height) / sizeOf(framing.subject);
  const maps = withTints(system);
  const found: Piece[] = [];
  const stack = [wholePiece(camera.toPixels)];
  for (let piece = stack.pop(); piece; piece = stack.pop()) {
    if (!viewport.touches(piece)) continue;
    if (largestScale(piece) <= longest) found.push(piece);
    else for (const map of maps) stack.push(childOf(piece, map));
  }
  return found;
}

/** A chaos game in each piece, since one in the whole attractor would seldom land in a close-up. */
export function closeUpReference(
  system: System,
  camera: Camera,
  points: number,
  seed: number,
): Float32Array {
  const pieces = everyPiece(system, camera);
  const totalMass = sum(pieces.map(({ p }) => p));
  // Faint pieces get more than their share, because the tone curve favours them.
  const totalEffort = sum(pieces.map(({ p }) => Math.sqrt(p)));
  const accumulator = new Accumulator(camera.width, camera.height);
  // The renderer's own games have small seeds, and a reference must not repeat one.
  const walkers = settledWalkers(system, 1000 + seed);
  for (const piece of pieces) {
    const steps = Math.ceil((points * Math.sqrt(piece.p)) / totalEffort);
    const perPoint = { ...piece, p: piece.p / totalMass / steps };
    walkers.walk(steps, (batch) => accumulator.stamp(batch, perPoint));
  }
  return accumulator.finish(1).values;
}
