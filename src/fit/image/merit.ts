import { blankField, edgeLength, mapped, thickened, totalOf, type Field } from "./field.ts";

/** A fainter thing than this is the grain of the paper. */
export const LEAST_CONTRAST = 0.06;
/** A figure's envelope bridges gaps of twice this many pixels. */
const BRIDGE = 12;

function meanOver(field: Field, where: Field): number {
  return totalOf(mapped(field, (value, at) => value * where.values[at])) / (totalOf(where) || 1);
}

/** The pixels that lie between two distances in from the figure's envelope, once that is widened. */
function band(figure: Field, from: number, to: number): Field {
  const outside = mapped(thickened(figure, BRIDGE), (value) => 1 - value);
  const near = thickened(outside, from).values;
  return mapped(thickened(outside, to), (value, at) => value - near[at]);
}

/** The share of the envelope's rim that is not ink. A sheet of paper has none. */
function raggedness({ width, height, values }: Field): number {
  const margin = BRIDGE + 1;
  const roomy = blankField(width + 2 * margin, height + 2 * margin);
  for (let row = 0; row < height; row++) {
    roomy.values.set(
      values.subarray(row * width, (row + 1) * width),
      (row + margin) * roomy.width + margin,
    );
  }
  return 1 - meanOver(roomy, band(roomy, BRIDGE + 1, BRIDGE + 3));
}

/** How clear it stands of the picture's border. The grain of a table runs off every side. */
function freedom(figure: Field): number {
  const { width, height } = figure;
  const isBorder = (at: number): boolean =>
    at < width || at >= width * (height - 1) || (at + 1) % width < 2;
  return Math.max(
    0,
    1 -
      1.6 *
        meanOver(
          thickened(figure, 4),
          mapped(figure, (_, at) => +isBorder(at)),
        ),
  );
}

/** How much like a frond on its ground a figure is, where `shade` is what set it apart. */
export function meritOf(figure: Field, shade: Field): number {
  // The gaps between leaflets fail here, by being the colour of what surrounds them.
  const contrast = meanOver(shade, band(figure, 0, 8)) - meanOver(shade, figure);
  if (contrast < LEAST_CONTRAST) return 0;
  const size = edgeLength(figure) ** 0.75 * totalOf(figure) ** 0.25;
  return contrast * (raggedness(figure) * freedom(figure)) ** 2 * size;
}
