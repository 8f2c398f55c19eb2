import type { Density } from "../../ifs/render/density.ts";

/** How each of a row of cells is shared between two neighbours in a shorter row. */
interface Shares {
  /** The first of the two, counting from the one before the row's start. */
  first: Int32Array;
  near: Float32Array;
  far: Float32Array;
}

/** The cells were blurred by their own splat, so they are shared a little more sharply than points. */
const SHARPNESS = 1.35;

/** Shares much as a splat would, so that a stem's place between pixels is kept for smoothing. */
function sharesOf(from: number, to: number): Shares {
  const places = Array.from({ length: from }, (_, i) => ((i + 0.5) * to) / from + 0.5);
  const first = Int32Array.from(places);
  const far = places.map((place) =>
    Math.min(1, Math.max(0, 0.5 + SHARPNESS * ((place % 1) - 0.5))),
  );
  const taken = new Float64Array(to + 2);
  first.forEach((cell, i) => {
    taken[cell] += 1 - far[i];
    taken[cell + 1] += far[i];
  });
  // Unless the ratio is whole, some cells take more than others, which would show as ripples.
  const evened = (share: number, cell: number): number =>
    share && (share * from) / to / taken[cell];
  return {
    first,
    near: Float32Array.from(far, (share, i) => evened(1 - share, first[i])),
    far: Float32Array.from(far, (share, i) => evened(share, first[i] + 1)),
  };
}

function resampled(
  cells: Float32Array,
  across: Shares,
  down: Shares,
  width: number,
  height: number,
): Float32Array {
  // A spare cell at each end, and a spare row, take the shares that fall off the picture.
  const values = new Float32Array(width * (height + 2));
  const line = new Float32Array(width + 2);
  for (let row = 0, at = 0; row < down.first.length; row++) {
    line.fill(0);
    for (let column = 0; column < across.first.length; column++) {
      const value = cells[at++];
      if (value === 0) continue;
      line[across.first[column]] += value * across.near[column];
      line[across.first[column] + 1] += value * across.far[column];
    }
    const start = down.first[row] * width;
    const near = down.near[row];
    const far = down.far[row];
    for (let column = 0; column < width; column++) {
      values[start + column] += line[column + 1] * near;
      values[start + width + column] += line[column + 1] * far;
    }
  }
  return values.subarray(width, width * (height + 1));
}

/**
 * The same measure on fewer pixels. Shrinking the density, and not the finished picture, keeps a
 * hairline stem at full strength in a thumbnail.
 */
export function shrunk(density: Density, width: number, height: number): Density {
  if (width === density.width && height === density.height) return density;
  const { values, mass, tints } = density;
  const across = sharesOf(density.width, width);
  const down = sharesOf(density.height, height);
  const fewer = (cells: Float32Array): Float32Array =>
    resampled(cells, across, down, width, height);
  return {
    width,
    height,
    mass,
    values: fewer(values),
    tints: tints && { ...tints, moments: fewer(tints.moments) },
  };
}
