import {
  apply,
  meanOf,
  type Affine,
  type IfsMap,
  type Point,
  type System,
} from "../../ifs/affine.ts";
import { frondOf, frondParts, ROLES } from "../../ifs/frond/frond.ts";
import { isStalk } from "./upright.ts";

export type NamedMap = IfsMap & { part: string };

/** Names a map's copy for how far it lies from the centre of an attractor that is about 10 tall. */
function copyName(map: Affine, [x, y]: Point): string {
  const isToOneSide = Math.abs(x) > Math.max(0.6, 0.3 * Math.abs(y));
  if (isToOneSide) return x < 0 ? "Left copy" : "Right copy";
  if (y > 0.8) return "Top copy";
  if (y > -0.8) return "Middle copy";
  return isStalk(map) ? "Stalk" : "Bottom copy";
}

/** The lowest "Left copy" of two is "Lower left copy", and of three or more is "Left copy 1". */
function distinctName(name: string, rank: number, count: number): string {
  if (count === 1) return name;
  if (count === 2) return `${rank === 0 ? "Lower" : "Upper"} ${name.toLowerCase()}`;
  return `${name} ${rank + 1}`;
}

/** Names an upright system's maps for where their copies lie, and puts them in order. */
export function nameParts(system: System): NamedMap[] {
  const frond = frondOf(system);
  const parts = frondParts(system);
  if (frond && parts) {
    const rows = ROLES.map((role) => frond.rows[role]);
    return rows.map((row) => ({ ...system[row], part: parts[row] }));
  }

  const centre = meanOf(system)!;
  const copies = system.map((map) => {
    const [x, y] = apply(map, centre);
    const offset: Point = [x - centre[0], y - centre[1]];
    return { map, height: offset[1], name: copyName(map, offset) };
  });
  copies.sort((p, q) => p.height - q.height);
  return copies.map((copy) => {
    const namesakes = copies.filter(({ name }) => name === copy.name);
    const part = distinctName(copy.name, namesakes.indexOf(copy), namesakes.length);
    return { ...copy.map, part };
  });
}
