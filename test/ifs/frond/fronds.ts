import { loadGallery } from "../../../src/gallery/gallery.ts";
import {
  apply,
  compose,
  conjugate,
  determinant,
  fixedPoint,
  IDENTITY,
  rotation,
} from "../../../src/ifs/affine.ts";
import { attractorBounds } from "../../../src/ifs/geometry/attractor-bounds.ts";
import { CHECKOUT } from "../../support/project.ts";

export const SHIPPED = loadGallery(CHECKOUT).ferns;

export const FRONDS = SHIPPED.filter(
  ({ tags, rows }) => tags.includes("fern") && rows.length === 4,
);

export const areaOf = (system) =>
  system.reduce((total, map) => total + Math.abs(determinant(map)), 0);

/**
 * The share of the way from the base to the first node that the stem covers, found from the tight
 * bounds of the attractor, and so by other means than the traits use.
 */
export function stemCover(system) {
  const byArea = system.toSorted((x, y) => Math.abs(determinant(x)) - Math.abs(determinant(y)));
  const [stem, main] = [byArea[0], byArea[3]];
  const base = fixedPoint(stem);
  const [x, y] = apply(main, base).map((at, i) => at - base[i]);
  const along = (map) =>
    [x * map.a + y * map.c, x * map.b + y * map.d].map((v) => v / (x * x + y * y));
  const [u, v] = along(stem);
  const toUp = compose(rotation(90 - (Math.atan2(v, u) * 180) / Math.PI), {
    ...IDENTITY,
    e: -base[0],
    f: -base[1],
  });
  return attractorBounds(conjugate(system, toUp))[3] * Math.hypot(u, v);
}
