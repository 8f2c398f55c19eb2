// The loss and its gradient, in AssemblyScript with SIMD. `npm run kernel` compiles this to
// kernel-bytes.ts, and loss.ts drives it. Every number in memory is an f32 or an i32.
//
// The forward pass is buildPieces, draw, and the three losses. The backward pass, which is
// reverse-mode differentiation written by hand, is backpropagateToPoints and backpropagateToMaps.
// A name such as gradX or GRAD_A holds the derivative of the loss with respect to x or a.

const MAX_POINTS = 200_016;
const MAX_SHELLS = 400;
/** The haze is the drawing, shrunk and blurred. Where it is this thin, the outline is crossed. */
const OUTLINE_HAZE: f32 = 0.06;
/** The bytes of one grid, with room to spare on either side for reading a row too far. */
const GRID_BYTES = 4 * 170_016;
const SPARE_BYTES = 4 * 4096;

/** A row is 32 bytes: a, b, c, d, e, f, p, and its cost, which is −log p in whole units. */
export const ROWS: usize = 1024;
const ROW_BYTES = 32;
const ROW_E = 16;
const ROW_F = 20;
const ROW_P = 24;
const ROW_COST = 28;
/** For each row, the gradient in a to f and in log p. */
export const GRADIENTS: usize = 2048;
/** A shell is the pieces of one cost. This holds where each starts, in bytes along a list. */
const SHELLS: usize = 4096;
/**
 * A run is one map's copy of one shell. Its 16 bytes are the map's row, where the shell starts,
 * and where the copy starts and ends.
 */
const RUNS: usize = 8192;
/** The bytes of a list, which has one number for each piece. */
const LIST_BYTES = 4 * MAX_POINTS;
// A piece is the attractor under a sequence of maps. These lists hold its a to f and p.
const A: usize = 65536;
const B = A + LIST_BYTES;
const C = B + LIST_BYTES;
const D = C + LIST_BYTES;
const E = D + LIST_BYTES;
const F = E + LIST_BYTES;
const P = F + LIST_BYTES;
// The point that is drawn for each piece.
const X = P + LIST_BYTES;
const Y = X + LIST_BYTES;
const MASS = Y + LIST_BYTES;
// The gradient in each piece's a to f, and in its log p.
const GRAD_A = MASS + LIST_BYTES;
const GRAD_B = GRAD_A + LIST_BYTES;
const GRAD_C = GRAD_B + LIST_BYTES;
const GRAD_D = GRAD_C + LIST_BYTES;
const GRAD_E = GRAD_D + LIST_BYTES;
const GRAD_F = GRAD_E + LIST_BYTES;
const GRAD_P = GRAD_F + LIST_BYTES;

/** The cover that the drawing should have. */
export const TARGET: usize = GRAD_P + LIST_BYTES + SPARE_BYTES;
/** The drawing: its density, toned to lie between 0 and 1. */
export const COVER = TARGET + GRID_BYTES;
const DENSITY = COVER + GRID_BYTES;
/** The derivative of cover with respect to density. */
const TONE_DERIVATIVE = DENSITY + GRID_BYTES;
/** For each block of cells, the amount of edge in each of four directions. */
const BLOCKS = TONE_DERIVATIVE + GRID_BYTES;
const TARGET_BLOCKS = BLOCKS + GRID_BYTES;
/** The error, then the same at half the size and so on. It is turned into its gradient in place. */
const ERROR = TARGET_BLOCKS + GRID_BYTES;
const EDGES = ERROR + 2 * GRID_BYTES;
const HAZE = EDGES + 4 * GRID_BYTES;
const HAZE_COPY = HAZE + GRID_BYTES / 4;
const TARGET_HAZE = HAZE_COPY + GRID_BYTES / 4;
/** For each cell, the mass that its points give to the cells at its four corners. */
const CORNERS = HAZE + GRID_BYTES;

// The grid's size in cells, and the side of a block over which edges are pooled.
let columns = 0;
let rows = 0;
let block = 0;
// Where the rows, runs and pieces that are in use end.
let rowsEnd: usize = 0;
let runsEnd: usize = 0;
let pointsEnd: usize = 0;
let shells = 0;
// What findRemainder found.
let remainderX: f32 = 0;
let remainderY: f32 = 0;
let remainderP: f32 = 0;
// The point (x, y) is at cell (left + scale·x, bottom + scale·y).
let scale: f32 = 0;
let left: f32 = 0;
let bottom: f32 = 0;
/** The ink in the last drawing. */
let gain: f32 = 0;

