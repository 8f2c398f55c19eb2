// Breeding by mutation. A frond's traits mutate; any other system has its branches moved.
import type { IfsMap } from "../affine.ts";
import { clamp } from "../numbers.ts";
import { Random } from "../random.ts";
import { mutateBranches } from "./branches.ts";
import { fullnessOf, reshapeAndRebalance, roomForLeaflets } from "./rebalance.ts";
import { needsMirrorToDroop, SIDES, traitsOf, type Side, type Traits } from "./traits.ts";

/** What is inherited. The eye notices a change in each about equally, anywhere in its range. */
interface Genes {
  /** The stalk's bend, on a scale that is linear near 0 and logarithmic far from it. */
  bend: number;
  /** The logarithm of the stalk's length over its first section's, roughly its count of nodes. */
  logNodes: number;
  /** The leaflets' mean angle. */
  angle: number;
  /** The mean logarithm of the leaflets' lengths. */
  logLength: number;
  fullness: number;
}

/** The ranges within which fronds look like plants, chosen from contact sheets. */
const GENE_RANGES: Record<keyof Genes, [min: number, max: number]> = {
  bend: [-2.45, 2.45],
  logNodes: [Math.log(4.5), Math.log(19)],
  angle: [30, 92],
  logLength: [Math.log(0.15), Math.log(0.48)],
  fullness: [0.52, 0.82],
};
const GENE_NAMES = Object.keys(GENE_RANGES) as (keyof Genes)[];

/** How far a child is from its parent, if each gene's range is 1. More is bolder, less alike. */
const MUTATION_SIZE = 0.38;
/** Up to this many degrees the eye sees a bend change by degrees, and beyond it by factors. */
const GENTLE_BEND = 40;
/** Degrees of curl: at most this, and at most so many for each node that the stalk has. */
const MAX_CURL = 14;
const MAX_CURL_PER_NODE = 0.85;

/** A leaflet's width over its length. Under this range it is a needle, and over it a stub. */
const LEAFLET_ASPECT = { min: 0.35, max: 1.3 };
/** The longest leaflet on a straight stalk, and the degrees of bend at which that is halved. */
const MAX_LEAFLET_LENGTH = 0.55;
const HALVING_BEND = 110;
/** Degrees from the stem. A leaflet that would bend back nearer than this is made to droop. */
const MIN_CLEARANCE = 22;
/** A drooping leaflet leaves the stem at no more than this many degrees. */
const MAX_DROOPING_ANGLE = 70;

/** A child keeps this share of its parent's value, and adds so much noise, within limits. */
const TAPER = { inherited: 0.7, noise: 0.15, min: -0.3, max: 0.2 };
const IMBALANCE = { inherited: 0.25, noise: 0.04, min: -0.07, max: 0.07 };

/** How often a child's leaflets get new joints, and how often those are opposite each other. */
const NEW_JOINTS_CHANCE = 0.3;
const OPPOSITE_CHANCE = 0.4;
/** How often a child's leaflets are the mirror images of its parent's. */
const MIRROR_CHANCE = 0.3;

/** A number in [-1, 1). */
function signedRandom(random: Random): number {
  return 2 * random.next() - 1;
}

/** Degrees by which the stalk has turned where what is left of it is about a third. */
function bendOf({ curl, step }: Traits): number {
  return curl / (1 - step);
}

function genesOf(traits: Traits): Genes {
  const { step, left, right } = traits;
  return {
    bend: Math.asinh(bendOf(traits) / GENTLE_BEND),
    logNodes: -Math.log(1 - step),
    angle: (left.angle + right.angle) / 2,
    logLength: Math.log(left.length * right.length) / 2,
    fullness: fullnessOf(traits),
  };
}

/** A step in a random direction. A gene that would leave its range goes the other way. */
function mutateGenes(genes: Genes, random: Random): Genes {
  const direction = GENE_NAMES.map(() => signedRandom(random));
  const scale = MUTATION_SIZE / Math.hypot(...direction);
  const mutant = { ...genes };
  GENE_NAMES.forEach((name, i) => {
    const [min, max] = GENE_RANGES[name];
    const from = clamp(genes[name], min, max);
    const move = direction[i] * scale * (max - min);
    const leavesRange = from + move < min || from + move > max;
    mutant[name] = leavesRange ? from - move : from + move;
  });
  return mutant;
}

