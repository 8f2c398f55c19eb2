// A view as the fragment of a link. docs/viewer.md describes its three forms.
import { COEFFICIENTS, determinant, IDENTITY, roundness, type System } from "../../ifs/affine.ts";
import { lensOf } from "../../ifs/navigation/lens.ts";
import { plainView, type View } from "../../ifs/navigation/view.ts";
import { MAX_ZOOM } from "./pan-zoom.ts";

const VIEW_PREFIX = "#view=";
const MAX_MAGNITUDE = 1e30;
/** A map flatter than this cannot be inverted in doubles. */
const MIN_ROUNDNESS = 1 / MAX_ZOOM ** 2;

/** "#view=0.5,6,5", or with a lens and rows counted from 1, "#view=0.5,6,5,1,0,0,1,2.2.3". */
export function viewToHash({ centre, zoom, lens, within }: View): string {
  const hasLens = COEFFICIENTS.some((key) => lens[key] !== IDENTITY[key]);
  const hasRows = within.length > 0;
  const fields: (number | string)[] = [...centre, Number(zoom.toPrecision(6))];
  if (hasLens || hasRows) fields.push(lens.a, lens.b, lens.c, lens.d);
  if (hasRows) fields.push(within.map((row) => row + 1).join("."));
  return VIEW_PREFIX + fields.join();
}

/** Null if the link is damaged, or was made for another table. */
export function viewFromHash(hash: string, system: System): View | null {
  // The commas may have been percent-encoded: "1,2%2C3" has three fields.
  const fields = hash.replace(VIEW_PREFIX, "").split(/,|%2C/i);
  if (![3, 7, 8].includes(fields.length)) return null;
  const numbers = fields.slice(0, 7).map(parseFloat);
  const areUsable = numbers.every((value) => Math.abs(value) < MAX_MAGNITUDE);
  const [x, y, zoom, a, b, c, d] = numbers;
  if (!areUsable || zoom < 1) return null;
  const view = plainView([x, y], Math.min(zoom, MAX_ZOOM));
  if (fields.length === 3) return view;

  const lens = { a, b, c, d, e: 0, f: 0 };
  const within = fields[7]?.split(".").map((row) => Number(row) - 1) ?? [];
  const maps = [lens, ...within.map((row) => system[row])];
  const areInvertible = maps.every((map) => map && roundness(map) > MIN_ROUNDNESS);
  if (!areInvertible) return null;
  // The viewer never shows a mirror image, so the lens must undo any that the rows make.
  const mirrorings = maps.filter((map) => determinant(map) < 0).length;
  if (mirrorings % 2 === 1) return null;
  return { ...view, lens: lensOf(lens), within };
}

/** Puts a close-up in the address bar, or takes the last one out. Other fragments are left alone. */
export function writeViewToAddressBar(view: View): void {
  if (view.zoom > 1) {
    history.replaceState(null, "", viewToHash(view));
  } else if (location.hash.startsWith(VIEW_PREFIX)) {
    history.replaceState(null, "", location.pathname + location.search);
  }
}
