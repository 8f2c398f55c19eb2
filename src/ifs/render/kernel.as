// The inner loops, in AssemblyScript with SIMD. `npm run kernel` compiles this to kernel-bytes.ts.
// Arguments of type usize are addresses. A cloud is packed as four f64 a point: x, y, weight, tint.

/** Bytes in a point of a cloud. */
const POINT_BYTES = 32;
/** Bytes in an entry of the queue, for splatting and for gathering. */
const SPLAT_ENTRY_BYTES = 32;
const GATHER_ENTRY_BYTES = 48;
/** Bytes in a row of the chaos game's table. */
const ROW_BYTES = 80;

/** (x, y) → (a·x + b·y + e, c·x + d·y + f), given (a, d), (b, c) and (e, f). */
@inline function transform(point: v128, ad: v128, bc: v128, ef: v128): v128 {
  const swapped = f64x2.shuffle(point, point, 1, 0);
  return f64x2.add(f64x2.add(f64x2.mul(ad, point), f64x2.mul(bc, swapped)), ef);
}

/** Whole numbers, moved to the low bits of their lanes by adding 2⁵². */
@inline function toIntegers(whole: v128): v128 {
  return f64x2.add(whole, f64x2.splat(4503599627370496));
}

/**
 * Writes to the queue, for each mapped point inside the grid, its shares of the four nearest cells,
 * the address of the first, and its tint. Returns the queue's end.
 */
@inline function enqueue(
  cloud: usize, count: i32, queue: usize, cells: usize, columns: i32, rows: i32, cellBytes: i32,
  ad: v128, bc: v128, ef: v128, weight: f64, tintScale: f64, tintOffset: f64,
): usize {
  const zero = f64x2.splat(0);
  const limit = f64x2(columns - 1, rows - 1);
  const one = f32x4.splat(1);
  let end = queue;
  for (let at = cloud, last = cloud + count * POINT_BYTES; at < last; at += POINT_BYTES) {
    const position = transform(v128.load(at), ad, bc, ef);
    if (!i64x2.all_true(v128.and(f64x2.ge(position, zero), f64x2.lt(position, limit)))) continue;
    const corner = f64x2.floor(position);
    // Bilinear weights: `far` is the share of the next column and row, and `near` of this one.
    const far = f32x4.demote_f64x2_zero(f64x2.sub(position, corner));
    const near = f32x4.sub(one, far);
    const sides = f32x4.shuffle(near, far, 0, 4, 1, 5);
    const across = f32x4.shuffle(sides, sides, 0, 1, 0, 1);
    const down = f32x4.shuffle(sides, sides, 2, 2, 3, 3);
    const mass = f32x4.splat(<f32>(weight * load<f64>(at, 16)));
    const cell = toIntegers(corner);
    v128.store(end, f32x4.mul(f32x4.mul(across, down), mass));
    store<u32>(end, cells + cellBytes * (columns * i32x4.extract_lane(cell, 2) + i32x4.extract_lane(cell, 0)), 16);
    if (cellBytes == 8) store<f32>(end, <f32>(tintScale * load<f64>(at, 24) + tintOffset), 20);
    end += SPLAT_ENTRY_BYTES;
  }
  return end;
}

/** Shares each mapped point among the four nearest of a grid of f32 cells. */
export function splat(
  cloud: usize, count: i32, queue: usize, cells: usize, columns: i32, rows: i32,
  a: f64, b: f64, c: f64, d: f64, e: f64, f: f64, weight: f64, tintScale: f64, tintOffset: f64,
): void {
  const end = enqueue(cloud, count, queue, cells, columns, rows, 4, f64x2(a, d), f64x2(b, c), f64x2(e, f), weight, tintScale, tintOffset);
  const stride = <usize>columns << 2;
  // A loop of its own: with every address known beforehand, the memory accesses overlap.
  for (let at = queue; at < end; at += SPLAT_ENTRY_BYTES) {
    const upper = <usize>load<u32>(at, 16);
    const lower = upper + stride;
    const sums = f32x4.add(v128.load64_lane(lower, v128.load64_zero(upper), 1), v128.load(at));
    v128.store64_lane(upper, sums, 0);
    v128.store64_lane(lower, sums, 1);
  }
}

