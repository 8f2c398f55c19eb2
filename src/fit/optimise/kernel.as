// The loss and its gradient, in AssemblyScript with SIMD. `npm run kernel` compiles this to
// kernel-bytes.ts, and target.ts drives it. Every number in memory is an f32 or an i32.

const MAX_POINTS = 200_016;
const MAX_SHELLS = 400;
/** Haze this thin is half way to counting as inside the outline. */
const FAINT: f32 = 0.06;
/** The bytes of one grid, with room to spare on either side for reading a row too far. */
const GRID = 4 * 170_016;
const SPARE = 4 * 4096;

/** A row is 32 bytes: a, b, c, d, e, f, p, and its cost, which is −log p in whole steps. */
export const ROWS: usize = 1024;
/** For each row, the loss's slope in a to f and in log p. */
export const SLOPES: usize = 2048;
/** Where each shell of pieces starts, in bytes along a list. */
const SHELLS: usize = 4096;
/** A run is 16 bytes: a row, and where its parents start, its children start and they end. */
const RUNS: usize = 8192;
const LIST = 4 * MAX_POINTS;
/** A piece is the figure under a sequence of maps. These lists hold its a to f and p. */
const A: usize = 65536, B = A + LIST, C = B + LIST, D = C + LIST, E = D + LIST, F = E + LIST, P = F + LIST;
/** The point that is drawn for it. */
const X = P + LIST, Y = X + LIST, MASS = Y + LIST;
/** The loss's slope in its a to f, and in its log p. */
const BY_A = MASS + LIST, BY_B = BY_A + LIST, BY_C = BY_B + LIST, BY_D = BY_C + LIST;
const BY_E = BY_D + LIST, BY_F = BY_E + LIST, BY_P = BY_F + LIST;
export const WANTED: usize = BY_P + LIST + SPARE;
export const COVER = WANTED + GRID;
const DENSITY = COVER + GRID;
const TONE_SLOPE = DENSITY + GRID;
const BLOCKS = TONE_SLOPE + GRID;
const WANTED_BLOCKS = BLOCKS + GRID;
/** The error, then the same at half the size and so on. It is turned into its slope in place. */
const ERROR = WANTED_BLOCKS + GRID;
const EDGES = ERROR + 2 * GRID;
const HAZE = EDGES + 4 * GRID;
const HAZE_COPY = HAZE + GRID / 4;
const WANTED_HAZE = HAZE_COPY + GRID / 4;
const CORNERS = HAZE + GRID;

let columns = 0, rows = 0, block = 0;
let lastRow: usize = 0, shells = 0, runsEnd: usize = 0, pointsEnd: usize = 0;
let restX: f32 = 0, restY: f32 = 0, restP: f32 = 0;
let scale: f32 = 0, left: f32 = 0, bottom: f32 = 0;
let gain: f32 = 0;

@inline function all(value: f32): v128 { return f32x4.splat(value); }
@inline function add(p: v128, q: v128): v128 { return f32x4.add(p, q); }
@inline function sub(p: v128, q: v128): v128 { return f32x4.sub(p, q); }
@inline function mul(p: v128, q: v128): v128 { return f32x4.mul(p, q); }
@inline function dot(p: v128, q: v128, r: v128, s: v128): v128 { return add(mul(p, q), mul(r, s)); }
@inline function addTo(at: usize, value: v128): void { v128.store(at, add(v128.load(at), value)); }
@inline function total(v: v128): f32 {
  return f32x4.extract_lane(v, 0) + f32x4.extract_lane(v, 1) + f32x4.extract_lane(v, 2) + f32x4.extract_lane(v, 3);
}
@inline function cellsAlong(at: usize, offset: f32): v128 {
  return add(mul(v128.load(at), all(scale)), all(offset));
}
@inline function within(place: v128, count: i32): v128 {
  return f32x4.pmin(all(<f32>count - 1.001), f32x4.pmax(all(0), place));
}
/** Whole numbers, moved to the low bits of their lanes by adding 2²³. */
@inline function cellAt(column: v128, row: v128): v128 {
  return v128.and(add(add(mul(row, all(<f32>columns)), column), all(8388608)), i32x4.splat(0x7fffff));
}
/** The bytes from a cell to its neighbour: across, up, and along each diagonal. */
@inline function neighbour(direction: i32): usize {
  return 4 * (direction == 0 ? 1 : columns + direction - 2);
}

