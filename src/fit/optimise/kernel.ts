import { Workspaces, type Routine } from "../../ifs/render/kernel.ts";
import { MAX_MAPS } from "../models/weights.ts";
import { KERNEL_BASE64 } from "./kernel-bytes.ts";

type Name =
  | "aim"
  | "grow"
  | "draw"
  | "compareCover"
  | "compareEdges"
  | "compareOutline"
  | "gather"
  | "retrace";
type Address = "ROWS" | "SLOPES" | "WANTED" | "COVER";

const MAX_CELLS = 160_000;
const MEMORY_BYTES = 24 * 2 ** 20;

/** The routines of kernel.as, and one memory that every fit works in. */
const workspace = new Workspaces<Record<Name, Routine> & Record<Address, WebAssembly.Global>>(
  KERNEL_BASE64,
).borrow(MEMORY_BYTES);
const { memory } = workspace;
export const { kernel } = workspace;

const floats = (address: Address, count: number): Float32Array =>
  new Float32Array(memory.buffer, kernel[address].value, count);

/** The parts of its memory that are written and read from outside. */
export const shared = {
  rows: floats("ROWS", 8 * MAX_MAPS),
  slopes: floats("SLOPES", 8 * MAX_MAPS),
  wanted: floats("WANTED", MAX_CELLS),
  cover: floats("COVER", MAX_CELLS),
};