@inline function splat(value: f32): v128 {
  return f32x4.splat(value);
}

@inline function add(p: v128, q: v128): v128 {
  return f32x4.add(p, q);
}

@inline function sub(p: v128, q: v128): v128 {
  return f32x4.sub(p, q);
}

@inline function mul(p: v128, q: v128): v128 {
  return f32x4.mul(p, q);
}

/** p·q + r·s. */
@inline function dot(p: v128, q: v128, r: v128, s: v128): v128 {
  return add(mul(p, q), mul(r, s));
}

@inline function addTo(at: usize, value: v128): void {
  v128.store(at, add(v128.load(at), value));
}

@inline function sumLanes(v: v128): f32 {
  return (
    f32x4.extract_lane(v, 0) +
    f32x4.extract_lane(v, 1) +
    f32x4.extract_lane(v, 2) +
    f32x4.extract_lane(v, 3)
  );
}

@inline function toCells(at: usize, offset: f32): v128 {
  return add(mul(v128.load(at), splat(scale)), splat(offset));
}

@inline function clampToGrid(place: v128, count: i32): v128 {
  return f32x4.pmin(splat(<f32>count - 1.001), f32x4.pmax(splat(0), place));
}

/** The index of each cell. Adding 2²³ moves a whole f32 to the low bits of its lane. */
@inline function cellAt(column: v128, row: v128): v128 {
  const index = add(mul(row, splat(<f32>columns)), column);
  return v128.and(add(index, splat(8388608)), i32x4.splat(0x7fffff));
}

/** The bytes from a cell to its neighbour: across, up, and along each diagonal. */
@inline function neighbour(direction: i32): usize {
  return 4 * (direction == 0 ? 1 : columns + direction - 2);
}

/** Takes the image in TARGET as the one to match. Its sides are multiples of 16 and `blockSide`. */
export function setTarget(
  width: i32,
  height: i32,
  blockSide: i32,
  cellsPerUnit: f32,
  x0: f32,
  y0: f32,
): void {
  columns = width;
  rows = height;
  block = blockSide;
  scale = cellsPerUnit;
  left = x0;
  bottom = y0;
  const bytes = 4 * columns * rows;
  // The target's haze and edges are measured by treating it as a drawing.
  memory.copy(COVER, TARGET, bytes);
  memory.fill(COVER + bytes, 0, SPARE_BYTES);
  memory.fill(HAZE - SPARE_BYTES, 0, GRID_BYTES);
  makeHaze();
  for (let at: usize = 0; at < <usize>(bytes / 16); at += 16) {
    const haze = v128.load(at, HAZE);
    v128.store(at, f32x4.div(haze, add(haze, splat(OUTLINE_HAZE))), TARGET_HAZE);
  }
  poolEdges();
  memory.copy(TARGET_BLOCKS, BLOCKS, (4 * bytes) / (block * block));
}

@inline function shellStart(shell: i32): usize {
  return load<u32>(SHELLS + 4 * shell);
}

@inline function costOf(row: usize): i32 {
  return <i32>load<f32>(row, ROW_COST);
}

@inline function coefficient(row: usize, index: usize): v128 {
  return v128.load32_splat(row + 4 * index);
}

/** A mask of the lanes at `at` that come before `stop`. */
@inline function lanesBefore(at: usize, stop: usize): v128 {
  return i32x4.lt_s(i32x4(0, 4, 8, 12), i32x4.splat(<i32>(stop - at)));
}

/**
 * Makes about `wanted` pieces: every sequence of maps that is cheap enough. Shell n holds those
 * that cost n, so it is each map's copy of one earlier shell, and a copy is one unbroken run.
 */
