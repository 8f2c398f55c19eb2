import type { PackedMaps } from "./packed-maps.ts";

/** A family of systems, each made from a list of parameters. */
export interface FitModel {
  /** The maps that the parameters stand for, written to `into` if that is given. */
  mapsOf(parameters: Float64Array, into?: PackedMaps): PackedMaps;
  /**
   * Fills `gradient` with the loss's gradient in the parameters, given its gradient in the maps.
   * If the model has a penalty of its own, that is included, and its value is returned.
   */
  backpropagate(
    parameters: Float64Array,
    maps: PackedMaps,
    mapGradient: PackedMaps,
    gradient: Float64Array,
  ): number;
  /** For each parameter, a factor on the learning rate. 0 freezes it. */
  learningRateScales(parameters: Float64Array): ArrayLike<number>;
  /** Brings the parameters back within their limits, in place. */
  constrain(parameters: Float64Array): void;
  /** With less ink than this, a drawing could match a silhouette by being a grey smear over it. */
  minInk: number;
}

/** One member of a model's family, and how well it fits. */
export interface Candidate {
  parameters: Float64Array;
  /** The ink that it is drawn with, as a multiple of the picture's. Overlapping copies need more. */
  ink: number;
  loss: number;
}

/** A candidate whose loss is not yet known. The parameters are copied. */
export function newCandidate(parameters: ArrayLike<number>, ink = 2): Candidate {
  return { parameters: Float64Array.from(parameters), ink, loss: Infinity };
}

/** Sorts candidates best first. */
export function byLoss(first: Candidate, second: Candidate): number {
  return first.loss - second.loss;
}
