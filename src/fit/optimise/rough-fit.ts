// Quick fits on coarse grids, which are only good enough to tell which way a frond points.
import type { PrincipalFrame } from "../image/principal-frame.ts";
import { frondsOnStem, frondsToward } from "../models/frond-guesses.ts";
import { livingFrondModel } from "../models/frond-model.ts";
import { byLoss, type Candidate } from "../models/model.ts";
import type { LeafletPattern } from "../stem/leaflets.ts";
import type { StemCurve } from "../stem/stem-curve.ts";
import { minimise } from "./adam.ts";
import { Loss, type LossOptions } from "./loss.ts";

const DIRECTIONS = 20;
/** How many of the first fits go on to the finer grid. */
const SURVIVORS = 16;

const COARSE: LossOptions = {
  gridSide: 32,
  pointsPerCell: 3,
  coarseWeight: 1,
  edgeWeight: 2,
  outlineWeight: 0,
  targetGain: 1,
};
const FINER: LossOptions = {
  gridSide: 64,
  pointsPerCell: 2.5,
  coarseWeight: 1,
  edgeWeight: 4,
  outlineWeight: 1,
  targetGain: 1,
};

/** Fronds started in every direction and fitted roughly, best first. */
export function roughFitsInEveryDirection(frame: PrincipalFrame): Candidate[] {
  const model = livingFrondModel();
  const coarseLoss = new Loss(frame, COARSE);
  const finerLoss = new Loss(frame, FINER);
  const angles = Array.from({ length: DIRECTIONS }, (_, at) => (2 * Math.PI * at) / DIRECTIONS);
  return angles
    .flatMap((angle) => frondsToward(frame, angle))
    .map((start) => minimise(model, coarseLoss, start, { steps: 24, learningRate: 0.04 }))
    .sort(byLoss)
    .slice(0, SURVIVORS)
    .map((start) => minimise(model, finerLoss, start, { steps: 36, learningRate: 0.025 }))
    .sort(byLoss);
}

/** The least loss among fronds that are roughly fitted on this stem. */
export function roughLossOnStem(
  frame: PrincipalFrame,
  stem: StemCurve,
  patterns: LeafletPattern[],
): number {
  const model = livingFrondModel({ stem });
  const loss = new Loss(frame, { ...FINER, outlineWeight: 4 });
  const fits = frondsOnStem(stem, patterns).map((start) =>
    minimise(model, loss, start, { steps: 30, learningRate: 0.02 }),
  );
  return Math.min(...fits.map((fit) => fit.loss));
}
