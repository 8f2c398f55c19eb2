import { compose, conjugate, rotation, type Affine, type System } from "../src/ifs/affine.ts";
import { frondFrom, type LeafletTraits } from "../src/ifs/frond/traits.ts";
import { Random } from "../src/ifs/random.ts";

interface NamedSystem {
  name: string;
  system: System;
}

/** Draws a random number from a range. */
type Between = (least: number, most: number) => number;

/** The map that scales, turns, and then lifts its copy by `height`. */
function copy(across: number, along: number, degrees: number, height: number): Affine {
  const scaling = { a: across, b: 0, c: 0, d: along, e: 0, f: 0 };
  return { ...compose(rotation(degrees), scaling), f: height };
}

function fern(between: Between): Affine[] {
  const step = between(0.74, 0.91);
  const leaflet = (): LeafletTraits => {
    const length = between(0.28, 0.42);
    const width = Math.min(length, (between(0.35, 0.48) * (1 - step ** 2)) / length);
    return {
      angle: between(40, 80),
      length,
      width,
      at: between(0.2, 1),
      mirrored: between(0, 1) < 0.5,
    };
  };
  const curl = between(-30, 30) * (1 - step);
  return frondFrom({
    curl,
    step,
    narrowing: between(0.96, 1.02),
    left: leaflet(),
    right: leaflet(),
  });
}

function tree(between: Between): Affine[] {
  const bough = (least: number, most: number): Affine =>
    copy(between(0.45, 0.58), between(0.52, 0.64), between(least, most), between(0.7, 1));
  const trunk = copy(0.05, 0.45, 0, 0);
  return [trunk, bough(25, 55), bough(-12, 12), bough(-55, -25)];
}

function leaf(between: Between): Affine[] {
  const lobe = (degrees: number, height: number): Affine =>
    copy(between(0.42, 0.56), between(0.46, 0.58), degrees + between(-8, 8), height);
  const spread = between(32, 55);
  return [
    lobe(0, 0),
    lobe(0, 1),
    lobe(spread, between(0.2, 0.5)),
    lobe(-spread, between(0.2, 0.5)),
  ];
}

/** Four-map ferns, trees and leaves of random proportions, each turned at random. */
export function randomSystems({ perKind, seed }: { perKind: number; seed: number }): NamedSystem[] {
  const random = new Random(seed);
  const between: Between = (least, most) => least + (most - least) * random.next();
  return Object.entries({ fern, tree, leaf }).flatMap(([kind, make]) =>
    Array.from({ length: perKind }, (_, index) => {
      const system = make(between).map((map) => ({ ...map, p: 0.25 }));
      return { name: `${kind} ${index + 1}`, system: conjugate(system, rotation(between(0, 360))) };
    }),
  );
}
