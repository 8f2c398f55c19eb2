import { clamp } from "../../ifs/numbers.ts";
import type { Density } from "../../ifs/render/density.ts";
import { Workspaces, type Routine } from "../../ifs/render/workspaces.ts";
import { KERNEL_BASE64 } from "./kernel-bytes.ts";

/** The kernel takes a tile of this many rows at a time, so that they stay in the processor's cache. */
const TILE_ROWS = 32;
/** The kernel looks this many pixels to each side. */
const BORDER = 2;

const workspaces = new Workspaces<{ antialias: Routine }>(KERNEL_BASE64);

/** Copies the tile that starts at row `top`, with its border. Beyond the image, edge pixels repeat. */
function loadTile<Pixels extends Float32Array | Uint8Array>(
  tile: Pixels,
  image: Pixels,
  { width, height }: Density,
  top: number,
): void {
  const stride = width + 2 * BORDER;
  for (let row = 0; row < TILE_ROWS + 2 * BORDER; row++) {
    const source = width * clamp(top + row - BORDER, 0, height - 1);
    const first = row * stride + BORDER;
    const last = first + width - 1;
    tile.set(image.subarray(source, source + width), first);
    for (let step = 1; step <= BORDER; step++) {
      tile[first - step] = tile[first];
      tile[last + step] = tile[last];
    }
  }
}

/**
 * Takes the jagged steps out of stems and edges.
 *
 * A splat shares a stem between two pixels exactly as it lies between them, but the tone curve gives
 * nearly full ink to even a small share. So across each edge, the shares are read from the density,
 * and a pixel's tone is put that far from the tone on one side to the tone on the other.
 */
export function antialias(tones: Uint8Array, density: Density): Uint8Array {
  const { values, width, height } = density;
  const stride = width + 2 * BORDER;
  // One spare row takes what the kernel's last four pixels overrun.
  const cells = stride * (TILE_ROWS + 2 * BORDER + 1);
  const firstInsideBorder = BORDER * stride + BORDER;

  // The kernel's memory holds a tile's values, of four bytes each, then its tones, then its result.
  const tonesAddress = 4 * cells;
  const resultAddress = tonesAddress + cells;
  const workspace = workspaces.borrow(resultAddress + cells);
  const { buffer } = workspace.memory;
  const tileValues = new Float32Array(buffer, 0, cells);
  const tileTones = new Uint8Array(buffer, tonesAddress, cells);
  const tileResult = new Uint8Array(buffer, resultAddress, cells);

  const result = new Uint8Array(tones.length);
  for (let top = 0; top < height; top += TILE_ROWS) {
    loadTile(tileValues, values, density, top);
    loadTile(tileTones, tones, density, top);
    workspace.kernel.antialias(
      4 * firstInsideBorder,
      tonesAddress + firstInsideBorder,
      resultAddress,
      TILE_ROWS * stride,
      stride,
    );
    for (let row = 0; row < Math.min(TILE_ROWS, height - top); row++) {
      result.set(tileResult.subarray(row * stride, row * stride + width), (top + row) * width);
    }
  }
  workspaces.giveBack(workspace);
  return result;
}

/**
 * The pixel whose colour pixel i takes. That is itself, unless it has no density, and was inked only
 * by anti-aliasing or by the dilation of a dot.
 */
export function colourSourceOf(i: number, { values, width }: Density): number {
  if (values[i] > 0) return i;
  if (values[i - 1] > 0) return i - 1;
  if (values[i + 1] > 0) return i + 1;
  if (values[i - width] > 0) return i - width;
  if (values[i + width] > 0) return i + width;
  return i - width - 1;
}
