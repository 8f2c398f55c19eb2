// The strip around a guess at the stem is cut into bands, each column of each band is scored, and
// the best path through the bands is the stem.
import { sum } from "../../ifs/numbers.ts";
import { blankField, type Field } from "../image/field.ts";
import { boxBlur } from "../image/filters.ts";
import type { Foreground } from "../image/foreground.ts";
import type { PrincipalFrame } from "../image/principal-frame.ts";
import { parabolaThrough, type Parabola, type StemCurve } from "./stem-curve.ts";
import { straighten, STRIP_HALF_WIDTH, STRIP_LENGTH } from "./straighten.ts";

const BANDS = 50;
const BAND_ROWS = STRIP_LENGTH / BANDS;
/** The stem is looked for within this many columns of the guess. */
const SEARCH_RADIUS = 84;
/** The most columns that a path may move aside from one band to the next. */
const MAX_SWERVE = 3;
/** The cost of a swerve, per column squared. More keeps a path out of leaflets, but stiffens it. */
const SWERVE_COST = 0.12;

/** How strongly a thin line, darker or paler than what is beside it, runs down a band's column. */
function ridgeStrength({ width, values }: Field, band: number, column: number): number {
  // Second differences across the line, at two widths, and first differences along it.
  let narrow = 0;
  let wide = 0;
  let lengthwise = 0;
  for (let row = band * BAND_ROWS; row < (band + 1) * BAND_ROWS; row++) {
    const at = row * width + column;
    narrow += 2 * values[at] - values[at - 2] - values[at + 2];
    wide += 2 * values[at] - values[at - 4] - values[at + 4];
    if (row > 0) lengthwise += Math.abs(values[at] - values[at - width]);
  }
  const across = Math.max(Math.abs(narrow), 0.7 * Math.abs(wide));
  return Math.max(0, across - lengthwise);
}

/** Up to 0.7, for as much leaf to the left of a band's column as to its right: a Dice coefficient. */
function symmetryScore({ width, values }: Field, band: number, column: number): number {
  const centre = (band * BAND_ROWS + BAND_ROWS / 2) * width + column;
  let shared = 0;
  // Starting above 0 denies a high score to a place with hardly any leaf.
  let total = 3;
  for (let offset = 1; offset <= STRIP_HALF_WIDTH + SEARCH_RADIUS / 2; offset += 2) {
    const left = column - offset >= 0 ? values[centre - offset] : 0;
    const right = column + offset < width ? values[centre + offset] : 0;
    shared += 2 * Math.min(left, right);
    total += left + right;
  }
  return (0.7 * shared) / total;
}

/** The evidence of a stem in each column of two strips, with a row for each band. */
function stemEvidence(contrast: Field, silhouette: Field): Field {
  const blurred = boxBlur(silhouette, 5);
  const peak = contrast.values.reduce((most, value) => Math.max(most, value), 1e-3);
  const evidence = blankField(contrast.width, BANDS);
  for (let band = 0; band < BANDS; band++) {
    for (let offset = -SEARCH_RADIUS; offset <= SEARCH_RADIUS; offset++) {
      const column = STRIP_HALF_WIDTH + offset;
      const ridge = ridgeStrength(contrast, band, column) / (BAND_ROWS * peak);
      const ridgeScore = ridge / (ridge + 0.2);
      const symmetry = symmetryScore(blurred, band, column);
      evidence.values[band * evidence.width + column] = ridgeScore + symmetry;
    }
  }
  return evidence;
}

/** The Viterbi algorithm: a column in each band, for the most evidence less the cost of swerving. */
function bestPath({ width, values }: Field): { columns: number[]; score: number } {
  const scores = values.slice();
  const cameFrom = new Int16Array(values.length);
  for (let band = 1; band < BANDS; band++) {
    for (let column = MAX_SWERVE; column < width - MAX_SWERVE; column++) {
      const at = band * width + column;
      let best = -Infinity;
      for (let swerve = -MAX_SWERVE; swerve <= MAX_SWERVE; swerve++) {
        const score = scores[at - width + swerve] - SWERVE_COST * swerve ** 2;
        if (score <= best) continue;
        best = score;
        cameFrom[at] = column + swerve;
      }
      scores[at] += best;
    }
  }

  const lastBand = scores.subarray(-width);
  const score = Math.max(...lastBand);
  const columns = [lastBand.indexOf(score)];
  for (let band = BANDS - 1; band > 0; band--) columns.unshift(cameFrom[band * width + columns[0]]);
  return { columns, score };
}

/** The least-squares parabola for an offset in each band, from three Legendre coefficients. */
function fitParabola(offsets: number[]): Parabola {
  const project = (polynomial: (t: number) => number): number => {
    const terms = offsets.map((offset, band) => offset * polynomial((2 * band + 1) / BANDS - 1));
    return sum(terms) / BANDS;
  };
  const level = project(() => 1);
  const lean = project((t) => 3 * t);
  const bow = project((t) => 7.5 * t * t - 2.5);
  return parabolaThrough(level - lean + bow, level - bow / 2, level + lean + bow);
}

/** The real stem near a guess at it. A second tracing, from the first, mends a poor guess. */
export function traceStem(
  { contrast, silhouette }: Foreground,
  frame: PrincipalFrame,
  guess: StemCurve,
): StemCurve {
  const contrastStrip = straighten(contrast, frame, guess);
  const silhouetteStrip = straighten(silhouette, frame, guess);
  const { columns, score } = bestPath(stemEvidence(contrastStrip, silhouetteStrip));
  const offsets = columns.map((column) => (column - STRIP_HALF_WIDTH) / STRIP_LENGTH);
  const correction = fitParabola(offsets);
  const parabola = guess.parabola.map((term, at) => term + correction[at]) as Parabola;
  return { toLocal: guess.toLocal, parabola, evidence: score / BANDS };
}
