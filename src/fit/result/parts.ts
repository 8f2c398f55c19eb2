import { apply, type IfsMap, type System } from "../../ifs/affine.ts";
import { frondOf, frondParts, ROLES } from "../../ifs/frond/frond.ts";
import { meanOf } from "../../ifs/stability.ts";
import { isStalk } from "./upright.ts";

export type NamedMap = IfsMap & { part: string };

/** Names an upright table's rows for where their copies lie, and puts them in order. */
export function withParts(system: System): NamedMap[] {
  const frond = frondOf(system);
  const parts = frondParts(system);
  if (frond && parts) {
    return ROLES.map((role) => ({ ...system[frond.rows[role]], part: parts[frond.rows[role]] }));
  }

  const centre = meanOf(system)!;
  const copies = system
    .map((map) => {
      const [x, y] = apply(map, centre).map((value, axis) => value - centre[axis]);
      const isAside = Math.abs(x) > Math.max(0.6, 0.3 * Math.abs(y));
      const onAxis =
        y > 0.8 ? "Top copy" : y > -0.8 ? "Middle copy" : isStalk(map) ? "Stalk" : "Bottom copy";
      return { map, y, name: isAside ? (x < 0 ? "Left copy" : "Right copy") : onAxis };
    })
    .sort((p, q) => p.y - q.y);
  return copies.map((copy) => {
    const namesakes = copies.filter(({ name }) => name === copy.name);
    const rank = namesakes.indexOf(copy);
    const part =
      namesakes.length === 1
        ? copy.name
        : namesakes.length === 2
          ? `${["Lower", "Upper"][rank]} ${copy.name.toLowerCase()}`
          : `${copy.name} ${rank + 1}`;
    return { ...copy.map, part };
  });
}
