// What each file in outputs/ is given, and what it returns.
import type { ProgressCallback } from "../../downloads/png.ts";
import type { Legend } from "../../downloads/print/print.ts";
import type { Drawing } from "../../plates/drawing.ts";
import type { OutputKind, RenderFlags } from "./flags.ts";

export interface RenderRequest extends OutputKind {
  drawing: Drawing;
  legend: Legend;
  flags: RenderFlags;
  onProgress: ProgressCallback;
}

export interface RenderResult {
  content: Uint8Array | string;
  /** In words, such as "800×1600" or "A4, 300 dpi". */
  size: string;
}
