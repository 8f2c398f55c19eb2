// A view as the end of a link: #view=x,y,zoom then, if it has them, its lens and its rows.
import { COEFFICIENTS, determinant, IDENTITY, roundness, type System } from "../../ifs/affine.ts";
import { lensOf } from "../../ifs/navigation/lens.ts";
import { plainView, type View } from "../../ifs/navigation/view.ts";
import { MAX_ZOOM } from "./moves.ts";

const VIEW_PREFIX = "#view=";

export function viewToHash({ centre, zoom, lens, within }: View): string {
  const fields: (number | string)[] = [...centre, Number(zoom.toPrecision(6))];
  const isPlain = COEFFICIENTS.every((key) => lens[key] === IDENTITY[key]);
  if (!isPlain || within.length > 0) fields.push(lens.a, lens.b, lens.c, lens.d);
  if (within.length > 0) fields.push(within.map((row) => row + 1).join("."));
  return VIEW_PREFIX + fields.join();
}

/** Null if the link is damaged, or was made for another table. */
export function viewFromHash(hash: string, system: System): View | null {
  const fields = hash.replace(VIEW_PREFIX, "").split(/,|%2C/i);
  const numbers = fields.slice(0, 7).map(parseFloat);
  const [x, y, zoom, a, b, c, d] = numbers;
  if (!numbers.every((value) => Math.abs(value) < 1e30) || !(zoom >= 1)) return null;
  const view = plainView([x, y], Math.min(zoom, MAX_ZOOM));
  if (fields.length === 3) return view;
  if (fields.length !== 7 && fields.length !== 8) return null;

  const lens = { a, b, c, d, e: 0, f: 0 };
  const within = fields[7]?.split(".").map((row) => Number(row) - 1) ?? [];
  const maps = [lens, ...within.map((row) => system[row])];
  if (!maps.every((map) => map && roundness(map) > 1 / MAX_ZOOM ** 2)) return null;
  const isMirrored = maps.filter((map) => determinant(map) < 0).length % 2 === 1;
  return isMirrored ? null : { ...view, lens: lensOf(lens), within };
}

/** Puts a close-up in the address bar, or takes the last one out. Other fragments are left alone. */
export function writeAddress(view: View): void {
  if (view.zoom > 1) history.replaceState(null, "", viewToHash(view));
  else if (location.hash.startsWith(VIEW_PREFIX)) {
    history.replaceState(null, "", location.pathname + location.search);
  }
}
