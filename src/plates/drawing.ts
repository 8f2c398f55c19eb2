import { conjugate, type Point, type System } from "../ifs/affine.ts";
import { viewAround } from "../ifs/geometry/framing.ts";
import { orientationOf, shotOf, type Shot } from "../ifs/geometry/shot.ts";
import { VVariableFern } from "../ifs/render/v-variable.ts";
import type { Ink } from "./colour/ink.ts";

/** The width and height of a link preview (an Open Graph image), in pixels. */
export const PREVIEW_SIZE = [1200, 630] as const;

/** What a plate shows. */
export type Subject =
  /** The attractor. */
  | { kind: "exact"; system: System }
  /** Each row's piece of the attractor in the row's colour, or `only` one row's. */
  | { kind: "anatomy"; system: System; only?: number }
  /** What the copy machine makes of a polygon, by applying every map to it `rounds` times over. */
  | { kind: "copies"; system: System; shape: Point[]; rounds: number }
  /** The first points of a chaos game. */
  | { kind: "chaos"; system: System; points: number; seed: number }
  /** A V-variable fern, which mixes several systems. */
  | { kind: "family"; family: System[]; v: number; seed: number };

/** All that decides how a plate looks, whatever its size. */
export interface Drawing {
  subject: Subject;
  shot: Shot;
  ink: Ink;
}

/** Frames the whole subject, unless `look` has a view. */
export function shotFor(subject: Subject, look: Partial<Shot>): Shot {
  if (subject.kind !== "family") return shotOf(subject.system, look);
  if (look.view) return shotOf(subject.family[0], look);

  const oriented = subject.family.map((system) => conjugate(system, orientationOf(look)));
  const bounds = new VVariableFern(oriented, subject.v, subject.seed).bounds();
  const { rotate = 0, stretch = 1, flip } = look;
  return { view: viewAround(bounds), rotate, stretch, flip };
}
