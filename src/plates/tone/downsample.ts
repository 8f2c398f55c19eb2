import { clamp } from "../../ifs/numbers.ts";
import type { Density } from "../../ifs/render/density.ts";

/** Along one axis, how each source pixel is shared between two neighbouring target pixels. */
interface AxisWeights {
  /** The first of the two. Index 0 is a spare pixel, just before the target's start. */
  targets: Int32Array;
  firstWeights: Float32Array;
  secondWeights: Float32Array;
}

/** 1 would be bilinear. Splatting has blurred the source already, so it is shared a little more sharply. */
const SHARPNESS = 1.35;

/** Nearly bilinear, as a splat is, so that a stem's place between pixels is kept for anti-aliasing. */
function axisWeights(sourceLength: number, targetLength: number): AxisWeights {
  const centres = Array.from(
    { length: sourceLength },
    (_, i) => ((i + 0.5) * targetLength) / sourceLength + 0.5,
  );
  const targets = Int32Array.from(centres);
  const shares = centres.map((centre) => clamp(0.5 + SHARPNESS * ((centre % 1) - 0.5), 0, 1));

  // Unless the ratio is whole, some targets receive more than others, which would show as ripples.
  const received = new Float64Array(targetLength + 2);
  targets.forEach((target, i) => {
    received[target] += 1 - shares[i];
    received[target + 1] += shares[i];
  });
  const normalised = (share: number, target: number): number =>
    share === 0 ? 0 : (share * sourceLength) / targetLength / received[target];
  return {
    targets,
    firstWeights: Float32Array.from(shares, (share, i) => normalised(1 - share, targets[i])),
    secondWeights: Float32Array.from(shares, (share, i) => normalised(share, targets[i] + 1)),
  };
}

/** Where a row's values start and stop being zero. Much of a plate is bare margin. */
function inkedSpan(row: Float32Array): [from: number, to: number] {
  let from = 0;
  let to = row.length;
  while (from < to && row[from] === 0) from++;
  while (from < to && row[to - 1] === 0) to--;
  return [from, to];
}

/** A separable filter: each source row is narrowed, and then shared between two target rows. */
function resample(
  source: Float32Array,
  across: AxisWeights,
  down: AxisWeights,
  width: number,
  height: number,
): Float32Array {
  // A spare row and a spare pixel at each end take the shares that fall off the image.
  const result = new Float32Array(width * (height + 2));
  const line = new Float32Array(width + 2);
  const { targets, firstWeights, secondWeights } = across;
  for (let row = 0; row < down.targets.length; row++) {
    const sourceRow = source.subarray(row * targets.length, (row + 1) * targets.length);
    const [from, to] = inkedSpan(sourceRow);
    if (from >= to) continue;
    line.fill(0);
    for (let column = from; column < to; column++) {
      const value = sourceRow[column];
      if (value === 0) continue;
      line[targets[column]] += value * firstWeights[column];
      line[targets[column] + 1] += value * secondWeights[column];
    }
    const start = down.targets[row] * width;
    const firstWeight = down.firstWeights[row];
    const secondWeight = down.secondWeights[row];
    const end = Math.min(width, targets[to - 1] + 1);
    for (let column = Math.max(0, targets[from] - 1); column < end; column++) {
      result[start + column] += line[column + 1] * firstWeight;
      result[start + width + column] += line[column + 1] * secondWeight;
    }
  }
  return result.subarray(width, width * (height + 1));
}

/**
 * The same density on fewer pixels. Downsampling this, and not the finished plate, keeps a hairline
 * stem at full strength in a thumbnail.
 */
export function downsample(density: Density, width: number, height: number): Density {
  if (width === density.width && height === density.height) return density;
  const { values, mass, tints } = density;
  const across = axisWeights(density.width, width);
  const down = axisWeights(density.height, height);
  return {
    width,
    height,
    mass,
    values: resample(values, across, down, width, height),
    tints: tints && { ...tints, moments: resample(tints.moments, across, down, width, height) },
  };
}
