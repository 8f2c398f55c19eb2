import { isOnBorder, mapField, type Field } from "./field.ts";
import { maxFilter, minFilter, resizeField } from "./filters.ts";

/** The background varies slowly, so it is estimated at this many pixels a side. */
const BACKGROUND_SIDE = 96;
/** A dark patch wider than twice this, at that size, is taken for shadow or table and not leaf. */
const LEAF_RADIUS = 7;
/** A wide patch is a solid leaf after all if what surrounds it is brighter by this factor. */
const SOLID_LEAF_RATIO = 1.7;
/** More sweeps drain basins whose way out is more winding, and take longer. */
const FILL_SWEEPS = 6;

/** Fills each basin to the level at which it would spill toward the border. */
function fillBasins(field: Field): Field {
  const { width, values } = field;
  // The inside starts full, and drains in sweeps that go backward and forward by turns.
  const filled = mapField(field, (value, at) => (isOnBorder(field, at) ? value : 1));
  const level = filled.values;
  for (let sweep = 0; sweep < FILL_SWEEPS; sweep++) {
    for (let step = 0; step < values.length; step++) {
      const at = sweep % 2 ? step : values.length - 1 - step;
      if (isOnBorder(field, at)) continue;
      const spill = Math.min(level[at - 1], level[at + 1], level[at - width], level[at + width]);
      level[at] = Math.max(values[at], Math.min(level[at], spill));
    }
  }
  return filled;
}

/** A small copy of the channel, as it would be with the dark frond taken away. */
export function estimateBackground(channel: Field): Field {
  const factor = Math.min(1, BACKGROUND_SIDE / Math.max(channel.width, channel.height));
  const small = resizeField(channel, factor);
  // A morphological closing removes everything that is dark and narrow.
  const closed = minFilter(maxFilter(small, LEAF_RADIUS), LEAF_RADIUS);

  const filled = fillBasins(closed).values;
  const solid = mapField(closed, (value, at) =>
    filled[at] > SOLID_LEAF_RATIO * value + 0.03 ? 1 : 0,
  );
  const nearSolid = maxFilter(solid, LEAF_RADIUS).values;
  const background = mapField(closed, (value, at) => (nearSolid[at] ? filled[at] : value));
  // Bright areas are eroded a little, or the dark side of a sheet's edge would seem a line.
  return minFilter(background, 1);
}
