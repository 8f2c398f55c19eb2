import { conjugate, type Point, type System } from "../ifs/affine.ts";
import type { Bounds } from "../ifs/geometry/bounds.ts";
import type { Foreground } from "./image/foreground.ts";
import type { PrincipalFrame } from "./image/principal-frame.ts";
import type { Candidate } from "./models/model.ts";
import type { PackedMaps } from "./models/packed-maps.ts";
import { unpackSystem } from "./models/weights.ts";
import type { StemCurve } from "./stem/stem-curve.ts";

/** A frond found in a picture. It is plain data, so it can be sent to or from a worker. */
export interface Specimen extends Foreground {
  /** What the picture covers in its own plane, where y is upward. `base` and `tip` are in that plane. */
  view: Bounds;
  base: Point;
  tip: Point;
  frame: PrincipalFrame;
  stem: StemCurve;
  /** Fronds that were fitted quickly to find which way it points, best first. */
  roughFits: Candidate[];
}

/** Maps that were fitted in the specimen's frame, as a system that lies in its picture. */
export function systemInPicture({ frame }: Specimen, maps: PackedMaps): System {
  return conjugate(unpackSystem(maps), frame.toPicture);
}