/** Takes the picture in WANTED as the one to match. Its sides are multiples of 16 and of `side`. */
export function aim(width: i32, height: i32, side: i32, cellsPerUnit: f32, x0: f32, y0: f32): void {
  columns = width; rows = height; block = side; scale = cellsPerUnit; left = x0; bottom = y0;
  const bytes = 4 * columns * rows;
  memory.copy(COVER, WANTED, bytes);
  memory.fill(COVER + bytes, 0, SPARE);
  memory.fill(HAZE - SPARE, 0, GRID);
  makeHaze();
  for (let at: usize = 0; at < <usize>(bytes / 16); at += 16) {
    const haze = v128.load(at, HAZE);
    v128.store(at, f32x4.div(haze, add(haze, all(FAINT))), WANTED_HAZE);
  }
  poolEdges();
  memory.copy(WANTED_BLOCKS, BLOCKS, 4 * bytes / (block * block));
}

@inline function shellStart(shell: i32): usize { return load<u32>(SHELLS + 4 * shell); }
@inline function costOf(row: usize): i32 { return <i32>load<f32>(row, 28); }
@inline function cell(row: usize, index: usize): v128 { return v128.load32_splat(row + 4 * index); }
@inline function lanesBefore(at: usize, stop: usize): v128 {
  return i32x4.lt_s(i32x4(0, 4, 8, 12), i32x4.splat(<i32>(stop - at)));
}

/**
 * Makes about `wanted` pieces: every sequence of maps that is cheap enough. Shell n holds those
 * that cost n, so it is each map's copy of one earlier shell, and a copy is one unbroken run.
 */
export function grow(maps: i32, wanted: i32): void {
  for (let list = A; list <= P; list += LIST) store<f32>(list, list == A || list == D || list == P ? 1 : 0);
  store<u32>(SHELLS, 0); store<u32>(SHELLS, 4, 4);
  lastRow = ROWS + 32 * maps;
  let end: usize = 4, run = RUNS;
  for (shells = 1; shells < MAX_SHELLS; shells++) {
    let bytes: usize = 0;
    for (let row = ROWS; row < lastRow; row += 32) {
      const source = shells - costOf(row);
      if (source >= 0) bytes += shellStart(source + 1) - shellStart(source);
    }
    if (end + bytes / 2 > <usize>(4 * wanted) || end + bytes > <usize>(LIST - 32)) break;

    for (let row = ROWS; row < lastRow; row += 32) {
      const source = shells - costOf(row);
      if (source < 0) continue;
      let from = shellStart(source);
      const stop = end + shellStart(source + 1) - from;
      if (stop == end) continue;
      v128.store(run, i32x4(<i32>row, <i32>from, <i32>end, <i32>stop));
      run += 16;
      const a = cell(row, 0), b = cell(row, 1), c = cell(row, 2), d = cell(row, 3);
      const e = cell(row, 4), f = cell(row, 5), p = cell(row, 6);
      // Lanes past the end of a run are overwritten by the next.
      for (let to = end; to < stop; to += 16, from += 16) {
        let x = v128.load(from, A), y = v128.load(from, C);
        v128.store(to, dot(a, x, b, y), A); v128.store(to, dot(c, x, d, y), C);
        x = v128.load(from, B); y = v128.load(from, D);
        v128.store(to, dot(a, x, b, y), B); v128.store(to, dot(c, x, d, y), D);
        x = v128.load(from, E); y = v128.load(from, F);
        v128.store(to, add(dot(a, x, b, y), e), E); v128.store(to, add(dot(c, x, d, y), f), F);
        v128.store(to, mul(p, v128.load(from, P)), P);
      }
      end = stop;
    }
    store<u32>(SHELLS + 4 * shells, end, 4);
  }
  pointsEnd = end; runsEnd = run;
  placePoints();
}

