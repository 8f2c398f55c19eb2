import { apply, compose, IDENTITY, type Affine, type Point } from "../../../ifs/affine.ts";
import { centreOf, extentOf, type Bounds } from "../../../ifs/geometry/bounds.ts";

export interface Grip {
  label: string;
  /** Where it sits on the box that the map copies. */
  place: (box: Bounds) => Point;
  /** The map, after the grip has been pulled by `shift` in the plane. */
  pull: (map: Affine, box: Bounds, shift: Point) => Affine;
}

const footOf = (box: Bounds): Point => [centreOf(box)[0], box[1]];
const headOf = (box: Bounds): Point => [centreOf(box)[0], box[3]];

/** The three handles of a map's frame. */
export const GRIPS: Record<string, Grip> = {
  move: {
    label: "Move",
    place: centreOf,
    pull: (map, _, [e, f]) => compose({ ...IDENTITY, e, f }, map),
  },
  turn: {
    label: "Turn and size",
    place: headOf,
    // As complex numbers, the new spine over the old is the turn and the scale, about the foot.
    pull(map, box, [dx, dy]) {
      const foot = apply(map, footOf(box));
      const head = apply(map, headOf(box));
      const x = head[0] - foot[0];
      const y = head[1] - foot[1];
      const length = x * x + y * y;
      if (length === 0) return map;
      const cos = 1 + (dx * x + dy * y) / length;
      const sin = (dy * x - dx * y) / length;
      const spin = { a: cos, b: -sin, c: sin, d: cos, e: 0, f: 0 };
      const [e, f] = apply(spin, foot);
      return compose({ ...spin, e: foot[0] - e, f: foot[1] - f }, map);
    },
  },
  stretch: {
    label: "Stretch",
    place: (box) => [box[2], box[1]],
    pull(map, box, shift) {
      const [da, dc] = shift.map((length) => (2 * length) / extentOf(box)[0]);
      const [middle] = centreOf(box);
      return {
        ...map,
        a: map.a + da,
        c: map.c + dc,
        e: map.e - da * middle,
        f: map.f - dc * middle,
      };
    },
  },
};
