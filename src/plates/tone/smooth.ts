import type { Density } from "../../ifs/render/density.ts";
import { Workspaces, type Routine } from "../../ifs/render/kernel.ts";
import { KERNEL_BASE64 } from "./kernel-bytes.ts";

const workspaces = new Workspaces<{ smooth: Routine }>(KERNEL_BASE64);
/** Rows are smoothed this many at a time, so that they stay in the processor's cache. */
const ROWS = 32;
const BORDER = 2;

/**
 * Takes the stairs out of stems and edges.
 *
 * A splat shares a stem between two pixels exactly as it lies between them, but the tone curve gives
 * nearly full ink to even a small share. So across each edge, the shares are read from the density,
 * and a pixel's tone is put that far from the tone on one side to the tone on the other.
 */
export function smoothed(tones: Uint8Array, { values, width, height }: Density): Uint8Array {
  const stride = width + 2 * BORDER;
  // One spare row takes what the kernel's last four pixels overrun.
  const cells = stride * (ROWS + 2 * BORDER + 1);
  const workspace = workspaces.borrow(6 * cells);
  const { buffer } = workspace.memory;
  const ownValues = new Float32Array(buffer, 0, cells);
  const ownTones = new Uint8Array(buffer, 4 * cells, cells);
  const ownResult = new Uint8Array(buffer, 5 * cells, cells);
  const first = BORDER * stride + BORDER;

  /** At the picture's edge, a pixel stands in for its missing neighbours. */
  const load = (into: Float32Array | Uint8Array, from: typeof into, top: number): void => {
    for (let row = 0; row < ROWS + 2 * BORDER; row++) {
      const start = width * Math.max(0, Math.min(height - 1, top + row - BORDER));
      const at = row * stride + BORDER;
      into.set(from.subarray(start, start + width), at);
      into[at - 2] = into[at - 1] = into[at];
      into[at + width] = into[at + width + 1] = into[at + width - 1];
    }
  };

  const result = new Uint8Array(tones.length);
  for (let top = 0; top < height; top += ROWS) {
    load(ownValues, values, top);
    load(ownTones, tones, top);
    workspace.kernel.smooth(4 * first, 4 * cells + first, 5 * cells, ROWS * stride, stride);
    for (let row = 0; row < Math.min(ROWS, height - top); row++) {
      result.set(ownResult.subarray(row * stride, row * stride + width), (top + row) * width);
    }
  }
  workspaces.giveBack(workspace);
  return result;
}

/** The pixel whose colour pixel i takes: itself, unless a stem or a dot was widened onto bare paper. */
export function sourceOf(i: number, { values, width }: Density): number {
  if (values[i] > 0) return i;
  if (values[i - 1] > 0) return i - 1;
  if (values[i + 1] > 0) return i + 1;
  if (values[i - width] > 0) return i - width;
  return values[i + width] > 0 ? i + width : i - width - 1;
}