/** The mass and centre of the copies that a piece in this shell is too small to be split into. */
function findRest(shell: i32): void {
  restX = restY = restP = 0;
  for (let row = ROWS; row < lastRow; row += 32) {
    if (shell + costOf(row) < shells) continue;
    const p = load<f32>(row, 24);
    restP += p; restX += p * load<f32>(row, 16); restY += p * load<f32>(row, 20);
  }
  if (restP > 0) { restX /= restP; restY /= restP; }
}

/** Each piece gets one point, which stands for its rest. So the masses add up to exactly 1. */
function placePoints(): void {
  for (let shell = 0; shell < shells; shell++) {
    findRest(shell);
    const x = all(restX), y = all(restY), p = all(restP);
    for (let at = shellStart(shell), stop = shellStart(shell + 1); at < stop; at += 16) {
      v128.store(at, add(dot(v128.load(at, A), x, v128.load(at, B), y), v128.load(at, E)), X);
      v128.store(at, add(dot(v128.load(at, C), x, v128.load(at, D), y), v128.load(at, F)), Y);
      v128.store(at, mul(v128.load(at, P), p), MASS);
    }
  }
  v128.store(pointsEnd, all(0), X); v128.store(pointsEnd, all(0), Y); v128.store(pointsEnd, all(0), MASS);
}

/** Shares each point's mass among four cells, scales it to `ink` in all, and tones it into COVER. */
export function draw(ink: f32): void {
  const cells = columns * rows, below = 16 * columns;
  memory.fill(CORNERS - below - 16, 0, 16 * cells + below + 16);
  for (let at: usize = 0; at < pointsEnd; at += 16) {
    const x = within(cellsAlong(X + at, left), columns), y = within(cellsAlong(Y + at, bottom), rows);
    const column = f32x4.floor(x), row = f32x4.floor(y), mass = v128.load(at, MASS);
    const upper = mul(mass, sub(y, row)), lower = sub(mass, upper), across = sub(x, column);
    const se = mul(lower, across), sw = sub(lower, se), ne = mul(upper, across), nw = sub(upper, ne);
    const south = f32x4.shuffle(sw, se, 0, 4, 1, 5), north = f32x4.shuffle(nw, ne, 0, 4, 1, 5);
    const south2 = f32x4.shuffle(sw, se, 2, 6, 3, 7), north2 = f32x4.shuffle(nw, ne, 2, 6, 3, 7);
    const place = i32x4.add(i32x4.shl(cellAt(column, row), 4), i32x4.splat(<i32>CORNERS));
    addTo(i32x4.extract_lane(place, 0), f64x2.shuffle(south, north, 0, 2));
    addTo(i32x4.extract_lane(place, 1), f64x2.shuffle(south, north, 1, 3));
    addTo(i32x4.extract_lane(place, 2), f64x2.shuffle(south2, north2, 0, 2));
    addTo(i32x4.extract_lane(place, 3), f64x2.shuffle(south2, north2, 1, 3));
  }
  gain = ink;

  for (let at: usize = 0, from = CORNERS; at < <usize>(4 * cells); at += 4, from += 16) {
    const under = from - below;
    store<f32>(at, load<f32>(from) + load<f32>(from - 12) + load<f32>(under, 8) + load<f32>(under - 4), DENSITY);
  }
  // d / (1 + d⁴)^¼ follows thin ink faithfully, and levels off where copies pile up.
  for (let at: usize = 0; at < <usize>(4 * cells); at += 16) {
    const density = mul(v128.load(at, DENSITY), all(gain)), square = mul(density, density);
    const inverse = f32x4.div(all(1), add(all(1), mul(square, square)));
    const root = f32x4.sqrt(f32x4.sqrt(inverse)), cover = mul(density, root);
    v128.store(at, cover, COVER);
    v128.store(at, mul(root, inverse), TONE_SLOPE);
    v128.store(at, sub(cover, v128.load(at, WANTED)), ERROR);
  }
}

/** The squared error at four sizes, weighed by 1, `coarser`, its square and its cube. */
export function compareCover(coarser: f32): f32 {
  return compareLevel(ERROR, columns, rows, 1, coarser, 3);
}

