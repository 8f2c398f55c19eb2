/**
 * The RMS difference between two densities of mass 1, in levels out of 255, over the pixels that
 * either touches, after a logarithmic tone curve that is fitted to the reference.
 */
export function toneError(density: Float32Array, reference: Float32Array): number {
  const lit = reference.filter((value) => value > 0).sort();
  const median = lit[Math.floor(lit.length / 2)];
  const percentile99 = lit[Math.floor(lit.length * 0.99)];
  const white = Math.log1p((2 * percentile99) / median);
  const tone = (value: number): number =>
    255 * Math.min(1, Math.log1p((2 * value) / median) / white);

  let squares = 0;
  let touched = 0;
  for (let i = 0; i < reference.length; i++) {
    if (density[i] === 0 && reference[i] === 0) continue;
    squares += (tone(density[i]) - tone(reference[i])) ** 2;
    touched++;
  }
  return Math.sqrt(squares / touched);
}

/** Gives a density's error against the mean of two independent references, less their own noise. */
export function scorerAgainst(
  first: Float32Array,
  second: Float32Array,
): (density: Float32Array) => number {
  const mean = first.map((value, i) => (value + second[i]) / 2);
  // The two differ by twice the noise of their mean.
  const noise = toneError(first, second) / 2;
  return (density) => Math.sqrt(Math.max(0, toneError(density, mean) ** 2 - noise ** 2));
}
