// Figures that run the copy machine. Each round replaces a shape with its images under every map.
import {
  activeMaps,
  apply,
  compose,
  conjugate,
  invert,
  spectralRadius,
  type Affine,
  type System,
} from "../../ifs/affine.ts";
import { attractorBounds } from "../../ifs/geometry/attractor-bounds.ts";
import { boundsAround, centreOf, extentOf, union, type Bounds } from "../../ifs/geometry/bounds.ts";
import { viewAround } from "../../ifs/geometry/framing.ts";
import { orientationOf } from "../../ifs/geometry/shot.ts";
import { CopyMachine } from "../../ifs/render/copy-machine.ts";
import type { Locale } from "../../language/locale.ts";
import type { Ink } from "../../plates/colour/ink.ts";
import type { Subject } from "../../plates/drawing.ts";
import { MAX_ROUNDS, type FigureFields, type Look } from "../front-matter/schema.ts";
import { FigureError } from "./figure-error.ts";
import { askedOpening } from "./opening.ts";
import type { FigureFern, Machine, Panel } from "./panel.ts";
import { placedShape } from "./start-shapes.ts";

/** No row has made the starting shape, so it has none of their colours. */
const PENCIL: Ink = { thin: [150, 148, 134], dense: [112, 114, 104] };

/** The share of its size at which the starting shape no longer shows. Less takes more rounds. */
const INVISIBLE_SCALE = 0.01;
/** A share of the fern's longer side. Without it, a narrow fern would start from a speck. */
const MIN_SHAPE_SIDE = 0.4;

/** The first three rounds, one at which the largest copy is about a third of the shape, and the end. */
function defaultRounds(system: System): number[] {
  const slowestShrink = Math.max(0.5, ...activeMaps(system).map(spectralRadius));
  const needed = slowestShrink < 1 ? Math.log(INVISIBLE_SCALE) / Math.log(slowestShrink) : Infinity;
  const last = Math.min(MAX_ROUNDS, 5 * Math.ceil(needed / 5));
  return [0, 1, 2, Math.max(4, Math.floor(last / 5)), last];
}

/** The middle panel, where copies of copies begin to show the fern, and never the bare shape. */
function usualOpening(rounds: readonly number[]): number {
  const middle = Math.floor((rounds.length - 1) / 2);
  return rounds[middle] > 0 ? middle : rounds.indexOf(Math.max(...rounds));
}

/**
 * Sends the unit square to one that looks square on the plate, and fits across the fern. A larger
 * one would make copies that hide each other.
 */
function squareAcross(bounds: Bounds, stretch: number): Affine {
  const [width, height] = extentOf(bounds);
  const shorter = Math.min(stretch * width, height);
  const longer = Math.max(stretch * width, height);
  const side = Math.max(shorter, MIN_SHAPE_SIDE * longer) || 1;
  const [e, f] = boundsAround(centreOf(bounds), side / stretch, side);
  return { a: side / stretch, b: 0, c: 0, d: side, e, f };
}

function roundLabel(round: number, { t }: Locale): string {
  return round === 0 ? t("figure.start") : t("figure.round-number", { round });
}

function describeRound(round: number, shape: string, title: string, { t }: Locale): string {
  if (round === 0) return t("alt.before-copying", { shape });
  return t("alt.after-copying", { shape, count: round, title });
}

/** Throws at a fault, and frames later. */
export function machinePanels(
  figure: FigureFields,
  fern: FigureFern,
  look: Look,
  locale: Locale,
): () => Panel[] {
  const { title, rows } = fern;
  const bounds = attractorBounds(conjugate(rows, orientationOf(look)));
  if (!bounds) {
    throw new FigureError(
      `cannot be a copy machine, because the copies of ${title} grow without bound.`,
      "Choose a fern whose maps all shrink, or show this one with points.",
    );
  }
  const rounds = figure.rounds ?? defaultRounds(rows);
  const opening = askedOpening(figure.opens, rounds) ?? usualOpening(rounds);
  return () => framedPanels({ ...figure, rounds, opening }, fern, look, bounds, locale);
}

/** One view holds every round, and the attractor too, which has these `bounds` on the plate. */
function framedPanels(
  figure: FigureFields & { rounds: number[]; opening: number },
  { title, rows }: FigureFern,
  look: Look,
  bounds: Bounds,
  locale: Locale,
): Panel[] {
  const { start = "square", rounds, opening } = figure;
  const { rotate = 0, stretch = 1, flip } = look;
  const orientation = orientationOf(look);
  const orientedSystem = conjugate(rows, orientation);
  // The orientation is undone, so that a named shape stands upright on the plate.
  const placement: Affine = compose(invert(orientation), squareAcross(bounds, stretch));
  const isNamed = typeof start === "string";
  const shape = isNamed ? placedShape(start, placement) : start;
  const shapeName = isNamed ? start : undefined;

  const last = Math.max(...rounds);
  const copies = activeMaps(rows).length;
  const machine: Machine = { kind: "machine", placement, start: shapeName, last, copies };
  const live = last > Math.min(...rounds) ? machine : undefined;

  // A reader can choose any of the named shapes, and the square holds them all.
  const possibleShapes = live ? [shape, placedShape("square", placement)] : [shape];
  const copyBounds = possibleShapes.map((corners) => {
    const orientedCorners = corners.map((corner) => apply(orientation, corner));
    return new CopyMachine(orientedSystem, orientedCorners, last).bounds();
  });
  const shot = { view: viewAround(union([bounds, ...copyBounds])), rotate, stretch, flip };

  const shapeLabel = locale.t(`shape.${shapeName ?? "an-outline"}`);
  return rounds.map((round, panel) => {
    const subject: Subject = { kind: "copies", system: rows, shape, rounds: round };
    const label = rounds.length > 1 ? roundLabel(round, locale) : undefined;
    const typedAlt = figure.alt && [figure.alt, label].filter(Boolean).join(": ");
    return {
      drawing: { subject, shot, ink: PENCIL },
      label,
      alt: typedAlt || describeRound(round, shapeLabel, title, locale),
      fern: figure.fern,
      live,
      mark: round,
      isOpening: live && panel === opening,
    };
  });
}