function compareLevel(grid: usize, width: i32, height: i32, weight: f32, coarser: f32, more: i32): f32 {
  const line = <usize>(4 * width), next = grid + line * height;
  const twice = all(2 * weight);
  let squares = all(0);
  if (more == 0) {
    for (let at = grid; at < next; at += 16) {
      const error = v128.load(at);
      squares = add(squares, mul(error, error));
      v128.store(at, mul(twice, error));
    }
    return weight * total(squares);
  }

  for (let start = grid, to = next; start < next; start += 2 * line) {
    for (let at = start; at < start + line; at += 16, to += 8) {
      const pairs = add(v128.load(at), v128.load(at + line));
      const sums = add(f32x4.shuffle(pairs, pairs, 0, 2, 0, 2), f32x4.shuffle(pairs, pairs, 1, 3, 1, 3));
      v128.store64_lane(to, mul(sums, all(0.25)), 0);
    }
  }
  const loss = compareLevel(next, width / 2, height / 2, 4 * weight * coarser, coarser, more - 1);
  for (let start = grid, from = next; start < next; start += 2 * line) {
    for (let at = start; at < start + line; at += 16, from += 8) {
      const pair = v128.load64_zero(from), inherited = mul(all(0.25), f32x4.shuffle(pair, pair, 0, 0, 1, 1));
      const low = v128.load(at), high = v128.load(at + line);
      squares = add(squares, dot(low, low, high, high));
      v128.store(at, add(mul(twice, low), inherited));
      v128.store(at + line, add(mul(twice, high), inherited));
    }
  }
  return loss + weight * total(squares);
}

/** Adds up, for each block and direction, how much COVER changes. EDGES gets the slopes of that. */
function poolEdges(): void {
  const line = 4 * columns, span = <usize>(4 * block);
  for (let direction = 0; direction < 4; direction++) {
    const step = neighbour(direction), edges = EDGES + direction * GRID;
    let to = BLOCKS + 4 * direction;
    for (let band: usize = 0; band < <usize>(line * rows); band += line * block) {
      for (let corner = band; corner < band + line; corner += span, to += 16) {
        let sum = all(0);
        for (let start = corner; start < corner + line * block; start += line) {
          for (let at = start; at < start + span; at += 16) {
            const change = sub(v128.load(at + step, COVER), v128.load(at, COVER));
            const size = f32x4.sqrt(add(mul(change, change), all(0.004)));
            v128.store(edges + at, f32x4.div(change, size));
            sum = add(sum, size);
          }
        }
        store<f32>(to, total(sum) / <f32>(block * block));
      }
    }
  }
}

/** The squared error in how much edge runs each way in each block. Call it after compareCover. */
export function compareEdges(weight: f32): f32 {
  poolEdges();
  const line = 4 * columns, span = <usize>(4 * block);
  let loss: f32 = 0;
  for (let direction = 0; direction < 4; direction++) {
    const step = neighbour(direction), edges = EDGES + direction * GRID;
    let from: usize = 4 * direction;
    for (let band: usize = 0; band < <usize>(line * rows); band += line * block) {
      for (let corner = band; corner < band + line; corner += span, from += 16) {
        const error = load<f32>(from, BLOCKS) - load<f32>(from, WANTED_BLOCKS), slope = all(2 * weight * error);
        loss += error * error;
        for (let start = edges + corner; start < edges + corner + line * block; start += line) {
          for (let at = start; at < start + span; at += 16) v128.store(at, mul(slope, v128.load(at)));
        }
      }
    }
    for (let at: usize = 0; at < <usize>(line * rows); at += 16) {
      addTo(ERROR + at, sub(v128.load(edges + at - step), v128.load(edges + at)));
    }
  }
  return loss * weight * <f32>(block * block);
}

/** Blurs HAZE by about a thirtieth of the grid's side. Blurring is its own adjoint. */
function blurHaze(): void {
  const line = <usize>columns, bytes = line * rows / 4;
  for (let pass = 6000; pass < columns * rows; pass += 16000) {
    memory.copy(HAZE_COPY, HAZE, bytes);
    for (let at = HAZE_COPY; at < HAZE_COPY + bytes; at += 16) {
      const sum = add(add(threeAcross(at - line), threeAcross(at + line)), mul(all(2), threeAcross(at)));
      v128.store(at - HAZE_COPY, mul(sum, all(1.0 / 16)), HAZE);
    }
  }
}

