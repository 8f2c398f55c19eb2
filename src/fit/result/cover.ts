import { areaOf, type System } from "../../ifs/affine.ts";
import type { Bounds } from "../../ifs/geometry/bounds.ts";
import { sum } from "../../ifs/numbers.ts";
import { Random } from "../../ifs/random.ts";
import { blankField, type Field } from "../image/field.ts";
import { MAP_STRIDE, packMaps } from "../models/packed-maps.ts";

/** A map is chosen by this many random bits. */
const CHOICE_BITS = 12;
/** Random numbers are made this many at a time. The first batch only settles the point. */
const BATCH = 1000;

/** For each value of the random bits, a map. Each gets a share by its area, and a flat one a little. */
function choiceTable(system: System): Uint8Array {
  const areas = system.map((map) => Math.max(areaOf(map), 0.01));
  const cumulative = areas.map((_, row) => sum(areas.slice(0, row + 1)) / sum(areas));
  const length = 2 ** CHOICE_BITS;
  return Uint8Array.from({ length }, (_, at) =>
    cumulative.findIndex((share) => share > (at + 0.5) / length),
  );
}

function countBits(word: number): number {
  let count = 0;
  for (let bits = word; bits; bits &= bits - 1) count++;
  return count;
}

/**
 * The share of each pixel that the attractor covers, by a chaos game on 4 × 4 subpixels. It shares
 * nothing with the drawing inside the loss, so a fit cannot flatter itself.
 */
export function chaosGameCover(
  system: System,
  [left, bottom, right, top]: Bounds,
  { width, height }: { width: number; height: number },
  points = 3e6,
): Field {
  const choices = choiceTable(system);
  const maps = packMaps(system);
  const scaleX = (4 * width) / (right - left);
  const scaleY = (4 * height) / (top - bottom);
  // Each pixel has a bit for each of its 16 subpixels.
  const hits = new Uint16Array(width * height);
  const random = new Random(1);
  const words = new Uint32Array(BATCH);
  let x = left;
  let y = top;
  for (let played = -BATCH; played < points; played += BATCH) {
    random.fill(words);
    for (let turn = 0; turn < words.length; turn++) {
      const at = MAP_STRIDE * choices[words[turn] >>> (32 - CHOICE_BITS)];
      const nextX = maps[at] * x + maps[at + 1] * y + maps[at + 4];
      y = maps[at + 2] * x + maps[at + 3] * y + maps[at + 5];
      x = nextX;
      const u = (x - left) * scaleX;
      const v = (top - y) * scaleY;
      if (played >= 0 && u >= 0 && v >= 0 && u < 4 * width && v < 4 * height) {
        const pixel = (v >> 2) * width + (u >> 2);
        const subpixel = 4 * (v & 3) + (u & 3);
        hits[pixel] |= 1 << subpixel;
      }
    }
  }
  const cover = blankField(width, height);
  for (let at = 0; at < hits.length; at++) cover.values[at] = countBits(hits[at]) / 16;
  return cover;
}
