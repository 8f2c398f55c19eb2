import { clamp } from "../../ifs/numbers.ts";
import { blankField, mapped, scaled, valueAt, type Field } from "./field.ts";

/** Red, green, blue and alpha for each pixel, top row first, as in an ImageData. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

/** One way in which a frond might differ from its ground. */
export interface Contrast {
  /** The quality in which it differs, from 0 to 1. The frond has less of it. */
  shade: Field;
  /** How far each pixel falls short of the ground around it, from 0 to 1. */
  depth: Field;
}

/** The ground varies slowly, so it is worked out at this size. */
const GROUND_SIDE = 96;
/** A patch wider than twice this, in the ground's pixels, is shadow or table and not leaf. */
const LEAF_RADIUS = 7;
/** Unless it is surrounded by ground that is brighter by this factor: then it is a solid leaf. */
const SOLID_LEAF = 1.7;

/** The greatest (`sign` 1) or least (−1) value in the square around each pixel. */
function extreme(field: Field, sign: number, radius = LEAF_RADIUS): Field {
  const pass = ({ width, height, values }: Field): Field => {
    const turned = blankField(height, width);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        let best = -Infinity;
        const last = Math.min(width - 1, x + radius);
        for (let near = Math.max(0, x - radius); near <= last; near++) {
          best = Math.max(best, sign * values[y * width + near]);
        }
        turned.values[x * height + y] = sign * best;
      }
    }
    return turned;
  };
  return pass(pass(field));
}

/** Each hollow filled to the level at which it would spill toward the picture's edge. */
function flooded(field: Field): Field {
  const { width, height, values } = field;
  const isInner = (at: number): boolean =>
    at > width && at < width * (height - 1) && (at + 1) % width > 1;
  const level = mapped(field, (value, at) => (isInner(at) ? 1 : value));
  const water = level.values;
  for (let sweep = 0; sweep < 6; sweep++) {
    for (let step = 0; step < values.length; step++) {
      const at = sweep % 2 ? step : values.length - 1 - step;
      if (!isInner(at)) continue;
      const spill = Math.min(water[at - 1], water[at + 1], water[at - width], water[at + width]);
      water[at] = Math.max(values[at], Math.min(water[at], spill));
    }
  }
  return level;
}

/** `shade` against what it would be with everything narrow and dark taken away. */
function againstGround(shade: Field, isLight = false): Contrast {
  const { width, height } = shade;
  const small = scaled(shade, Math.min(1, GROUND_SIDE / Math.max(width, height)));
  const closed = extreme(extreme(small, 1), -1);
  const filled = flooded(closed).values;
  const isSolid = extreme(
    mapped(closed, (value, at) => +(filled[at] > SOLID_LEAF * value + 0.03)),
    1,
  ).values;
  // Bright ground is drawn back a little, or the dark side of a sheet's edge would seem a line.
  const ground = extreme(
    mapped(closed, (value, at) => (isSolid[at] ? filled[at] : value)),
    -1,
    1,
  );

  const depth = blankField(width, height);
  const across = small.width / width;
  const down = small.height / height;
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const level = valueAt(ground, (x + 0.5) * across, (y + 0.5) * down);
      // Light multiplies, so a ratio undoes a shadow. The constant quiets the noise in dark places.
      depth.values[at] = Math.max(0, level - shade.values[at]) / (isLight ? level + 0.15 : 1);
    }
  }
  return { shade, depth };
}

/** The picture read as dark on light, light on dark, green on anything, and paint on nothing. */
export function contrastsOf({ width, height, data }: Picture): Contrast[] {
  const [light, dark, notGreen, clear] = [0, 1, 2, 3].map(() => blankField(width, height));
  let greens = 0;
  let clears = 0;
  for (let at = 0; at < width * height; at++) {
    const red = data[4 * at];
    const green = data[4 * at + 1];
    const blue = data[4 * at + 2];
    const alpha = data[4 * at + 3] / 255;
    const greenness = (alpha * (2 * green - 1.3 * red - 0.7 * blue)) / (red + green + blue + 90);
    dark.values[at] = alpha * (1 - (0.3 * red + 0.5 * green + 0.2 * blue) / 255);
    light.values[at] = 1 - dark.values[at];
    notGreen.values[at] = clamp(0.7 - 1.5 * greenness, 0, 1);
    clear.values[at] = 1 - alpha;
    if (greenness > 0.05) greens++;
    if (alpha < 0.5) clears++;
  }
  const contrasts = [againstGround(light, true), againstGround(dark)];
  if (greens > 0.003 * width * height) contrasts.push(againstGround(notGreen));
  if (clears > 0.05 * width * height) {
    contrasts.push({ shade: clear, depth: mapped(clear, (value) => 1 - value) });
  }
  return contrasts;
}
