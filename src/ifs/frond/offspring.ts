import type { IfsMap } from "../affine.ts";
import { clamp } from "../numbers.ts";
import { Random } from "../random.ts";
import { nudged } from "./nudge.ts";
import { fullnessOf, roomOf, tended } from "./tending.ts";
import { SIDES, traitsOf, type Traits } from "./traits.ts";

/** What is inherited. The eye notices a change in each about equally, anywhere in its range. */
interface Genes {
  bend: number;
  nodes: number;
  angle: number;
  length: number;
  fullness: number;
}

/** The ranges within which fronds look like plants, chosen from contact sheets. */
const GARDEN: Record<keyof Genes, [least: number, most: number]> = {
  bend: [-2.45, 2.45],
  nodes: [Math.log(4.5), Math.log(19)],
  angle: [30, 92],
  length: [Math.log(0.15), Math.log(0.48)],
  fullness: [0.52, 0.82],
};
const GENES = Object.keys(GARDEN) as (keyof Genes)[];

/** How far a child is from its parent, if each gene's range is 1. */
const STRIDE = 0.38;
/** Up to this many degrees the eye sees a bend change by degrees, and beyond it by factors. */
const GENTLE_BEND = 40;

/** Degrees by which the stalk has turned where what is left of it is about a third. */
const bendOf = ({ curl, step }: Traits): number => curl / (1 - step);

function genesOf(traits: Traits): Genes {
  const { step, left, right } = traits;
  return {
    bend: Math.asinh(bendOf(traits) / GENTLE_BEND),
    nodes: -Math.log(1 - step),
    angle: (left.angle + right.angle) / 2,
    length: Math.log(left.length * right.length) / 2,
    fullness: fullnessOf(traits),
  };
}

/** A stride in a random direction, which turns back at the garden's wall. */
function mutated(genes: Genes, swing: () => number): Genes {
  const direction = GENES.map(swing);
  const scale = STRIDE / Math.hypot(...direction);
  const child = { ...genes };
  GENES.forEach((gene, i) => {
    const [least, most] = GARDEN[gene];
    const from = clamp(genes[gene], least, most);
    const move = direction[i] * scale * (most - least);
    child[gene] = from + move < least || from + move > most ? from - move : from + move;
  });
  return child;
}

/** Leaflets that fill their share of the room, and are neither needles, blots nor stubs. */
function leafletSize(genes: Genes, stalk: Traits): { length: number; width: number } {
  const area = (genes.fullness * roomOf(stalk)) / 2;
  // Long leaflets tangle on the inside of a coil.
  const untangled = 0.55 / (1 + (Math.abs(bendOf(stalk)) / 110) ** 1.5);
  const longest = Math.min(untangled, Math.sqrt(area / 0.35));
  const length = Math.min(Math.max(Math.exp(genes.length), Math.sqrt(area / 1.3)), longest);
  return { length, width: Math.min(area / length, 1.3 * length) };
}

function childOf(parent: Traits, random: Random): Traits {
  const swing = (): number => 2 * random.next() - 1;
  const genes = mutated(genesOf(parent), swing);
  const share = Math.exp(-genes.nodes);
  // A stalk of few nodes that bends far looks broken.
  const sharpest = Math.min(14, 0.85 / share);
  const curl = clamp(GENTLE_BEND * Math.sinh(genes.bend) * share, -sharpest, sharpest);
  const taper = clamp(
    (0.7 * (parent.narrowing - 1)) / (1 - parent.step) + 0.15 * swing(),
    -0.3,
    0.2,
  );
  const child = { ...parent, curl, step: 1 - share, narrowing: 1 + taper * share };

  const { length, width } = leafletSize(genes, child);
  const lopsided = 1 - parent.right.length / parent.left.length;
  const imbalance = clamp(lopsided / 4 + 0.04 * swing(), -0.07, 0.07);
  const joint = 0.6 + 0.4 * random.next();
  const joints = { left: joint, right: random.next() < 0.4 ? joint : joint - 0.5 };
  const rearranges = random.next() < 0.3;
  const turnsOver = random.next() < 0.3;
  // A leaflet bends as the frond does. If that took it back across the stem, it would make a chain.
  const mustDroop = genes.angle - (0.7 * Math.abs(bendOf(child)) * width) / length < 22;
  for (const side of SIDES) {
    const size = side === "left" ? 1 + imbalance : 1 - imbalance;
    child[side] = {
      angle: mustDroop ? Math.min(genes.angle, 70) : genes.angle,
      length: length * size,
      width: width * size,
      at: rearranges ? joints[side] : clamp(parent[side].at, 0.1, 1),
      mirrored: mustDroop ? curl > 0 === (side === "right") : parent[side].mirrored !== turnsOver,
    };
  }
  return child;
}

/** A near relative, always the same for the same seed. A frond's offspring is a frond. */
export function offspring<Row extends IfsMap>(rows: readonly Row[], seed: number): Row[] {
  const traits = traitsOf(rows);
  const random = new Random(seed);
  return traits ? tended(rows, childOf(traits, random)) : nudged(rows, random);
}
