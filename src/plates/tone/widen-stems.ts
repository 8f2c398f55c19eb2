// A stem has no width, so on a large plate it would be too fine to see. Stems are found in the
// density, as lines that are far denser than what surrounds them, and are redrawn as rows of discs.
import type { Camera } from "../../ifs/geometry/camera.ts";
import type { Density } from "../../ifs/render/density.ts";
import type { ToneCurve } from "./tone.ts";

/** The boldest stems are this share of a plate's longer side wide. */
const STEM_WIDTH = 1 / 1600;
/** Anti-aliasing alone gives a stem this radius, in pixels. */
const HAIRLINE_RADIUS = 0.8;
/** A stem starts to gain width at this multiple of the median density. */
const FAINTEST_STEM = 4;
/** At this multiple it has its full width. */
const BOLDEST_STEM = 40;

/** A stem is told from foliage by samples on a ring round it, this many of the boldest radii away. */
const RING_RADIUS = 4;
const RING_ANGLES = Array.from({ length: 12 }, (_, i) => (i * Math.PI) / 6);
/** A stem is at least this many times as dense as the samples that it does not cross. */
const MIN_CONTRAST = 12;
/** A stem crosses the ring twice, or three times where it forks. */
const MAX_CROSSINGS = 3;

/** The radius of the boldest stems, in pixels. Zero on a plate so small that hairlines will do. */
function boldestRadius({ width, height }: Camera): number {
  const radius = (STEM_WIDTH * Math.max(width, height)) / 2;
  return radius > HAIRLINE_RADIUS ? radius : 0;
}

/** From how many pixels away one pixel can affect another. */
export function wideningReach(camera: Camera): number {
  return Math.ceil((RING_RADIUS + 1) * boldestRadius(camera));
}

/** The steps in index from a pixel to the samples on its ring. */
function ringOffsets(radius: number, width: number): number[] {
  return RING_ANGLES.map((angle) => {
    const across = Math.round(radius * Math.cos(angle));
    const down = Math.round(radius * Math.sin(angle));
    return across + width * down;
  });
}

/** The density and centroid of a line through pixel i. A 3×3 block holds its whole breadth. */
function lineAt(
  i: number,
  { values, width }: Density,
): { lineDensity: number; x: number; y: number } {
  let mass = 0;
  let momentX = 0;
  let momentY = 0;
  for (let down = -1; down <= 1; down++) {
    for (let across = -1; across <= 1; across++) {
      const value = values[i + down * width + across];
      mass += value;
      momentX += across * value;
      momentY += down * value;
    }
  }
  return {
    lineDensity: mass / 3,
    x: (i % width) + momentX / mass,
    y: Math.floor(i / width) + momentY / mass,
  };
}

function ringCrossings(
  values: Float32Array,
  i: number,
  ring: number[],
  lineDensity: number,
): number {
  let crossings = 0;
  for (const offset of ring) {
    if (MIN_CONTRAST * values[i + offset] > lineDensity) crossings++;
  }
  return crossings;
}

/** `camera` is that of the whole plate, of which the density may be one band. */
export function widenStems(density: Density, curve: ToneCurve, camera: Camera): Density {
  const maxRadius = boldestRadius(camera);
  if (maxRadius === 0) return density;

  const { width, height, values, tints } = density;
  const wideValues = values.slice();
  const wideTints = tints && { ...tints, moments: tints.moments.slice() };
  const ring = ringOffsets(RING_RADIUS * maxRadius, width);
  const faintest = FAINTEST_STEM * curve.median;
  const fullInk = curve.full * curve.median;

  /** The disc takes the tint of the pixel `source`. */
  const drawDisc = (x: number, y: number, radius: number, level: number, source: number): void => {
    const left = Math.max(0, Math.round(x - radius));
    const top = Math.max(0, Math.round(y - radius));
    const right = Math.min(width - 1, x + radius + 0.5);
    const bottom = Math.min(height - 1, y + radius + 0.5);
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const coverage = Math.min(1, radius + 0.5 - Math.sqrt((column - x) ** 2 + (row - y) ** 2));
        if (coverage <= 0) continue;
        const at = row * width + column;
        // A core that was left denser than its disc would be anti-aliased as an edge of its own.
        wideValues[at] = Math.min(fullInk, Math.max(wideValues[at], level * coverage));
        if (wideTints) {
          wideTints.moments[at] = (wideValues[at] * tints.moments[source]) / values[source];
        }
      }
    }
  };

  // Pixels on the image's edge are skipped, since they have no 3×3 block.
  for (let i = width + 1; i < values.length - width - 1; i++) {
    if (values[i] < faintest || i % width === 0 || i % width === width - 1) continue;
    const { lineDensity, x, y } = lineAt(i, density);
    const boldness = Math.log(lineDensity / faintest) / Math.log(BOLDEST_STEM / FAINTEST_STEM);
    const radius = maxRadius * Math.min(1, boldness);
    const isBesideLine = values[i] < lineDensity / 3;
    if (radius < HAIRLINE_RADIUS || isBesideLine) continue;
    if (ringCrossings(values, i, ring, lineDensity) > MAX_CROSSINGS) continue;
    drawDisc(x, y, radius, Math.min(lineDensity, fullInk), i);
  }
  return { ...density, values: wideValues, tints: wideTints };
}
