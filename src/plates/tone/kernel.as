// The inner loop of antialias.ts, in AssemblyScript with SIMD: four pixels at a time, and no branch
// that depends on the plate's texture. `npm run kernel` compiles this to kernel-bytes.ts.

/** A hairline is drawn as a band one pixel wide, and this much more on each side. */
const SPILL: f32 = 0.3;
/** Across less contrast than this, in tones, a thin mark is texture and keeps its width. */
const FAINT_LINE: f32 = 40;
/** Across this much, it is wholly a hairline. */
const BOLD_LINE: f32 = 140;

@inline function add(x: v128, y: v128): v128 { return f32x4.add(x, y); }
@inline function sub(x: v128, y: v128): v128 { return f32x4.sub(x, y); }
@inline function mul(x: v128, y: v128): v128 { return f32x4.mul(x, y); }
/** Gives 0 for 0 / 0. */
@inline function div(x: v128, y: v128): v128 { return f32x4.div(x, add(y, splat(1e-30))); }
@inline function min(x: v128, y: v128): v128 { return f32x4.pmin(x, y); }
@inline function max(x: v128, y: v128): v128 { return f32x4.pmax(x, y); }
@inline function splat(x: f32): v128 { return f32x4.splat(x); }
@inline function pick(test: v128, yes: v128, no: v128): v128 { return v128.bitselect(yes, no, test); }

@inline function range(x: v128, y: v128, z: v128): v128 {
  return sub(max(x, max(y, z)), min(x, min(y, z)));
}

/** Four u8 tones, as floats. */
@inline function loadTones(address: usize): v128 {
  const shorts = i16x8.extend_low_i8x16_u(v128.load32_zero(address));
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(shorts));
}

/** Rounds four floats to u8 tones. */
@inline function storeTones(address: usize, tones: v128): void {
  const integers = i32x4.trunc_sat_f32x4_s(add(tones, splat(0.5)));
  const shorts = i16x8.narrow_i32x4_s(integers, integers);
  v128.store32_lane(address, i8x16.narrow_i16x8_u(shorts, shorts), 0);
}

/**
 * How much of a pixel an edge covers, given its density and the next two toward the denser side.
 * Where they fall again the edge is a hairline, which gets the same width wherever it lies between
 * pixels. `boldness` runs from 0 at FAINT_LINE to 1 at BOLD_LINE.
 */
@inline function coverageOf(own: v128, next: v128, beyond: v128, boldness: v128): v128 {
  const zero = splat(0);
  const one = splat(1);
  const spill = splat(SPILL);
  // 1 for a hairline, with nothing beyond it, and 0 for the edge of a solid area.
  const thinness = max(zero, sub(one, div(beyond, max(own, next))));

  // The densest pixel is covered, but for as much as a hairline leans into the next.
  const overhang = max(zero, sub(div(next, add(own, next)), spill));
  const onCrest = sub(one, mul(mul(boldness, thinness), overhang));

  // Any other is covered by a blend of what a solid edge and a hairline would give.
  const asEdge = div(own, next);
  const asHairline = max(zero, add(spill, div(sub(own, beyond), add(own, add(next, beyond)))));
  const hairlineWeight = mul(boldness, pick(f32x4.gt(asHairline, asEdge), one, thinness));
  const onFlank = add(asEdge, mul(hairlineWeight, sub(asHairline, asEdge)));

  return pick(f32x4.ge(own, next), onCrest, onFlank);
}

/**
 * Anti-aliases `count` u8 tones into `result`, by their f32 `values`. All three are addresses of
 * pixels in rows of `stride`, and the first two have a border of two pixels.
 */
export function antialias(values: usize, tones: usize, result: usize, count: i32, stride: i32): void {
  const rowBytes = <usize>stride << 2;
  for (let i = 0; i < count; i += 4) {
    const value = values + 4 * i;
    const tone = tones + i;
    const inkNearby = load<u32>(tone - 1) | load<u32>(tone + 1) | load<u32>(tone - stride) | load<u32>(tone + stride);
    if (inkNearby == 0) {
      store<u32>(result + i, load<u32>(tone));
      continue;
    }

    // Look across the edge, toward its denser side.
    const own = v128.load(value);
    const left = v128.load(value - 4);
    const right = v128.load(value + 4);
    const above = v128.load(value - rowBytes);
    const below = v128.load(value + rowBytes);
    const isVertical = f32x4.ge(range(left, own, right), range(above, own, below));
    const before = pick(isVertical, left, above);
    const after = pick(isVertical, right, below);
    const rises = f32x4.ge(after, before);
    const beyond = pick(
      rises,
      pick(isVertical, v128.load(value + 8), v128.load(value + 2 * rowBytes)),
      pick(isVertical, v128.load(value - 8), v128.load(value - 2 * rowBytes)),
    );

    const toneBefore = pick(isVertical, loadTones(tone - 1), loadTones(tone - stride));
    const toneAfter = pick(isVertical, loadTones(tone + 1), loadTones(tone + stride));
    const lightest = min(loadTones(tone), min(toneBefore, toneAfter));
    const contrast = sub(max(loadTones(tone), max(toneBefore, toneAfter)), lightest);
    const boldness = mul(sub(contrast, splat(FAINT_LINE)), splat(1 / (BOLD_LINE - FAINT_LINE)));

    const background = min(own, min(before, after));
    const coverage = coverageOf(
      sub(own, background),
      sub(max(before, after), background),
      max(splat(0), sub(beyond, background)),
      min(splat(1), max(splat(0), boldness)),
    );
    storeTones(result + i, add(lightest, mul(contrast, coverage)));
  }
}
