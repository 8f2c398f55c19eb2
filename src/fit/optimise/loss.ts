import { compose } from "../../ifs/affine.ts";
import { clamp } from "../../ifs/numbers.ts";
import type { Field } from "../image/field.ts";
import type { PrincipalFrame } from "../image/principal-frame.ts";
import { MAP_STRIDE, type PackedMaps } from "../models/packed-maps.ts";
import { MapWeights, MAX_FITTED_MAPS } from "../models/weights.ts";
import { gridAround, splatOntoGrid, type LossGrid } from "./grid.ts";
import { COST_COLUMN, lossBuffers, lossKernel, ROW_STRIDE, WEIGHT_COLUMN } from "./kernel.ts";

/** How a drawing is compared with the silhouette. */
export interface LossOptions {
  /** The grid has about this many cells squared: more see finer detail, and take longer. At most 300. */
  gridSide: number;
  /** Points drawn for each cell of ink: more give a smoother drawing, and take longer. */
  pointsPerCell: number;
  /** How much an error counts at half the resolution, against 1 at the full. */
  coarseWeight: number;
  /** How much the amount and direction of edges count. They tell a fern from a blob. */
  edgeWeight: number;
  /** How much the outline counts. It makes leaflets reach as far as the real ones. */
  outlineWeight: number;
  /** Scales the silhouette. Above 1, ink that the drawing lacks counts for more than ink that it adds. */
  targetGain: number;
}

/** For a picture that some system draws exactly. */
export const EXACT_LOSS = {
  pointsPerCell: 3,
  coarseWeight: 0.6,
  edgeWeight: 0,
  outlineWeight: 0,
  targetGain: 1,
};
/** For a living frond, whose leaflets will never quite be where a system puts them. */
export const LENIENT_LOSS = {
  pointsPerCell: 2,
  coarseWeight: 0.7,
  edgeWeight: 3,
  outlineWeight: 8,
  targetGain: 1.3,
};

/** The penalty for a point that is off the grid by the whole length of the silhouette. */
const OFF_GRID_WEIGHT = 20;
/** The coarsest unit to which a map's cost, −log p, is rounded. */
const MAX_COST_UNIT = 0.3;
const MIN_POINTS = 300;

interface LossGradient {
  maps: PackedMaps;
  logInk: number;
}

/** The target that the kernel holds now. Every loss shares the one kernel. */
let loadedTarget: Float32Array | undefined;

/** The side of the blocks of cells over which edges are pooled. */
function edgeBlockSide(gridSide: number): number {
  if (gridSide > 100) return 16;
  return gridSide > 50 ? 8 : 4;
}

/** The loss function: how far the drawing of any maps is from one silhouette, on one grid. */
export class Loss {
  readonly #frame: PrincipalFrame;
  readonly #options: LossOptions;
  readonly #grid: LossGrid;
  /** The silhouette's area, in cells. */
  readonly #area: number;
  readonly #weights = new MapWeights();
  readonly #logWeightGradient = new Float64Array(MAX_FITTED_MAPS);
  #target: Float32Array;

  constructor(frame: PrincipalFrame, options: LossOptions) {
    this.#frame = frame;
    this.#options = options;
    this.#grid = gridAround(frame.bounds, options.gridSide);
    const cover = splatOntoGrid(frame.silhouette, frame.fromPixels, this.#grid);
    this.#area = cover.reduce((total, value) => total + value);
    this.#target = cover.map((value) => value * options.targetGain);
  }

  /** The loss of the maps, drawn with `ink` times as much ink as the picture has. Fills `gradient`. */
  evaluate(maps: PackedMaps, ink: number, gradient: LossGradient): number {
    const { coarseWeight, edgeWeight, outlineWeight } = this.#options;
    this.#draw(maps, ink);
    let loss = lossKernel.coverLoss(coarseWeight);
    if (edgeWeight > 0) loss += lossKernel.edgeLoss(edgeWeight);
    if (outlineWeight > 0) loss += lossKernel.outlineLoss(outlineWeight);
    // The first backward step also returns the penalty for points that are off the grid.
    loss += lossKernel.backpropagateToPoints(
      (OFF_GRID_WEIGHT * this.#area) / this.#grid.scale ** 2,
    );

    const levelWeights = 1 + coarseWeight + coarseWeight ** 2 + coarseWeight ** 3;
    const normaliser = 1 / (this.#area * levelWeights);
    gradient.logInk = normaliser * lossKernel.backpropagateToMaps();
    const { gradients } = lossBuffers;
    for (let map = 0; map < maps.length / MAP_STRIDE; map++) {
      const row = ROW_STRIDE * map;
      for (let cell = 0; cell < MAP_STRIDE; cell++) {
        gradient.maps[MAP_STRIDE * map + cell] = normaliser * gradients[row + cell];
      }
      this.#logWeightGradient[map] = normaliser * gradients[row + WEIGHT_COLUMN];
    }
    this.#weights.backpropagate(maps, this.#logWeightGradient, gradient.maps);
    return normaliser * loss;
  }

  /** Replaces the target with the drawing of these maps plus `residual`, which covers the picture. */
  retarget(maps: PackedMaps, ink: number, residual: Field): void {
    const { silhouette, fromPixels } = this.#frame;
    const a = silhouette.width / residual.width;
    const d = silhouette.height / residual.height;
    const toFrame = compose(fromPixels, { a, b: 0, c: 0, d, e: 0, f: 0 });
    const residualCells = splatOntoGrid(residual, toFrame, this.#grid);
    this.#draw(maps, ink);
    this.#target = residualCells.map((value, at) => value + lossBuffers.cover[at]);
  }

  #loadTarget(): void {
    const { columns, rows, scale, left, bottom } = this.#grid;
    lossBuffers.target.set(this.#target);
    lossKernel.setTarget(columns, rows, edgeBlockSide(this.#options.gridSide), scale, left, bottom);
    loadedTarget = this.#target;
  }

  #draw(maps: PackedMaps, ink: number): void {
    if (loadedTarget !== this.#target) this.#loadTarget();
    this.#weights.update(maps);
    const weights = this.#weights.values;
    const count = maps.length / MAP_STRIDE;

    // Costs are rounded to whole units. The cheapest map's is exact, since it is repeated most.
    let minCost = Infinity;
    for (let map = 0; map < count; map++) minCost = Math.min(minCost, -Math.log(weights[map]));
    const costUnit = minCost / Math.ceil(minCost / MAX_COST_UNIT);
    const { rows } = lossBuffers;
    for (let map = 0; map < count; map++) {
      const row = ROW_STRIDE * map;
      for (let cell = 0; cell < MAP_STRIDE; cell++) {
        rows[row + cell] = maps[MAP_STRIDE * map + cell];
      }
      rows[row + WEIGHT_COLUMN] = weights[map];
      rows[row + COST_COLUMN] = Math.round(-Math.log(weights[map]) / costUnit);
    }

    const points = Math.max(MIN_POINTS, this.#options.pointsPerCell * this.#area);
    // A map that shrinks little leaves long pieces, and more of them are needed.
    const oversampling = clamp(0.28 / minCost, 1, 2.5);
    lossKernel.buildPieces(count, oversampling * points);
    lossKernel.draw(ink * this.#area);
  }
}