@inline function threeAcross(at: usize): v128 {
  return add(add(v128.load(at - 4), v128.load(at + 4)), mul(all(2), v128.load(at)));
}

/** COVER at a quarter of the size, blurred. */
function makeHaze(): void {
  const line = <usize>(4 * columns);
  for (let start = COVER, to = HAZE; start < COVER + line * rows; start += 4 * line) {
    for (let at = start; at < start + line; at += 16, to += 4) {
      const sum = add(add(v128.load(at), v128.load(at + line)), add(v128.load(at + 2 * line), v128.load(at + 3 * line)));
      store<f32>(to, total(sum) / 16);
    }
  }
  blurHaze();
}

/** The squared error in where there is any ink nearby. Call it after compareCover. */
export function compareOutline(weight: f32): f32 {
  makeHaze();
  const line = <usize>(4 * columns);
  let squares = all(0);
  for (let at: usize = 0; at < line * rows / 16; at += 16) {
    const haze = v128.load(at, HAZE), inverse = f32x4.div(all(1), add(haze, all(FAINT)));
    const error = sub(mul(haze, inverse), v128.load(at, WANTED_HAZE));
    squares = add(squares, mul(error, error));
    v128.store(at, mul(mul(all(2 * weight * FAINT), error), mul(inverse, inverse)), HAZE);
  }
  blurHaze();
  for (let start = ERROR, from = HAZE; start < ERROR + line * rows; start += 4 * line) {
    for (let at = start; at < start + line; at += 16, from += 4) {
      const slope = v128.load32_splat(from);
      addTo(at, slope); addTo(at + line, slope); addTo(at + 2 * line, slope); addTo(at + 3 * line, slope);
    }
  }
  return 16 * weight * total(squares);
}

/** Takes the slope from cells to points. Returns the charge for points that are off the grid. */
export function gather(strayWeight: f32): f32 {
  let strays = all(0);
  for (let at: usize = 0; at < <usize>(4 * columns * rows); at += 16) {
    v128.store(at, mul(mul(v128.load(at, ERROR), v128.load(at, TONE_SLOPE)), all(gain)), ERROR);
  }

  const line = 4 * columns, charge = strayWeight / <f32>(pointsEnd / 4);
  for (let at: usize = 0; at < pointsEnd; at += 16) {
    const freeX = cellsAlong(X + at, left), freeY = cellsAlong(Y + at, bottom);
    const x = within(freeX, columns), y = within(freeY, rows);
    const column = f32x4.floor(x), row = f32x4.floor(y), across = sub(x, column), up = sub(y, row);
    const place = i32x4.add(i32x4.shl(cellAt(column, row), 2), i32x4.splat(<i32>ERROR));
    const p = <usize>i32x4.extract_lane(place, 0), q = <usize>i32x4.extract_lane(place, 1);
    const r = <usize>i32x4.extract_lane(place, 2), s = <usize>i32x4.extract_lane(place, 3);
    const south = v128.load64_lane(q, v128.load64_zero(p), 1);
    const south2 = v128.load64_lane(s, v128.load64_zero(r), 1);
    const north = v128.load64_lane(q + line, v128.load64_zero(p + line), 1);
    const north2 = v128.load64_lane(s + line, v128.load64_zero(r + line), 1);
    const sw = f32x4.shuffle(south, south2, 0, 2, 4, 6), nw = f32x4.shuffle(north, north2, 0, 2, 4, 6);
    const southRise = sub(f32x4.shuffle(south, south2, 1, 3, 5, 7), sw);
    const northRise = sub(f32x4.shuffle(north, north2, 1, 3, 5, 7), nw);
    const lower = add(sw, mul(across, southRise)), byY = sub(add(nw, mul(across, northRise)), lower);
    const byX = add(southRise, mul(up, sub(northRise, southRise)));
    const mass = v128.load(at, MASS), offX = sub(freeX, x), offY = sub(freeY, y), pull = all(2 * charge);
    v128.store(at, mul(all(scale), dot(v128.and(mass, f32x4.eq(x, freeX)), byX, pull, offX)), BY_E);
    v128.store(at, mul(all(scale), dot(v128.and(mass, f32x4.eq(y, freeY)), byY, pull, offY)), BY_F);
    v128.store(at, mul(mass, add(lower, mul(up, byY))), BY_P);
    strays = add(strays, dot(offX, offX, offY, offY));
  }
  return charge * total(strays);
}

