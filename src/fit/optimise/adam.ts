// Adam, the optimiser of Kingma and Ba, with a projection onto the model's limits after each step.
import { clamp } from "../../ifs/numbers.ts";
import { newCandidate, type Candidate, type FitModel } from "../models/model.ts";
import type { Loss } from "./loss.ts";

export interface Schedule {
  steps: number;
  /** The learning rate at first. It decays in a straight line, almost to 0. */
  learningRate: number;
}

// The moments forget faster than with the usual 0.9 and 0.999, as a run has only tens of steps.
const BETA1 = 0.75;
const BETA2 = 0.92;
// These are written out, because 1 - 0.92 is not 0.08 in floating point.
const ONE_MINUS_BETA1 = 0.25;
const ONE_MINUS_BETA2 = 0.08;
const EPSILON = 1e-9;

/** The ink's factor on the learning rate. */
const INK_RATE_SCALE = 4;
const MAX_INK = 3;

class Adam {
  readonly #firstMoment: Float64Array;
  readonly #secondMoment: Float64Array;
  readonly #update: Float64Array;
  #beta1Power = 1;
  #beta2Power = 1;

  constructor(size: number) {
    this.#firstMoment = new Float64Array(size);
    this.#secondMoment = new Float64Array(size);
    this.#update = new Float64Array(size);
  }

  /** What to subtract from each variable. The next step overwrites the result. */
  step(gradient: Float64Array, learningRate: number): Float64Array {
    // Bias correction: the moments start at 0, so at first they are too small.
    this.#beta1Power *= BETA1;
    this.#beta2Power *= BETA2;
    const stepSize = (learningRate * Math.sqrt(1 - this.#beta2Power)) / (1 - this.#beta1Power);

    const firstMoment = this.#firstMoment;
    const secondMoment = this.#secondMoment;
    for (let at = 0; at < gradient.length; at++) {
      firstMoment[at] += ONE_MINUS_BETA1 * (gradient[at] - firstMoment[at]);
      secondMoment[at] += ONE_MINUS_BETA2 * (gradient[at] ** 2 - secondMoment[at]);
      this.#update[at] = (stepSize * firstMoment[at]) / (Math.sqrt(secondMoment[at]) + EPSILON);
    }
    return this.#update;
  }
}

/** Descends from `start` on its parameters and its ink, and returns the best point on the way. */
export function minimise(
  model: FitModel,
  loss: Loss,
  start: Candidate,
  { steps, learningRate }: Schedule,
): Candidate {
  const parameters = start.parameters.slice();
  model.constrain(parameters);
  let { ink } = start;
  const best = newCandidate(parameters, ink);
  const rateScales = model.learningRateScales(parameters);

  // Adam's variables are the parameters and then, last, the log of the ink.
  const inkIndex = parameters.length;
  const gradient = new Float64Array(inkIndex + 1);
  const adam = new Adam(gradient.length);
  const maps = model.mapsOf(parameters);
  const lossGradient = { maps: new Float64Array(maps.length), logInk: 0 };

  for (let step = 0; ; step++) {
    const mismatch = loss.evaluate(maps, ink, lossGradient);
    const penalty = model.backpropagate(parameters, maps, lossGradient.maps, gradient);
    gradient[inkIndex] = lossGradient.logInk;
    if (mismatch + penalty < best.loss) {
      best.parameters.set(parameters);
      best.ink = ink;
      best.loss = mismatch + penalty;
    }
    if (step === steps) return best;

    const decay = 1.03 - step / steps;
    const update = adam.step(gradient, learningRate * decay);
    for (let at = 0; at < parameters.length; at++) parameters[at] -= update[at] * rateScales[at];
    ink = clamp(ink * (1 - INK_RATE_SCALE * update[inkIndex]), model.minInk, MAX_INK);
    model.constrain(parameters);
    model.mapsOf(parameters, maps);
  }
}
