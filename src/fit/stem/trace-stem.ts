import { apply, compose, invert } from "../../ifs/affine.ts";
import { sum } from "../../ifs/numbers.ts";
import { blankField, blurred, valueAt, type Field } from "../image/field.ts";
import type { Frame } from "../image/frame.ts";
import type { Figure } from "../image/silhouette.ts";
import { onStem, through, type Stem } from "./stem.ts";

/** Samples to the stem's length; and how many of them the strip, and the search, reach to a side. */
const FINE = 300;
const HALF_STRIP = 130;
const REACH = 84;
const STATIONS = 50;
/** What a path pays for moving one sample aside between stations. */
const SWERVING = 0.12;

/** The picture around the stem, pulled straight. */
export function straightened(field: Field, { fromPixels }: Frame, stem: Stem): Field {
  const strip = blankField(2 * HALF_STRIP + 1, FINE);
  const toPixels = invert(fromPixels);
  const { a, c } = compose(toPixels, invert(stem.toOwn));
  for (let row = 0, at = 0; row < FINE; row++) {
    const [x0, y0] = apply(toPixels, onStem(stem, (row + 0.5) / FINE));
    for (let aside = -HALF_STRIP; aside <= HALF_STRIP; aside++, at++) {
      const x = x0 + (a * aside) / FINE;
      const y = y0 + (c * aside) / FINE;
      if (x > 0 && y > 0 && x < field.width && y < field.height) {
        strip.values[at] = valueAt(field, x, y);
      }
    }
  }
  return strip;
}

/**
 * For each station and offset, the signs of a stem: a thin line, darker or paler than what is
 * beside it, that runs the right way and has as much leaf to its left as to its right.
 */
function signsOfStem(depth: Field, cover: Field): Float32Array {
  const { width, values } = depth;
  const soft = blurred(cover, 5).values;
  const rows = FINE / STATIONS;
  const peak = values.reduce((most, value) => Math.max(most, value), 1e-3);
  const signs = new Float32Array(STATIONS * width);
  for (let station = 0; station < STATIONS; station++) {
    const first = station * rows * width;
    for (let column = HALF_STRIP - REACH; column <= HALF_STRIP + REACH; column++) {
      let narrow = 0,
        wide = 0,
        crossing = 0;
      for (let at = first + column; at < first + rows * width; at += width) {
        narrow += 2 * values[at] - values[at - 2] - values[at + 2];
        wide += 2 * values[at] - values[at - 4] - values[at + 4];
        if (at >= width) crossing += Math.abs(values[at] - values[at - width]);
      }
      const line =
        Math.max(0, Math.max(Math.abs(narrow), 0.7 * Math.abs(wide)) - crossing) / (rows * peak);

      const centre = first + (rows / 2) * width + column;
      let shared = 0,
        all = 3;
      for (let aside = 1; aside <= HALF_STRIP + REACH / 2; aside += 2) {
        const left = column - aside >= 0 ? soft[centre - aside] : 0;
        const right = column + aside < width ? soft[centre + aside] : 0;
        shared += 2 * Math.min(left, right);
        all += left + right;
      }
      signs[station * width + column] = line / (line + 0.2) + (0.7 * shared) / all;
    }
  }
  return signs;
}

/** The offset at each station on the path with the most signs of a stem and the least swerving. */
function likeliestPath(signs: Float32Array): { path: number[]; total: number } {
  const width = signs.length / STATIONS;
  const totals = signs.slice();
  const cameFrom = new Int16Array(signs.length);
  for (let station = 1; station < STATIONS; station++) {
    for (let column = 3; column < width - 3; column++) {
      const at = station * width + column;
      let best = -Infinity;
      for (let swerve = -3; swerve <= 3; swerve++) {
        const total = totals[at - width + swerve] - SWERVING * swerve ** 2;
        if (total <= best) continue;
        best = total;
        cameFrom[at] = column + swerve;
      }
      totals[at] += best;
    }
  }
  const last = totals.subarray(-width);
  const total = Math.max(...last);
  const path = [last.indexOf(total)];
  for (let station = STATIONS - 1; station > 0; station--) {
    path.unshift(cameFrom[station * width + path[0]]);
  }
  return { path: path.map((column) => (column - HALF_STRIP) / FINE), total };
}

/** The real stem near a guess at it. A second tracing, from the first, mends a poor guess. */
export function traceStem({ depth, silhouette }: Figure, frame: Frame, guess: Stem): Stem {
  const signs = signsOfStem(
    straightened(depth, frame, guess),
    straightened(silhouette, frame, guess),
  );
  const { path, total } = likeliestPath(signs);
  // The nearest parabola, from the path's first three Legendre coefficients.
  const meanOf = (wave: (y: number) => number): number =>
    sum(path.map((offset, station) => offset * wave((2 * station + 1) / STATIONS - 1))) / STATIONS;
  const level = meanOf(() => 1);
  const lean = meanOf((y) => 3 * y);
  const bow = meanOf((y) => 7.5 * y * y - 2.5);
  const change = through(level - lean + bow, level - bow / 2, level + lean + bow);
  const curve = guess.curve.map((term, at) => term + change[at]) as Stem["curve"];
  return { toOwn: guess.toOwn, curve, clarity: total / STATIONS };
}