export function buildPieces(maps: i32, wanted: i32): void {
  // Shell 0 is the whole attractor: the identity, with a p of 1.
  for (let list = A; list <= P; list += LIST_BYTES) {
    store<f32>(list, list == A || list == D || list == P ? 1 : 0);
  }
  store<u32>(SHELLS, 0);
  store<u32>(SHELLS, 4, 4);
  rowsEnd = ROWS + ROW_BYTES * maps;
  let end: usize = 4;
  let run = RUNS;
  for (shells = 1; shells < MAX_SHELLS; shells++) {
    let bytes: usize = 0;
    for (let row = ROWS; row < rowsEnd; row += ROW_BYTES) {
      const source = shells - costOf(row);
      if (source >= 0) bytes += shellStart(source + 1) - shellStart(source);
    }
    // Stop at the shell that comes nearest to the number wanted, or before the lists overflow.
    if (end + bytes / 2 > <usize>(4 * wanted) || end + bytes > <usize>(LIST_BYTES - 32)) break;

    for (let row = ROWS; row < rowsEnd; row += ROW_BYTES) {
      const source = shells - costOf(row);
      if (source < 0) continue;
      let from = shellStart(source);
      const stop = end + shellStart(source + 1) - from;
      if (stop == end) continue;
      v128.store(run, i32x4(<i32>row, <i32>from, <i32>end, <i32>stop));
      run += 16;
      const a = coefficient(row, 0);
      const b = coefficient(row, 1);
      const c = coefficient(row, 2);
      const d = coefficient(row, 3);
      const e = coefficient(row, 4);
      const f = coefficient(row, 5);
      const p = coefficient(row, 6);
      // Lanes past the end of a run are overwritten by the next.
      for (let to = end; to < stop; to += 16, from += 16) {
        let x = v128.load(from, A);
        let y = v128.load(from, C);
        v128.store(to, dot(a, x, b, y), A);
        v128.store(to, dot(c, x, d, y), C);
        x = v128.load(from, B);
        y = v128.load(from, D);
        v128.store(to, dot(a, x, b, y), B);
        v128.store(to, dot(c, x, d, y), D);
        x = v128.load(from, E);
        y = v128.load(from, F);
        v128.store(to, add(dot(a, x, b, y), e), E);
        v128.store(to, add(dot(c, x, d, y), f), F);
        v128.store(to, mul(p, v128.load(from, P)), P);
      }
      end = stop;
    }
    store<u32>(SHELLS + 4 * shells, end, 4);
  }
  pointsEnd = end;
  runsEnd = run;
  placePoints();
}

/** The mass and centre of the copies that a piece in this shell is too small to be split into. */
function findRemainder(shell: i32): void {
  remainderX = 0;
  remainderY = 0;
  remainderP = 0;
  for (let row = ROWS; row < rowsEnd; row += ROW_BYTES) {
    if (shell + costOf(row) < shells) continue;
    const p = load<f32>(row, ROW_P);
    remainderP += p;
    remainderX += p * load<f32>(row, ROW_E);
    remainderY += p * load<f32>(row, ROW_F);
  }
  if (remainderP > 0) {
    remainderX /= remainderP;
    remainderY /= remainderP;
  }
}

/** Each piece gets one point, which stands for its remainder. So the masses add up to exactly 1. */
function placePoints(): void {
  for (let shell = 0; shell < shells; shell++) {
    findRemainder(shell);
    const x = splat(remainderX);
    const y = splat(remainderY);
    const p = splat(remainderP);
    for (let at = shellStart(shell), stop = shellStart(shell + 1); at < stop; at += 16) {
      v128.store(at, add(dot(v128.load(at, A), x, v128.load(at, B), y), v128.load(at, E)), X);
      v128.store(at, add(dot(v128.load(at, C), x, v128.load(at, D), y), v128.load(at, F)), Y);
      v128.store(at, mul(v128.load(at, P), p), MASS);
    }
  }
  v128.store(pointsEnd, splat(0), X);
  v128.store(pointsEnd, splat(0), Y);
  v128.store(pointsEnd, splat(0), MASS);
}

