/** 0.256 → "26%" */
export function asPercent(share: number): string {
  return `${Math.round(100 * share)}%`;
}
