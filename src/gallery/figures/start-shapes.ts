// What a copy machine can start from.
import { apply, type Affine, type Point } from "../../ifs/affine.ts";

/** "0,0 1,0" → [[0, 0], [1, 0]] */
const parseCorners = (path: string): Point[] =>
  path.split(" ").map((corner) => corner.split(",").map(Number) as Point);

/** More look rounder, and make every copy slower to draw. */
const CIRCLE_CORNERS = 96;
const CIRCLE = Array.from({ length: CIRCLE_CORNERS }, (_, i): Point => {
  const angle = (2 * Math.PI * i) / CIRCLE_CORNERS;
  return [(1 + Math.cos(angle)) / 2, (1 + Math.sin(angle)) / 2];
});

/** Each lies in the unit square. The letter is there to show which maps mirror. */
export const START_SHAPES = {
  square: parseCorners("0,0 1,0 1,1 0,1"),
  circle: CIRCLE,
  triangle: parseCorners("0,0 1,0 .5,1"),
  letter: parseCorners(".2,0 .4,0 .4,.42 .72,.42 .72,.6 .4,.6 .4,.82 .85,.82 .85,1 .2,1"),
};

export type ShapeName = keyof typeof START_SHAPES;

/** `placement` sends the unit square to the table's coordinates. */
export function placedShape(name: ShapeName, placement: Affine): Point[] {
  return START_SHAPES[name].map((corner) => apply(placement, corner));
}