/** Shares each point's mass among four cells, scales it to `ink` in all, and tones it into COVER. */
export function draw(ink: f32): void {
  const cells = columns * rows;
  const below = 16 * columns;
  memory.fill(CORNERS - below - 16, 0, 16 * cells + below + 16);
  for (let at: usize = 0; at < pointsEnd; at += 16) {
    const x = clampToGrid(toCells(X + at, left), columns);
    const y = clampToGrid(toCells(Y + at, bottom), rows);
    const column = f32x4.floor(x);
    const row = f32x4.floor(y);
    const mass = v128.load(at, MASS);
    const upper = mul(mass, sub(y, row));
    const lower = sub(mass, upper);
    const across = sub(x, column);
    const se = mul(lower, across);
    const sw = sub(lower, se);
    const ne = mul(upper, across);
    const nw = sub(upper, ne);
    const south = f32x4.shuffle(sw, se, 0, 4, 1, 5);
    const north = f32x4.shuffle(nw, ne, 0, 4, 1, 5);
    const south2 = f32x4.shuffle(sw, se, 2, 6, 3, 7);
    const north2 = f32x4.shuffle(nw, ne, 2, 6, 3, 7);
    const place = i32x4.add(i32x4.shl(cellAt(column, row), 4), i32x4.splat(<i32>CORNERS));
    addTo(i32x4.extract_lane(place, 0), f64x2.shuffle(south, north, 0, 2));
    addTo(i32x4.extract_lane(place, 1), f64x2.shuffle(south, north, 1, 3));
    addTo(i32x4.extract_lane(place, 2), f64x2.shuffle(south2, north2, 0, 2));
    addTo(i32x4.extract_lane(place, 3), f64x2.shuffle(south2, north2, 1, 3));
  }
  gain = ink;

  // A cell's density is what four neighbouring cells give to the corner that they share.
  for (let at: usize = 0, from = CORNERS; at < <usize>(4 * cells); at += 4, from += 16) {
    const under = from - below;
    const mass = load<f32>(from) + load<f32>(from - 12) + load<f32>(under, 8) + load<f32>(under - 4);
    store<f32>(at, mass, DENSITY);
  }
  // d / (1 + d⁴)^¼ follows thin ink faithfully, and levels off where copies pile up.
  for (let at: usize = 0; at < <usize>(4 * cells); at += 16) {
    const density = mul(v128.load(at, DENSITY), splat(gain));
    const square = mul(density, density);
    const inverse = f32x4.div(splat(1), add(splat(1), mul(square, square)));
    const root = f32x4.sqrt(f32x4.sqrt(inverse));
    const cover = mul(density, root);
    v128.store(at, cover, COVER);
    v128.store(at, mul(root, inverse), TONE_DERIVATIVE);
    v128.store(at, sub(cover, v128.load(at, TARGET)), ERROR);
  }
}

/** The squared error at four sizes, weighed by 1, `coarseWeight`, its square and its cube. */
export function coverLoss(coarseWeight: f32): f32 {
  return levelLoss(ERROR, columns, rows, 1, coarseWeight, 3);
}

/** One level of the error's pyramid, and `more` below it. Each error becomes its gradient. */
function levelLoss(
  grid: usize,
  width: i32,
  height: i32,
  weight: f32,
  coarseWeight: f32,
  more: i32,
): f32 {
  const line = <usize>(4 * width);
  const next = grid + line * height;
  const twice = splat(2 * weight);
  let squares = splat(0);
  if (more == 0) {
    for (let at = grid; at < next; at += 16) {
      const error = v128.load(at);
      squares = add(squares, mul(error, error));
      v128.store(at, mul(twice, error));
    }
    return weight * sumLanes(squares);
  }

  for (let start = grid, to = next; start < next; start += 2 * line) {
    for (let at = start; at < start + line; at += 16, to += 8) {
      const pairs = add(v128.load(at), v128.load(at + line));
      const sums = add(
        f32x4.shuffle(pairs, pairs, 0, 2, 0, 2),
        f32x4.shuffle(pairs, pairs, 1, 3, 1, 3),
      );
      v128.store64_lane(to, mul(sums, splat(0.25)), 0);
    }
  }
  // A cell of the next level stands for four of this one.
  const nextWeight: f32 = 4 * weight * coarseWeight;
  const loss = levelLoss(next, width / 2, height / 2, nextWeight, coarseWeight, more - 1);
  for (let start = grid, from = next; start < next; start += 2 * line) {
    for (let at = start; at < start + line; at += 16, from += 8) {
      const pair = v128.load64_zero(from);
      const inherited = mul(splat(0.25), f32x4.shuffle(pair, pair, 0, 0, 1, 1));
      const low = v128.load(at);
      const high = v128.load(at + line);
      squares = add(squares, dot(low, low, high, high));
      v128.store(at, add(mul(twice, low), inherited));
      v128.store(at + line, add(mul(twice, high), inherited));
    }
  }
  return loss + weight * sumLanes(squares);
}

