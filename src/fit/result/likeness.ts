import { determinant, type System } from "../../ifs/affine.ts";
import type { Bounds } from "../../ifs/geometry/bounds.ts";
import { sum } from "../../ifs/numbers.ts";
import { Random } from "../../ifs/random.ts";
import { blankField, edgeLength, mapped, thickened, type Field } from "../image/field.ts";

export interface Scores {
  /** The area that both cover, over the area that either does. */
  overlap: number;
  /** The same, once both are thickened by 8 pixels, so that only their outlines matter. */
  outline: number;
  /** The drawing's edge length over the picture's. It is far below 1 for a blob. */
  edges: number;
}

/** Pictures are scored at this many pixels a side. */
export const SCORING_SIDE = 256;

/**
 * The share of each pixel that the attractor covers, by a chaos game on 4 × 4 cells a pixel. It
 * shares nothing with the drawing that is fitted, so the fit cannot flatter itself.
 */
export function coverOf(
  system: System,
  view: Bounds,
  width: number,
  height: number,
  points = 3e6,
): Field {
  const odds = system.map((map) => Math.max(Math.abs(determinant(map)), 0.01));
  const ends = odds.map((_, row) => sum(odds.slice(0, row + 1)) / sum(odds));
  const rowFor = Uint8Array.from({ length: 4096 }, (_, at) =>
    ends.findIndex((end) => end > (at + 0.5) / 4096),
  );
  const table = Float64Array.from(system.flatMap(({ a, b, c, d, e, f }) => [a, b, c, d, e, f]));
  const [left, , , top] = view;
  const across = (4 * width) / (view[2] - left);
  const down = (4 * height) / (top - view[1]);
  const cells = new Uint16Array(width * height);
  const random = new Random(1);
  const words = new Uint32Array(1000);
  let x = left;
  let y = top;
  for (let played = -words.length; played < points; played += words.length) {
    random.fill(words);
    for (let turn = 0; turn < words.length; turn++) {
      const at = 6 * rowFor[words[turn] >>> 20];
      const next = table[at] * x + table[at + 1] * y + table[at + 4];
      y = table[at + 2] * x + table[at + 3] * y + table[at + 5];
      x = next;
      const u = (x - left) * across;
      const v = (top - y) * down;
      if (played >= 0 && u >= 0 && v >= 0 && u < 4 * width && v < 4 * height) {
        cells[(v >> 2) * width + (u >> 2)] |= 1 << (4 * (v & 3) + (u & 3));
      }
    }
  }
  const cover = blankField(width, height);
  for (let at = 0; at < cells.length; at++) {
    for (let bits = cells[at]; bits; bits &= bits - 1) cover.values[at] += 1 / 16;
  }
  return cover;
}

export function overlapOf(first: Field, second: Field): number {
  let both = 0;
  let either = 0;
  for (let at = 0; at < first.values.length; at++) {
    both += Math.min(first.values[at], second.values[at]);
    either += Math.max(first.values[at], second.values[at]);
  }
  return both / (either || 1);
}

export function inked(cover: Field): Field {
  return mapped(cover, (value) => +(value >= 0.5));
}

/** Both are 1 where there is ink, and 0 elsewhere. */
export function scoresOf(real: Field, drawn: Field): Scores {
  return {
    overlap: overlapOf(real, drawn),
    outline: overlapOf(thickened(real, 8), thickened(drawn, 8)),
    edges: edgeLength(drawn) / edgeLength(real),
  };
}
