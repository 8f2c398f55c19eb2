/**
 * A chaos game that shares no code with the product: another generator, plain arrays, and its own
 * mapping from the view to pixels. Row 0 is the top, and the values add up to 1.
 */
export function referenceDensity(system, [xmin, ymin, xmax, ymax], width, height, points) {
  const values = new Float64Array(width * height);
  const add = (column, row, weight) => {
    if (column >= 0 && column < width && row >= 0 && row < height)
      values[row * width + column] += weight;
  };
  let [x, y, state] = [0, 0, 12345];
  for (let step = -2000; step < points; step++) {
    // Mulberry32.
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    let chance = ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
    let row = 0;
    while (row < system.length - 1 && (chance -= system[row].p) >= 0) row++;
    const map = system[row];
    const nextX = map.a * x + map.b * y + map.e;
    y = map.c * x + map.d * y + map.f;
    x = nextX;
    if (step < 0) continue;
    const u = ((x - xmin) / (xmax - xmin)) * width - 0.5;
    const v = ((ymax - y) / (ymax - ymin)) * height - 0.5;
    const left = Math.floor(u);
    const top = Math.floor(v);
    add(left, top, (left + 1 - u) * (top + 1 - v));
    add(left + 1, top, (u - left) * (top + 1 - v));
    add(left, top + 1, (left + 1 - u) * (v - top));
    add(left + 1, top + 1, (u - left) * (v - top));
  }
  const total = values.reduce((sum, value) => sum + value);
  return { values: Float32Array.from(values, (value) => value / total), mass: total / points };
}

/** The share of the weight that would have to move for two pictures to agree: 0 to 1. */
export function misplaced(first, second) {
  return first.reduce((sum, value, i) => sum + Math.abs(value - second[i]), 0) / 2;
}
