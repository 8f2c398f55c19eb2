import { clamp } from "../../ifs/numbers.ts";
import { contrastsOf, type Contrast, type Picture } from "./contrast.ts";
import {
  blankField,
  edgeLength,
  mapped,
  scaled,
  split,
  thickened,
  totalOf,
  valueAt,
  type Field,
} from "./field.ts";
import { LEAST_CONTRAST, meritOf } from "./merit.ts";

/** Patches of ink are sorted out at this size. */
const SORTING_SIDE = 256;
/** Patches within twice this of one another, at that size, are one thing: a pale stem leaves gaps. */
const JOINING_RADIUS = { photograph: 4, drawing: 18 };
/** Edge length squared over area. A disc or a square has about 20, and a frond has hundreds. */
const LEAST_INTRICACY = 45;

interface Patch {
  pixels: number[];
  area: number;
  edge: number;
}

/** The connected parts of `region`, with the area and edge length of the ink in each. */
function patchesOf(region: Field, ink: Field): Patch[] {
  const { width } = region;
  const unseen = Uint8Array.from(region.values, (value) => +(value > 0.5));
  const patches: Patch[] = [];
  for (let first = unseen.indexOf(1); first >= 0; first = unseen.indexOf(1, first)) {
    const patch = { pixels: [first], area: 0, edge: 0 };
    unseen[first] = 0;
    for (const at of patch.pixels) {
      patch.area += ink.values[at];
      for (const next of [
        at - width,
        at + width,
        at % width ? at - 1 : -1,
        (at + 1) % width ? at + 1 : -1,
      ]) {
        if (next < 0 || next >= unseen.length) continue;
        patch.edge += Math.max(0, ink.values[at] - ink.values[next]);
        if (unseen[next]) patch.pixels.push(next);
        unseen[next] = 0;
      }
    }
    patches.push(patch);
  }
  return patches;
}

/** The ink without its labels, coins and rulers: the patches that are far plainer than the rest. */
function withoutPlainPatches(ink: Field): Field {
  const patches = patchesOf(ink, ink);
  const longest = Math.max(...patches.map(({ edge }) => edge));
  const plain = blankField(ink.width, ink.height);
  for (const { pixels, area, edge } of patches) {
    if (edge < longest / 2 && area > 3 * edge && edge ** 2 < LEAST_INTRICACY * area) {
      for (const at of pixels) plain.values[at] = 1;
    }
  }
  const gone = thickened(plain, 1.5).values;
  return mapped(ink, (value, at) => (gone[at] ? 0 : value));
}

/** A drawing's ground is one flat colour. It has no stray things, but its own parts may lie apart. */
function isDrawing({ values }: Field): boolean {
  const ground = values.reduce((most, value) => Math.max(most, value));
  const within = (margin: number): number =>
    values.reduce((count, value) => count + +(value >= ground - margin), 0);
  return within(0.001) > Math.max(0.2 * values.length, 0.8 * within(0.2));
}

/** Where the chief thing in the ink lies. It has both bulk and edge: writing and shadows lack one. */
function chiefRegion(ink: Field, radius: number): Field {
  const tidy = withoutPlainPatches(ink);
  const groups = patchesOf(
    thickened(
      mapped(tidy, (value) => 4 * value),
      radius,
    ),
    tidy,
  );
  const [chief] = groups.sort((p, q) => q.area * q.edge - p.area * p.edge);
  const region = blankField(ink.width, ink.height);
  for (const at of chief?.pixels ?? []) region.values[at] = +(tidy.values[at] === ink.values[at]);
  return region;
}

export interface Figure {
  /** How much of each pixel the frond covers, with everything else in the picture left out. */
  silhouette: Field;
  /** How far each pixel differs from the ground. A stem too pale for the silhouette shows here. */
  depth: Field;
}

/** The thing in the picture that is most like a frond, or null if nothing stands out. */
export function findFigure(picture: Picture): Figure | null {
  const { width, height } = picture;
  if (Math.min(width, height) < 24) return null;
  const factor = Math.min(1, SORTING_SIDE / Math.max(width, height));
  const read = ({
    shade,
    depth,
  }: Contrast): { ink: Field; depth: Field; region: Field; merit: number } => {
    const { cut, low, high } = split(depth);
    const ramp = Math.max(0.5 * (high - low), 1e-3);
    const ink = mapped(depth, (value) => clamp(0.5 + (value - cut) / ramp, 0, 1));
    const small = scaled(ink, factor);
    const region = chiefRegion(small, JOINING_RADIUS[isDrawing(shade) ? "drawing" : "photograph"]);
    const figure = mapped(small, (value, at) => value * region.values[at]);
    return {
      ink,
      depth,
      region,
      merit: high - low < LEAST_CONTRAST ? 0 : meritOf(figure, scaled(shade, factor)),
    };
  };
  const [best] = contrastsOf(picture)
    .map(read)
    .sort((p, q) => q.merit - p.merit);
  if (best.merit === 0) return null;

  const { ink, depth, region } = best;
  const across = region.width / width;
  const down = region.height / height;
  const silhouette = mapped(ink, (value, at) =>
    value &&
    valueAt(region, ((at % width) + 0.5) * across, (Math.floor(at / width) + 0.5) * down) > 0.5
      ? value
      : 0,
  );
  const area = totalOf(silhouette);
  const isPlain = edgeLength(silhouette) ** 2 < LEAST_INTRICACY * area;
  return area < 150 || isPlain ? null : { silhouette, depth };
}
