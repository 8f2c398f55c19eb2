// The inner loop of smooth.ts, in AssemblyScript with SIMD: four pixels at a time, and no branch
// that depends on the picture's texture. `npm run kernel` compiles this to kernel-bytes.ts.

/** A hairline is drawn as a band one pixel wide, and this much more on each side. */
const SPILL: f32 = 0.3;
/** Across less contrast than this, a thin mark is texture and keeps its width. */
const FAINT_LINE: f32 = 40;
const BOLD_LINE: f32 = 140;

@inline function add(x: v128, y: v128): v128 { return f32x4.add(x, y); }
@inline function sub(x: v128, y: v128): v128 { return f32x4.sub(x, y); }
@inline function mul(x: v128, y: v128): v128 { return f32x4.mul(x, y); }
@inline function div(x: v128, y: v128): v128 { return f32x4.div(x, add(y, all(1e-30))); }
@inline function min(x: v128, y: v128): v128 { return f32x4.pmin(x, y); }
@inline function max(x: v128, y: v128): v128 { return f32x4.pmax(x, y); }
@inline function all(x: f32): v128 { return f32x4.splat(x); }
@inline function pick(test: v128, yes: v128, no: v128): v128 { return v128.bitselect(yes, no, test); }

@inline function spread(x: v128, y: v128, z: v128): v128 {
  return sub(max(x, max(y, z)), min(x, min(y, z)));
}

@inline function tonesAt(address: usize): v128 {
  const halves = i16x8.extend_low_i8x16_u(v128.load32_zero(address));
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(halves));
}

/**
 * How much of a pixel an edge covers, given its density and the next two. Where they fall again
 * the edge is a hairline, which gets the same width wherever it lies between pixels.
 */
@inline function coverOf(own: v128, next: v128, beyond: v128, boldness: v128): v128 {
  const zero = all(0), one = all(1), spill = all(SPILL);
  const thinness = max(zero, sub(one, div(beyond, max(own, next))));
  const overhang = max(zero, sub(div(next, add(own, next)), spill));
  const onCrest = sub(one, mul(mul(boldness, thinness), overhang));

  const edge = div(own, next);
  const band = max(zero, add(spill, div(sub(own, beyond), add(own, add(next, beyond)))));
  const trust = mul(boldness, pick(f32x4.gt(band, edge), one, thinness));
  const onFlank = add(edge, mul(trust, sub(band, edge)));
  return pick(f32x4.ge(own, next), onCrest, onFlank);
}

/**
 * Smooths `count` u8 tones into `result`, by their f32 `values`. All three are addresses of pixels
 * in rows of `stride`, and the first two have a border of two pixels.
 */
export function smooth(values: usize, tones: usize, result: usize, count: i32, stride: i32): void {
  const row = <usize>stride << 2;
  for (let i = 0; i < count; i += 4) {
    const value = values + 4 * i, tone = tones + i;
    const near = load<u32>(tone - 1) | load<u32>(tone + 1) | load<u32>(tone - stride) | load<u32>(tone + stride);
    if (near == 0) {
      store<u32>(result + i, load<u32>(tone));
      continue;
    }

    // Look across the edge, toward its denser side.
    const own = v128.load(value);
    const left = v128.load(value - 4), right = v128.load(value + 4);
    const above = v128.load(value - row), below = v128.load(value + row);
    const upright = f32x4.ge(spread(left, own, right), spread(above, own, below));
    const before = pick(upright, left, above), after = pick(upright, right, below);
    const rises = f32x4.ge(after, before);
    const beyond = pick(
      rises,
      pick(upright, v128.load(value + 8), v128.load(value + 2 * row)),
      pick(upright, v128.load(value - 8), v128.load(value - 2 * row)),
    );

    const toneBefore = pick(upright, tonesAt(tone - 1), tonesAt(tone - stride));
    const toneAfter = pick(upright, tonesAt(tone + 1), tonesAt(tone + stride));
    const light = min(tonesAt(tone), min(toneBefore, toneAfter));
    const step = sub(max(tonesAt(tone), max(toneBefore, toneAfter)), light);
    const contrast = mul(sub(step, all(FAINT_LINE)), all(1 / (BOLD_LINE - FAINT_LINE)));

    const floor = min(own, min(before, after));
    const cover = coverOf(
      sub(own, floor),
      sub(max(before, after), floor),
      max(all(0), sub(beyond, floor)),
      min(all(1), max(all(0), contrast)),
    );
    const smoothed = i32x4.trunc_sat_f32x4_s(add(add(light, mul(step, cover)), all(0.5)));
    const halves = i16x8.narrow_i32x4_s(smoothed, smoothed);
    v128.store32_lane(result + i, i8x16.narrow_i16x8_u(halves, halves), 0);
  }
}
