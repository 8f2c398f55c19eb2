import { conjugate, type Point, type System } from "../ifs/affine.ts";
import { viewAround } from "../ifs/geometry/framing.ts";
import { orientationOf, shotOf, type Shot } from "../ifs/geometry/shot.ts";
import { VVariableFern } from "../ifs/render/v-variable.ts";
import type { Ink } from "./colour/ink.ts";

export const PREVIEW_SIZE = [1200, 630] as const;

export type Subject =
  | { kind: "exact"; system: System }
  /** Each row's part in the row's colour, or `only` one of them. */
  | { kind: "anatomy"; system: System; only?: number }
  /** What the copy machine makes of a polygon. */
  | { kind: "copies"; system: System; shape: Point[]; rounds: number }
  | { kind: "chaos"; system: System; points: number; seed: number }
  | { kind: "family"; family: System[]; v: number; seed: number };

/** All that decides how a picture looks, whatever its size. */
export interface Drawing {
  subject: Subject;
  shot: Shot;
  ink: Ink;
}

/** Frames the whole subject, unless `look` has a view. */
export function shotFor(subject: Subject, look: Partial<Shot>): Shot {
  if (subject.kind !== "family") return shotOf(subject.system, look);
  const { view, rotate = 0, stretch = 1, flip } = look;
  if (view) return shotOf(subject.family[0], look);
  const family = subject.family.map((system) => conjugate(system, orientationOf(look)));
  return {
    view: viewAround(new VVariableFern(family, subject.v, subject.seed).bounds()),
    rotate,
    stretch,
    flip,
  };
}
