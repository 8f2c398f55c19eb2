import { counted } from "../../formats/words.ts";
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
import { boundsAround, centreOf, extentOf, union } from "../../ifs/geometry/bounds.ts";
import { framingOf, viewAround } from "../../ifs/geometry/framing.ts";
import { orientationOf } from "../../ifs/geometry/shot.ts";
import { CopyMachine } from "../../ifs/render/copy-machine.ts";
import type { Ink } from "../../plates/colour/ink.ts";
import { MAX_ROUNDS, type FigureFields, type Look } from "../entry/schema.ts";
import { FigureFault } from "./fault.ts";
import type { Machine, Model, Panel } from "./figures.ts";
import { placedShape, START_SHAPES } from "./start-shapes.ts";

/** No row has made the starting shape, so it has none of their colours. */
const PENCIL: Ink = { thin: [150, 148, 134], dense: [112, 114, 104] };

/** The share of its size at which the starting shape no longer shows. */
const VANISHED = 0.01;

/** The first three rounds, one at which the last copy is a third of the shape, and the end. */
function roundsToShow(system: System): number[] {
  const slowest = Math.max(0.5, ...activeMaps(system).map(spectralRadius));
  const needed = slowest < 1 ? Math.log(VANISHED) / Math.log(slowest) : Infinity;
  const last = Math.min(MAX_ROUNDS, 5 * Math.ceil(needed / 5));
  return [0, 1, 2, Math.max(4, Math.floor(last / 5)), last];
}

/** A copy machine's pictures. One frame holds every round, and the attractor too. */
export function machinePanels(figure: FigureFields, { title, rows }: Model, look: Look): Panel[] {
  const { start = "square", rounds = roundsToShow(rows) } = figure;
  const { rotate = 0, stretch = 1, flip } = look;
  const turn = orientationOf(look);
  const turned = conjugate(rows, turn);
  const { bounds } = framingOf(turned);
  if (!bounds) {
    throw new FigureFault(
      `cannot be a copy machine, because the copies of ${title} grow without bound.`,
      "Choose a fern whose maps all shrink, or show this one with points.",
    );
  }

  // The named shapes stand upright in the picture, and fit across the fern. Larger ones would make
  // copies that hide each other.
  const [across, up] = extentOf(bounds);
  const [short, long] = [stretch * across, up].sort((x, y) => x - y);
  const side = Math.max(short, 0.4 * long) || 1;
  const [e, f] = boundsAround(centreOf(bounds), side / stretch, side);
  const placement: Affine = compose(invert(turn), { a: side / stretch, b: 0, c: 0, d: side, e, f });
  const isNamed = typeof start === "string";
  const shape = isNamed ? placedShape(start, placement) : start;

  const last = Math.max(...rounds);
  const copies = activeMaps(rows).length;
  const live: Machine | undefined =
    last > Math.min(...rounds)
      ? { kind: "machine", placement, start: isNamed ? start : undefined, last, copies }
      : undefined;
  // A reader can choose any of the named shapes, and the square holds them all.
  const reaches = (live ? [shape, placedShape("square", placement)] : [shape]).map((corners) => {
    const upright = corners.map((corner) => apply(turn, corner));
    return new CopyMachine(turned, upright, last).bounds();
  });
  const shot = { view: viewAround(union([bounds, ...reaches])), rotate, stretch, flip };

  const origin = isNamed ? START_SHAPES[start].label : "An outline";
  return rounds.map((round, panel) => {
    const own =
      round === 0
        ? `${origin}, before any copying`
        : `${origin} after ${counted(round, "round")} of copying by the rows of ${title}`;
    const label = rounds.length > 1 ? (round === 0 ? "Start" : `Round ${round}`) : undefined;
    return {
      drawing: {
        subject: { kind: "copies", system: rows, shape, rounds: round },
        shot,
        ink: PENCIL,
      },
      label,
      alt: figure.alt ? [figure.alt, label].filter(Boolean).join(": ") : own,
      fern: figure.fern,
      live,
      mark: round,
      isOpening: live && panel === 0,
    };
  });
}