/** The parent's traits, with the stalk that the genes describe. */
function withNewStalk(parent: Traits, genes: Genes, random: Random): Traits {
  // The first section's share of the stalk's length. It turns a total into an amount for each node.
  const perNode = Math.exp(-genes.logNodes);
  // A stalk of few nodes that bends far looks broken.
  const maxCurl = Math.min(MAX_CURL, MAX_CURL_PER_NODE / perNode);
  const curl = clamp(GENTLE_BEND * Math.sinh(genes.bend) * perNode, -maxCurl, maxCurl);
  const inheritedTaper = (TAPER.inherited * (parent.narrowing - 1)) / (1 - parent.step);
  const taper = clamp(inheritedTaper + TAPER.noise * signedRandom(random), TAPER.min, TAPER.max);
  return { ...parent, curl, step: 1 - perNode, narrowing: 1 + taper * perNode };
}

/** The size at which leaflets fill their share of the room, as far as their limits allow. */
function leafletSize(genes: Genes, stalk: Traits): { length: number; width: number } {
  const area = (genes.fullness * roomForLeaflets(stalk)) / 2;
  // Long leaflets tangle on the inside of a coil.
  const untangledLength =
    MAX_LEAFLET_LENGTH / (1 + (Math.abs(bendOf(stalk)) / HALVING_BEND) ** 1.5);
  const maxLength = Math.min(untangledLength, Math.sqrt(area / LEAFLET_ASPECT.min));
  const minLength = Math.sqrt(area / LEAFLET_ASPECT.max);
  // The two limits can cross, and then the upper one wins.
  const length = Math.min(Math.max(Math.exp(genes.logLength), minLength), maxLength);
  return { length, width: Math.min(area / length, LEAFLET_ASPECT.max * length) };
}

/** The share by which the left leaflet is made larger, and the right one smaller. */
function chooseImbalance({ left, right }: Traits, random: Random): number {
  const inherited = IMBALANCE.inherited * (1 - right.length / left.length);
  return clamp(inherited + IMBALANCE.noise * signedRandom(random), IMBALANCE.min, IMBALANCE.max);
}

/** Where each leaflet joins the stem: as in the parent, or else anew, opposite or alternate. */
function chooseJoints(parent: Traits, random: Random): Record<Side, number> {
  const left = 0.6 + 0.4 * random.next();
  const right = random.next() < OPPOSITE_CHANCE ? left : left - 0.5;
  if (random.next() < NEW_JOINTS_CHANCE) return { left, right };
  return { left: clamp(parent.left.at, 0.1, 1), right: clamp(parent.right.at, 0.1, 1) };
}

function mutateTraits(parent: Traits, random: Random): Traits {
  const genes = mutateGenes(genesOf(parent), random);
  const child = withNewStalk(parent, genes, random);
  const { length, width } = leafletSize(genes, child);
  const imbalance = chooseImbalance(parent, random);
  const joints = chooseJoints(parent, random);
  const togglesMirror = random.next() < MIRROR_CHANCE;
  // A leaflet bends as the frond does. If that took it back across the stem, it would make a chain.
  const leafletBend = (0.7 * Math.abs(bendOf(child)) * width) / length;
  const mustDroop = genes.angle - leafletBend < MIN_CLEARANCE;
  for (const side of SIDES) {
    const size = side === "left" ? 1 + imbalance : 1 - imbalance;
    const mirroredToDroop = needsMirrorToDroop(child, side);
    child[side] = {
      angle: mustDroop ? Math.min(genes.angle, MAX_DROOPING_ANGLE) : genes.angle,
      length: length * size,
      width: width * size,
      at: joints[side],
      mirrored: mustDroop ? mirroredToDroop : parent[side].mirrored !== togglesMirror,
    };
  }
  return child;
}

/** A near relative, always the same for the same seed. A frond's offspring is a frond. */
export function offspring<Row extends IfsMap>(rows: readonly Row[], seed: number): Row[] {
  const traits = traitsOf(rows);
  const random = new Random(seed);
  if (!traits) return mutateBranches(rows, random);
  return reshapeAndRebalance(rows, mutateTraits(traits, random));
}