/** Adds up, for each block and direction, how much COVER changes. EDGES gets the derivatives. */
function poolEdges(): void {
  const line = 4 * columns;
  const span = <usize>(4 * block);
  for (let direction = 0; direction < 4; direction++) {
    const step = neighbour(direction);
    const edges = EDGES + direction * GRID_BYTES;
    let to = BLOCKS + 4 * direction;
    for (let band: usize = 0; band < <usize>(line * rows); band += line * block) {
      for (let corner = band; corner < band + line; corner += span, to += 16) {
        let sum = splat(0);
        for (let start = corner; start < corner + line * block; start += line) {
          for (let at = start; at < start + span; at += 16) {
            const change = sub(v128.load(at + step, COVER), v128.load(at, COVER));
            // An absolute value, rounded off so that it has a derivative at 0.
            const size = f32x4.sqrt(add(mul(change, change), splat(0.004)));
            v128.store(edges + at, f32x4.div(change, size));
            sum = add(sum, size);
          }
        }
        store<f32>(to, sumLanes(sum) / <f32>(block * block));
      }
    }
  }
}

/** The squared error in how much edge runs each way in each block. Call it after coverLoss. */
export function edgeLoss(weight: f32): f32 {
  poolEdges();
  const line = 4 * columns;
  const span = <usize>(4 * block);
  let loss: f32 = 0;
  for (let direction = 0; direction < 4; direction++) {
    const step = neighbour(direction);
    const edges = EDGES + direction * GRID_BYTES;
    let from: usize = 4 * direction;
    for (let band: usize = 0; band < <usize>(line * rows); band += line * block) {
      for (let corner = band; corner < band + line; corner += span, from += 16) {
        const error = load<f32>(from, BLOCKS) - load<f32>(from, TARGET_BLOCKS);
        const gradient = splat(2 * weight * error);
        loss += error * error;
        for (let start = edges + corner; start < edges + corner + line * block; start += line) {
          for (let at = start; at < start + span; at += 16) {
            v128.store(at, mul(gradient, v128.load(at)));
          }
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
  const line = <usize>columns;
  const bytes = (line * rows) / 4;
  for (let pass = 6000; pass < columns * rows; pass += 16000) {
    memory.copy(HAZE_COPY, HAZE, bytes);
    for (let at = HAZE_COPY; at < HAZE_COPY + bytes; at += 16) {
      const sum = add(
        add(threeAcross(at - line), threeAcross(at + line)),
        mul(splat(2), threeAcross(at)),
      );
      v128.store(at - HAZE_COPY, mul(sum, splat(1.0 / 16)), HAZE);
    }
  }
}

/** The binomial filter 1, 2, 1 along a line. */
@inline function threeAcross(at: usize): v128 {
  return add(add(v128.load(at - 4), v128.load(at + 4)), mul(splat(2), v128.load(at)));
}

/** COVER at a quarter of the size, blurred. */
function makeHaze(): void {
  const line = <usize>(4 * columns);
  for (let start = COVER, to = HAZE; start < COVER + line * rows; start += 4 * line) {
    for (let at = start; at < start + line; at += 16, to += 4) {
      const sum = add(
        add(v128.load(at), v128.load(at + line)),
        add(v128.load(at + 2 * line), v128.load(at + 3 * line)),
      );
      store<f32>(to, sumLanes(sum) / 16);
    }
  }
  blurHaze();
}

/** The squared error in where there is any ink nearby. Call it after coverLoss. */
export function outlineLoss(weight: f32): f32 {
  makeHaze();
  const line = <usize>(4 * columns);
  let squares = splat(0);
  for (let at: usize = 0; at < (line * rows) / 16; at += 16) {
    const haze = v128.load(at, HAZE);
    const inverse = f32x4.div(splat(1), add(haze, splat(OUTLINE_HAZE)));
    const error = sub(mul(haze, inverse), v128.load(at, TARGET_HAZE));
    squares = add(squares, mul(error, error));
    v128.store(at, mul(mul(splat(2 * weight * OUTLINE_HAZE), error), mul(inverse, inverse)), HAZE);
  }
  blurHaze();
  for (let start = ERROR, from = HAZE; start < ERROR + line * rows; start += 4 * line) {
    for (let at = start; at < start + line; at += 16, from += 4) {
      const gradient = v128.load32_splat(from);
      addTo(at, gradient);
      addTo(at + line, gradient);
      addTo(at + 2 * line, gradient);
      addTo(at + 3 * line, gradient);
    }
  }
  return 16 * weight * sumLanes(squares);
}

/** The reverse of draw: from cells to points. Returns the penalty for points that are off the grid. */
export function backpropagateToPoints(offGridWeight: f32): f32 {
  let offGridSquares = splat(0);
  for (let at: usize = 0; at < <usize>(4 * columns * rows); at += 16) {
    const gradDensity = mul(v128.load(at, ERROR), v128.load(at, TONE_DERIVATIVE));
    v128.store(at, mul(gradDensity, splat(gain)), ERROR);
  }

  const line = 4 * columns;
  const pointWeight = offGridWeight / <f32>(pointsEnd / 4);
  for (let at: usize = 0; at < pointsEnd; at += 16) {
    const unclampedX = toCells(X + at, left);
    const unclampedY = toCells(Y + at, bottom);
    const x = clampToGrid(unclampedX, columns);
    const y = clampToGrid(unclampedY, rows);
    const column = f32x4.floor(x);
    const row = f32x4.floor(y);
    const across = sub(x, column);
    const up = sub(y, row);
    const place = i32x4.add(i32x4.shl(cellAt(column, row), 2), i32x4.splat(<i32>ERROR));
    const p = <usize>i32x4.extract_lane(place, 0);
    const q = <usize>i32x4.extract_lane(place, 1);
    const r = <usize>i32x4.extract_lane(place, 2);
    const s = <usize>i32x4.extract_lane(place, 3);
    const south = v128.load64_lane(q, v128.load64_zero(p), 1);
    const south2 = v128.load64_lane(s, v128.load64_zero(r), 1);
    const north = v128.load64_lane(q + line, v128.load64_zero(p + line), 1);
    const north2 = v128.load64_lane(s + line, v128.load64_zero(r + line), 1);
    const sw = f32x4.shuffle(south, south2, 0, 2, 4, 6);
    const nw = f32x4.shuffle(north, north2, 0, 2, 4, 6);
    const southRise = sub(f32x4.shuffle(south, south2, 1, 3, 5, 7), sw);
    const northRise = sub(f32x4.shuffle(north, north2, 1, 3, 5, 7), nw);
    const lower = add(sw, mul(across, southRise));
    const gradY = sub(add(nw, mul(across, northRise)), lower);
    const gradX = add(southRise, mul(up, sub(northRise, southRise)));
    const mass = v128.load(at, MASS);
    const offX = sub(unclampedX, x);
    const offY = sub(unclampedY, y);
    const pull = splat(2 * pointWeight);
    // Where a point was clamped to the grid, moving it changes only the penalty.
    const movingMassX = v128.and(mass, f32x4.eq(x, unclampedX));
    const movingMassY = v128.and(mass, f32x4.eq(y, unclampedY));
    v128.store(at, mul(splat(scale), dot(movingMassX, gradX, pull, offX)), GRAD_E);
    v128.store(at, mul(splat(scale), dot(movingMassY, gradY, pull, offY)), GRAD_F);
    v128.store(at, mul(mass, add(lower, mul(up, gradY))), GRAD_P);
    offGridSquares = add(offGridSquares, dot(offX, offX, offY, offY));
  }
  return pointWeight * sumLanes(offGridSquares);
}

@inline function addGradient(row: usize, index: usize, gradient: f32): void {
  const at = GRADIENTS + row - ROWS + 4 * index;
  store<f32>(at, load<f32>(at) + gradient);
}

/** The reverse of placePoints: from each point to its piece, and to the maps of its remainder. */
function backpropagateToPieces(): void {
  for (let shell = 0; shell < shells; shell++) {
    findRemainder(shell);
    const x = splat(remainderX);
    const y = splat(remainderY);
    let gradRemainderX = splat(0);
    let gradRemainderY = splat(0);
    let gradRemainderP = splat(0);
    for (let at = shellStart(shell), stop = shellStart(shell + 1); at < stop; at += 16) {
      const live = lanesBefore(at, stop);
      const gradX = v128.load(at, GRAD_E);
      const gradY = v128.load(at, GRAD_F);
      v128.store(at, mul(gradX, x), GRAD_A);
      v128.store(at, mul(gradX, y), GRAD_B);
      v128.store(at, mul(gradY, x), GRAD_C);
      v128.store(at, mul(gradY, y), GRAD_D);
      const gradInnerX = dot(v128.load(at, A), gradX, v128.load(at, C), gradY);
      const gradInnerY = dot(v128.load(at, B), gradX, v128.load(at, D), gradY);
      gradRemainderX = add(gradRemainderX, v128.and(live, gradInnerX));
      gradRemainderY = add(gradRemainderY, v128.and(live, gradInnerY));
      gradRemainderP = add(gradRemainderP, v128.and(live, v128.load(at, GRAD_P)));
    }
    const gradX = sumLanes(gradRemainderX);
    const gradY = sumLanes(gradRemainderY);
    const gradP = sumLanes(gradRemainderP);
    for (let row = ROWS; row < rowsEnd; row += ROW_BYTES) {
      if (shell + costOf(row) < shells) continue;
      const share = load<f32>(row, ROW_P) / remainderP;
      addGradient(row, 4, share * gradX);
      addGradient(row, 5, share * gradY);
      // More p adds to the remainder's mass, and draws its centre toward this copy.
      const towardX = load<f32>(row, ROW_E) - remainderX;
      const towardY = load<f32>(row, ROW_F) - remainderY;
      addGradient(row, 6, share * (gradP + gradX * towardX + gradY * towardY));
    }
  }
}

/** The reverse of buildPieces, which fills GRADIENTS. Returns the gradient in the log of the ink. */
export function backpropagateToMaps(): f32 {
  memory.fill(GRADIENTS, 0, rowsEnd - ROWS);
  backpropagateToPieces();
  for (let run = runsEnd - 16; run >= RUNS; run -= 16) {
    const row = <usize>load<u32>(run);
    const stop = <usize>load<u32>(run, 12);
    const a = coefficient(row, 0);
    const b = coefficient(row, 1);
    const c = coefficient(row, 2);
    const d = coefficient(row, 3);
    let gradA = splat(0);
    let gradB = splat(0);
    let gradC = splat(0);
    let gradD = splat(0);
    let gradE = splat(0);
    let gradF = splat(0);
    let gradP = splat(0);
    let from = <usize>load<u32>(run, 4);
    for (let to = <usize>load<u32>(run, 8); to < stop; to += 16, from += 16) {
      const live = lanesBefore(to, stop);
      // The three columns of a piece: (a, c), (b, d) and (e, f).
      for (let column = 0; column < 3; column++) {
        const top = <usize>(column == 2 ? 4 * LIST_BYTES : column * LIST_BYTES);
        const under = top + (column == 2 ? LIST_BYTES : 2 * LIST_BYTES);
        const gradX = v128.and(live, v128.load(to + top, GRAD_A));
        const gradY = v128.and(live, v128.load(to + under, GRAD_A));
        const x = v128.load(from + top, A);
        const y = v128.load(from + under, A);
        gradA = add(gradA, mul(gradX, x));
        gradB = add(gradB, mul(gradX, y));
        gradC = add(gradC, mul(gradY, x));
        gradD = add(gradD, mul(gradY, y));
        addTo(GRAD_A + from + top, dot(a, gradX, c, gradY));
        addTo(GRAD_A + from + under, dot(b, gradX, d, gradY));
      }
      const gradMass = v128.and(live, v128.load(to, GRAD_P));
      gradE = add(gradE, v128.and(live, v128.load(to, GRAD_E)));
      gradF = add(gradF, v128.and(live, v128.load(to, GRAD_F)));
      gradP = add(gradP, gradMass);
      addTo(GRAD_P + from, gradMass);
    }
    addGradient(row, 0, sumLanes(gradA));
    addGradient(row, 1, sumLanes(gradB));
    addGradient(row, 2, sumLanes(gradC));
    addGradient(row, 3, sumLanes(gradD));
    addGradient(row, 4, sumLanes(gradE));
    addGradient(row, 5, sumLanes(gradF));
    addGradient(row, 6, sumLanes(gradP));
  }
  // Every piece descends from the first, whose p is 1.
  return load<f32>(GRAD_P);
}
