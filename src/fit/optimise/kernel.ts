import { Workspaces, type Routine } from "../../ifs/render/workspaces.ts";
import { MAX_FITTED_MAPS } from "../models/weights.ts";
import { KERNEL_BASE64 } from "./kernel-bytes.ts";

type RoutineName =
  | "setTarget"
  | "buildPieces"
  | "draw"
  | "coverLoss"
  | "edgeLoss"
  | "outlineLoss"
  | "backpropagateToPoints"
  | "backpropagateToMaps";
type BufferName = "ROWS" | "GRADIENTS" | "TARGET" | "COVER";
type Exports = Record<RoutineName, Routine> & Record<BufferName, WebAssembly.Global>;

/** The numbers for each map in `rows` and in `gradients`. The first six are for a to f. */
export const ROW_STRIDE = 8;
export const WEIGHT_COLUMN = 6;
export const COST_COLUMN = 7;

const MAX_CELLS = 160_000;
const MEMORY_BYTES = 24 * 2 ** 20;

/** Every fit works in this one memory, which is never given back. */
const workspace = new Workspaces<Exports>(KERNEL_BASE64).borrow(MEMORY_BYTES);

/** The routines of kernel.as. */
export const lossKernel = workspace.kernel;

function floatsAt(name: BufferName, count: number): Float32Array {
  return new Float32Array(workspace.memory.buffer, lossKernel[name].value, count);
}

/** The parts of the kernel's memory that are written and read from outside. */
export const lossBuffers = {
  rows: floatsAt("ROWS", ROW_STRIDE * MAX_FITTED_MAPS),
  gradients: floatsAt("GRADIENTS", ROW_STRIDE * MAX_FITTED_MAPS),
  target: floatsAt("TARGET", MAX_CELLS),
  cover: floatsAt("COVER", MAX_CELLS),
};
