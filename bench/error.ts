/**
 * The RMS difference between two pictures of mass 1, in levels out of 255, over the pixels that
 * either touches, after a logarithmic tone curve that is fitted to the reference.
 */
export function toneError(picture: Float32Array, reference: Float32Array): number {
  const lit = reference.filter((value) => value > 0).sort();
  const median = lit[Math.floor(lit.length / 2)];
  const white = Math.log1p((2 * lit[Math.floor(lit.length * 0.99)]) / median);
  const tone = (value: number): number =>
    255 * Math.min(1, Math.log1p((2 * value) / median) / white);

  let squares = 0;
  let touched = 0;
  for (let i = 0; i < reference.length; i++) {
    if (picture[i] === 0 && reference[i] === 0) continue;
    squares += (tone(picture[i]) - tone(reference[i])) ** 2;
    touched++;
  }
  return Math.sqrt(squares / touched);
}