@inline function addSlope(row: usize, index: usize, slope: f32): void {
  const at = SLOPES + row - ROWS + 4 * index;
  store<f32>(at, load<f32>(at) + slope);
}

/** The reverse of placePoints: from each point to its piece, and to the rows that make up its rest. */
function retracePoints(): void {
  for (let shell = 0; shell < shells; shell++) {
    findRest(shell);
    const x = all(restX), y = all(restY);
    let byRestX = all(0), byRestY = all(0), byRestP = all(0);
    for (let at = shellStart(shell), stop = shellStart(shell + 1); at < stop; at += 16) {
      const live = lanesBefore(at, stop), byX = v128.load(at, BY_E), byY = v128.load(at, BY_F);
      v128.store(at, mul(byX, x), BY_A); v128.store(at, mul(byX, y), BY_B);
      v128.store(at, mul(byY, x), BY_C); v128.store(at, mul(byY, y), BY_D);
      byRestX = add(byRestX, v128.and(live, dot(v128.load(at, A), byX, v128.load(at, C), byY)));
      byRestY = add(byRestY, v128.and(live, dot(v128.load(at, B), byX, v128.load(at, D), byY)));
      byRestP = add(byRestP, v128.and(live, v128.load(at, BY_P)));
    }
    const byX = total(byRestX), byY = total(byRestY), byP = total(byRestP);
    for (let row = ROWS; row < lastRow; row += 32) {
      if (shell + costOf(row) < shells) continue;
      const share = load<f32>(row, 24) / restP;
      addSlope(row, 4, share * byX); addSlope(row, 5, share * byY);
      addSlope(row, 6, share * (byP + byX * (load<f32>(row, 16) - restX) + byY * (load<f32>(row, 20) - restY)));
    }
  }
}

/** The reverse of grow, which fills SLOPES. Returns the slope in the log of the ink. */
export function retrace(): f32 {
  memory.fill(SLOPES, 0, lastRow - ROWS);
  retracePoints();
  for (let run = runsEnd - 16; run >= RUNS; run -= 16) {
    const row = <usize>load<u32>(run), stop = <usize>load<u32>(run, 12);
    const a = cell(row, 0), b = cell(row, 1), c = cell(row, 2), d = cell(row, 3);
    let byA = all(0), byB = all(0), byC = all(0), byD = all(0), byE = all(0), byF = all(0), byP = all(0);
    let from = <usize>load<u32>(run, 4);
    for (let to = <usize>load<u32>(run, 8); to < stop; to += 16, from += 16) {
      const live = lanesBefore(to, stop);
      // The three columns of a piece: (a, c), (b, d) and (e, f).
      for (let column = 0; column < 3; column++) {
        const top = <usize>(column == 2 ? 4 * LIST : column * LIST), under = top + (column == 2 ? LIST : 2 * LIST);
        const byX = v128.and(live, v128.load(to + top, BY_A)), byY = v128.and(live, v128.load(to + under, BY_A));
        const x = v128.load(from + top, A), y = v128.load(from + under, A);
        byA = add(byA, mul(byX, x)); byB = add(byB, mul(byX, y));
        byC = add(byC, mul(byY, x)); byD = add(byD, mul(byY, y));
        addTo(BY_A + from + top, dot(a, byX, c, byY));
        addTo(BY_A + from + under, dot(b, byX, d, byY));
      }
      const byMass = v128.and(live, v128.load(to, BY_P));
      byE = add(byE, v128.and(live, v128.load(to, BY_E)));
      byF = add(byF, v128.and(live, v128.load(to, BY_F)));
      byP = add(byP, byMass);
      addTo(BY_P + from, byMass);
    }
    addSlope(row, 0, total(byA)); addSlope(row, 1, total(byB)); addSlope(row, 2, total(byC));
    addSlope(row, 3, total(byD)); addSlope(row, 4, total(byE)); addSlope(row, 5, total(byF));
    addSlope(row, 6, total(byP));
  }
  // Every piece descends from the first, whose p is 1.
  return load<f32>(BY_P);
}