/** The same, for cells of two f32: the weight, and the weight times the tint. */
export function splatTinted(
  cloud: usize, count: i32, queue: usize, cells: usize, columns: i32, rows: i32,
  a: f64, b: f64, c: f64, d: f64, e: f64, f: f64, weight: f64, tintScale: f64, tintOffset: f64,
): void {
  const end = enqueue(cloud, count, queue, cells, columns, rows, 8, f64x2(a, d), f64x2(b, c), f64x2(e, f), weight, tintScale, tintOffset);
  const stride = <usize>columns << 3;
  for (let at = queue; at < end; at += SPLAT_ENTRY_BYTES) {
    const upper = <usize>load<u32>(at, 16);
    const lower = upper + stride;
    const shares = v128.load(at);
    const tinted = f32x4.mul(shares, v128.load32_splat(at, 20));
    v128.store(upper, f32x4.add(v128.load(upper), f32x4.shuffle(shares, tinted, 0, 4, 1, 5)));
    v128.store(lower, f32x4.add(v128.load(lower), f32x4.shuffle(shares, tinted, 2, 6, 3, 7)));
  }
}

/** Rescales a multiple of four f32 cells to add up to 1, and returns what they added up to. */
export function normalise(cells: usize, count: i32): f64 {
  const last = cells + 4 * count;
  let sums = f64x2.splat(0);
  for (let at = cells; at < last; at += 8) {
    sums = f64x2.add(sums, f64x2.promote_low_f32x4(v128.load64_zero(at)));
  }
  const total = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  if (total == 0) return 0;
  const divisor = f32x4.splat(<f32>total);
  for (let at = cells; at < last; at += 16) v128.store(at, f32x4.div(v128.load(at), divisor));
  return total;
}

/** Adds each mapped point's weighted x and y, its weight and its weighted tint to the grid cell it falls in. */
export function gather(
  cloud: usize, count: i32, queue: usize, cells: usize, columns: i32, rows: i32,
  a: f64, b: f64, c: f64, d: f64, e: f64, f: f64, weight: f64, tintScale: f64, tintOffset: f64,
): void {
  const ad = f64x2(a, d);
  const bc = f64x2(b, c);
  const ef = f64x2(e, f);
  const zero = f64x2.splat(0);
  const limit = f64x2(columns - 1, rows - 1);

  let end = queue;
  for (let at = cloud, last = cloud + count * POINT_BYTES; at < last; at += POINT_BYTES, end += GATHER_ENTRY_BYTES) {
    const position = transform(v128.load(at), ad, bc, ef);
    const cell = toIntegers(f64x2.floor(f64x2.pmin(limit, f64x2.pmax(zero, position))));
    const mass = weight * load<f64>(at, 16);
    v128.store(end, f64x2.mul(position, f64x2.splat(mass)));
    store<f64>(end, mass, 16);
    store<f64>(end, mass * (tintScale * load<f64>(at, 24) + tintOffset), 24);
    store<u32>(end, cells + POINT_BYTES * (columns * i32x4.extract_lane(cell, 2) + i32x4.extract_lane(cell, 0)), 32);
  }

  for (let at = queue; at < end; at += GATHER_ENTRY_BYTES) {
    const cell = <usize>load<u32>(at, 32);
    v128.store(cell, f64x2.add(v128.load(cell), v128.load(at)));
    v128.store(cell, f64x2.add(v128.load(cell, 16), v128.load(at, 16)), 16);
  }
}

/** Packs the centroids of the gathered cells, as a cloud, at their start. Returns how many. */
export function centroids(cells: usize, count: i32, left: f64, bottom: f64, side: f64): i32 {
  let end = cells;
  for (let at = cells, last = cells + count * POINT_BYTES; at < last; at += POINT_BYTES) {
    const mass = load<f64>(at, 16);
    if (mass < 1e-200) continue;
    v128.store(end, f64x2.add(f64x2(left, bottom), f64x2.mul(v128.load(at), f64x2.splat(side / mass))));
    store<f64>(end, load<f64>(at, 24) / mass, 24);
    store<f64>(end, mass, 16);
    end += POINT_BYTES;
  }
  return <i32>(end - cells) / POINT_BYTES;
}

/**
 * One step of the chaos game for each random u32 in `words`: point i of `trail` is mapped to point
 * i + `walkers`. A row of `table` holds a, d, b, c, e, f, the end of its interval, tintScale and
 * tintOffset. `guide` gives, for the top 12 bits of a word, the first row that could own it.
 */
export function walk(
  words: usize, count: i32, guide: usize, table: usize, trail: usize, walkers: i32,
): void {
  const lag = walkers * POINT_BYTES;
  for (let at = words, last = words + 4 * count; at < last; at += 4, trail += POINT_BYTES) {
    const word = load<u32>(at);
    let row = table + ROW_BYTES * <usize>load<u16>(guide + 2 * (word >> 20));
    while (<f64>word >= load<f64>(row, 48)) row += ROW_BYTES;
    const next = transform(v128.load(trail), v128.load(row), v128.load(row, 16), v128.load(row, 32));
    v128.store(trail + lag, next);
    store<f64>(trail + lag, load<f64>(row, 56) * load<f64>(trail, 24) + load<f64>(row, 64), 24);
  }
}
