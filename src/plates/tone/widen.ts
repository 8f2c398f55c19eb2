import type { Density } from "../../ifs/render/density.ts";
import type { Curve } from "./tone.ts";

/** The boldest stems are this share of a picture's longer side wide. */
const STEM_WIDTH = 1 / 1600;
/** Smoothing alone gives a stem this radius, in pixels. */
const HAIRLINE = 0.8;
/** A stem's width grows from nothing to the most between these multiples of the median density. */
const FAINTEST = 4;
const BOLDEST = 40;
/** A stem is told from foliage by looking this many of its radii away, in a dozen directions. */
const SURROUNDS = 4;
const DIRECTIONS = Array.from({ length: 12 }, (_, i) => (i * Math.PI) / 6);
/** A stem is at least this many times as dense as what surrounds it. */
const CONTRAST = 12;
/** How many radii away a pixel can affect another. */
export const REACH = SURROUNDS + 1;

/** The radius of the boldest stems, in pixels. Zero in a picture so small that hairlines will do. */
export function stemRadius(longSide: number): number {
  const radius = (STEM_WIDTH * longSide) / 2;
  return radius > HAIRLINE ? radius : 0;
}

/** The density and centre of a line through pixel i, which a 3×3 block holds however it lies. */
function lineAt(i: number, { values, width }: Density): { line: number; x: number; y: number } {
  let mass = 0;
  let x = 0;
  let y = 0;
  for (let down = -1; down <= 1; down++) {
    for (let across = -1; across <= 1; across++) {
      const value = values[i + down * width + across];
      mass += value;
      x += across * value;
      y += down * value;
    }
  }
  return { line: mass / 3, x: (i % width) + x / mass, y: Math.floor(i / width) + y / mass };
}

/**
 * A stem has no width, so in a large print it would be too fine to see. This draws each bold one as
 * a row of discs, of up to `greatest` radius.
 */
export function widened(density: Density, { median, full }: Curve, greatest: number): Density {
  const { width, height, values, tints } = density;
  const wide = values.slice();
  const moments = tints?.moments.slice();
  const away = (share: number): number => Math.round(SURROUNDS * greatest * share);
  const ring = DIRECTIONS.map((angle) => away(Math.cos(angle)) + width * away(Math.sin(angle)));
  const faintest = FAINTEST * median;

  for (let i = width + 1; i < values.length - width - 1; i++) {
    if (values[i] < faintest || i % width === 0 || i % width === width - 1) continue;
    const { line, x, y } = lineAt(i, density);
    const radius = greatest * Math.min(1, Math.log(line / faintest) / Math.log(BOLDEST / FAINTEST));
    if (radius < HAIRLINE || values[i] < line / 3) continue;
    // A stem crosses the ring twice, or three times where it forks.
    let crossings = 0;
    for (const step of ring) if (CONTRAST * values[i + step] > line) crossings++;
    if (crossings > 3) continue;

    // A core that was left denser than its disc would be smoothed as an edge of its own.
    const level = Math.min(line, full * median);
    const right = Math.min(width - 1, x + radius + 0.5);
    const bottom = Math.min(height - 1, y + radius + 0.5);
    for (let row = Math.max(0, Math.round(y - radius)); row <= bottom; row++) {
      for (let column = Math.max(0, Math.round(x - radius)); column <= right; column++) {
        const cover = Math.min(1, radius + 0.5 - Math.sqrt((column - x) ** 2 + (row - y) ** 2));
        const at = row * width + column;
        if (cover <= 0) continue;
        wide[at] = Math.min(full * median, Math.max(wide[at], level * cover));
        if (moments) moments[at] = (wide[at] * tints!.moments[i]) / values[i];
      }
    }
  }
  return { ...density, values: wide, tints: tints && { ...tints, moments: moments! } };
}
