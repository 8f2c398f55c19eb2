import {
  apply,
  meanOf,
  type Affine,
  type IfsMap,
  type Point,
  type System,
} from "../../ifs/affine.ts";
import { frondOf, frondRoles, ROLES } from "../../ifs/frond/frond.ts";
import type { Locale } from "../../language/locale.ts";
import { isStalk } from "./upright.ts";

type Place = "left-copy" | "right-copy" | "top-copy" | "middle-copy" | "bottom-copy" | "stalk";

/** How far each map's copy lies from the centre of the attractor. */
function copyOffsets(system: System): Point[] {
  const centre = meanOf(system)!;
  return system.map((map) => {
    const [x, y] = apply(map, centre);
    return [x - centre[0], y - centre[1]];
  });
}

/** Where a map's copy lies, by its offset in an attractor that is about 10 tall. */
function placeOf(map: Affine, [x, y]: Point): Place {
  const isToOneSide = Math.abs(x) > Math.max(0.6, 0.3 * Math.abs(y));
  if (isToOneSide) return x < 0 ? "left-copy" : "right-copy";
  if (y > 0.8) return "top-copy";
  if (y > -0.8) return "middle-copy";
  return isStalk(map) ? "stalk" : "bottom-copy";
}

/** The lowest left copy of two is "Lower left copy", and of three or more is "Left copy 1". */
function distinctName(place: Place, rank: number, count: number, { t }: Locale): string {
  if (count === 1) return t(`part.${place}`);
  const isToOneSide = place === "left-copy" || place === "right-copy";
  if (count === 2 && isToOneSide) return t(`part.${rank === 0 ? "lower" : "upper"}-${place}`);
  return t("part.numbered", { part: t(`part.${place}`), number: rank + 1 });
}

/** An upright frond's maps by their roles, and any other system's from the lowest copy up. */
export function inPartOrder(system: System): System {
  const frond = frondOf(system);
  if (frond) return ROLES.map((role) => system[frond.rows[role]]);
  const offsets = copyOffsets(system);
  const rows = [...system.keys()].sort((i, j) => offsets[i][1] - offsets[j][1]);
  return rows.map((row) => system[row]);
}

/** Names the maps of a fit's `upright` system for where their copies lie. */
export function nameParts(system: System, locale: Locale): (IfsMap & { part: string })[] {
  const roles = frondRoles(system);
  if (roles) return system.map((map, row) => ({ ...map, part: locale.t(`part.${roles[row]}`) }));
  const places = copyOffsets(system).map((offset, row) => placeOf(system[row], offset));
  return system.map((map, row) => {
    const namesakes = [...places.keys()].filter((other) => places[other] === places[row]);
    const part = distinctName(places[row], namesakes.indexOf(row), namesakes.length, locale);
    return { ...map, part };
  });
}
