export function clamp(value: number, least: number, most: number): number {
  if (value < least) return least;
  return value > most ? most : value;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Goes from 0 to 1 as t does, starting and stopping gently. */
export function smoothstep(t: number): number {
  const share = clamp(t, 0, 1);
  return share * share * (3 - 2 * share);
}
