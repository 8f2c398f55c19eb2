// Segmentation: separates a frond from its background, and from whatever else is in the picture.
import { clamp } from "../../ifs/numbers.ts";
import { connectedComponents } from "./components.ts";
import { contrastChannels, type ContrastChannel, type RgbaImage } from "./contrast.ts";
import {
  blankField,
  edgeLength,
  mapField,
  multiplyFields,
  sampleBilinear,
  sumField,
  type Field,
} from "./field.ts";
import { dilate, resizeField } from "./filters.ts";
import { frondScore, MIN_CONTRAST } from "./frond-score.ts";
import { otsuThreshold } from "./threshold.ts";

export interface Foreground {
  /** How much of each pixel the frond covers, with everything else in the picture left out. */
  silhouette: Field;
  /** How far each pixel differs from the background. A stem too pale for the silhouette shows here. */
  contrast: Field;
}

/** The outcome of looking for a frond in one channel. */
interface Segmentation {
  contrast: Field;
  /** Everything that stands out from the background. */
  ink: Field;
  /** A small mask of where the frond is. */
  region: Field;
  score: number;
}

/** Components are found at this many pixels a side. */
const REGION_SIDE = 256;
/**
 * Components within twice this of one another, at that size, are one thing. A larger radius
 * bridges the gaps that a pale stem leaves, but also takes in labels and specks.
 */
const JOINING_RADIUS = { photograph: 4, drawing: 18 };
/** A faint mark has this share of the ink's contrast. Less follows paler stalks, but stains too. */
const FAINT_SHARE = 0.1;
/** Edge length squared over area. A disc or a square has about 20, and a frond has hundreds. */
const MIN_INTRICACY = 45;
/** A picture with a shorter side, in pixels, is too small to show a frond. */
const MIN_PICTURE_SIDE = 24;
/** A silhouette of fewer pixels is too small to fit. */
const MIN_AREA = 150;

function isPlain(edge: number, area: number): boolean {
  return edge ** 2 < MIN_INTRICACY * area;
}

/**
 * Hysteresis thresholding: a mask of the ink and of the `faint` marks that lead from it, such as a
 * pale stalk. It leaves out labels, coins and rulers, which are thick, plain and short of edge.
 */
function linkedInk(ink: Field, faint: Field): Field {
  // Amplified, so that a line much thinner than a pixel still links.
  const marks = mapField(faint, (value) => 4 * value);
  const components = connectedComponents(marks, ink).filter(({ area }) => area > 0);
  const longestEdge = components.reduce((most, { edge }) => Math.max(most, edge), 0);
  const linked = blankField(ink.width, ink.height);
  for (const { pixels, area, edge } of components) {
    const isClutter = edge < longestEdge / 2 && area > 3 * edge && isPlain(edge, area);
    if (isClutter) continue;
    for (const at of pixels) linked.values[at] = 1;
  }
  return linked;
}

/** A drawing's background is one flat colour. It has no clutter, but its own parts may lie apart. */
function isDrawing({ values }: Field): boolean {
  const background = values.reduce((most, value) => Math.max(most, value));
  const countWithin = (margin: number): number =>
    values.reduce((count, value) => (value >= background - margin ? count + 1 : count), 0);
  return countWithin(0.001) > Math.max(0.2 * values.length, 0.8 * countWithin(0.2));
}

/** A mask of the thing with the most area times edge. Writing lacks area, and shadows lack edge. */
function dominantRegion(ink: Field, faint: Field, joiningRadius: number): Field {
  const linked = linkedInk(ink, faint);
  const tidy = multiplyFields(ink, linked);
  const things = connectedComponents(dilate(linked, joiningRadius), tidy);
  const [dominant] = things.sort((p, q) => q.area * q.edge - p.area * p.edge);
  const region = blankField(ink.width, ink.height);
  for (const at of dominant?.pixels ?? []) {
    const isClutter = tidy.values[at] !== ink.values[at];
    if (!isClutter) region.values[at] = 1;
  }
  return region;
}

function segment({ channel, contrast }: ContrastChannel): Segmentation {
  const { threshold, low, high } = otsuThreshold(contrast);
  // A ramp through the threshold, in place of a step, keeps the edges antialiased.
  const rampWidth = Math.max(0.5 * (high - low), 1e-3);
  const ink = mapField(contrast, (value) => clamp(0.5 + (value - threshold) / rampWidth, 0, 1));
  // The background's mean contrast is its grain, which a faint mark must stand well clear of.
  const faintThreshold = Math.min(threshold, 2 * low + FAINT_SHARE * (high - low));
  const faint = mapField(contrast, (value) => (value > faintThreshold ? 1 : 0));

  const factor = Math.min(1, REGION_SIDE / Math.max(ink.width, ink.height));
  const smallInk = resizeField(ink, factor);
  const joiningRadius = isDrawing(channel) ? JOINING_RADIUS.drawing : JOINING_RADIUS.photograph;
  const region = dominantRegion(smallInk, resizeField(faint, factor), joiningRadius);
  if (high - low < MIN_CONTRAST) return { contrast, ink, region, score: 0 };

  const score = frondScore(multiplyFields(smallInk, region), resizeField(channel, factor));
  return { contrast, ink, region, score };
}

function inkInRegion({ ink, region }: Segmentation): Field {
  const scaleX = region.width / ink.width;
  const scaleY = region.height / ink.height;
  return mapField(ink, (value, at) => {
    if (!value) return 0;
    const x = (at % ink.width) + 0.5;
    const y = Math.floor(at / ink.width) + 0.5;
    return sampleBilinear(region, x * scaleX, y * scaleY) > 0.5 ? value : 0;
  });
}

/** The thing in the picture that is most like a frond, or null if nothing stands out. */
export function findForeground(picture: RgbaImage): Foreground | null {
  if (Math.min(picture.width, picture.height) < MIN_PICTURE_SIDE) return null;
  const segmentations = contrastChannels(picture).map(segment);
  const [best] = segmentations.sort((p, q) => q.score - p.score);
  if (best.score === 0) return null;

  const silhouette = inkInRegion(best);
  const area = sumField(silhouette);
  if (area < MIN_AREA || isPlain(edgeLength(silhouette), area)) return null;
  return { silhouette, contrast: best.contrast };
}
