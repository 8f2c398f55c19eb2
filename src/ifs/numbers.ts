export function clamp(value: number, min: number, max: number): number {
  if (value < min) return min;
  return value > max ? max : value;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Goes from 0 to 1 as t does, starting and stopping gently. */
export function smoothstep(t: number): number {
  const share = clamp(t, 0, 1);
  return share * share * (3 - 2 * share);
}
