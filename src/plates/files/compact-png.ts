// A PNG to publish. Its palette makes it a third the size.
import { Canvas } from "canvas";
import type { Raster } from "../raster.ts";
import { toCanvas } from "./encode.ts";

/** Enough to keep the error under two levels. All 256 would add a tenth to the file. */
const PALETTE_SIZE = 144;
/** Colours are counted in cubes four levels wide, so each channel has this many. */
const CUBES_ALONG = 64;
const CHANNELS = [0, 1, 2];

/** The pixels whose colours lie in one cube. */
interface Cube {
  index: number;
  count: number;
  mean: number[];
}

/** Cubes that will share one colour of the palette. */
interface Cluster {
  cubes: Cube[];
  mean: number[];
  /** The squared error that this would cause, in each channel. */
  errors: number[];
  error: number;
}

/** The top six bits of a pixel's red, green and blue, which are its low three bytes. */
function cubeOf(pixel: number): number {
  return ((pixel >> 2) & 0x3f) | ((pixel >> 4) & 0xfc0) | ((pixel >> 6) & 0x3f000);
}

function cubesIn(pixels: Int32Array): Cube[] {
  // For each cube: the count, and then the three sums.
  const tallies = new Uint32Array(4 * CUBES_ALONG ** 3);
  const used: number[] = [];
  for (let i = 0; i < pixels.length; i++) {
    const pixel = pixels[i];
    const at = 4 * cubeOf(pixel);
    if (tallies[at] === 0) used.push(at);
    tallies[at]++;
    tallies[at + 1] += pixel & 255;
    tallies[at + 2] += (pixel >> 8) & 255;
    tallies[at + 3] += (pixel >> 16) & 255;
  }
  return used.map((at) => ({
    index: at / 4,
    count: tallies[at],
    mean: CHANNELS.map((channel) => tallies[at + 1 + channel] / tallies[at]),
  }));
}

function clusterOf(cubes: Cube[]): Cluster {
  const total = (value: (cube: Cube) => number): number =>
    cubes.reduce((sum, cube) => sum + cube.count * value(cube), 0);
  const count = total(() => 1);
  const mean = CHANNELS.map((channel) => total((cube) => cube.mean[channel]) / count);
  const errors = CHANNELS.map((channel) =>
    total((cube) => (cube.mean[channel] - mean[channel]) ** 2),
  );
  return { cubes, mean, errors, error: cubes.length > 1 ? Math.max(...errors) : 0 };
}

/** Splits the cluster with the most error at its mean, along its worst channel, again and again. */
function clustersOf(cubes: Cube[]): Cluster[] {
  const clusters = [clusterOf(cubes)];
  while (clusters.length < PALETTE_SIZE) {
    const worst = clusters.reduce((x, y) => (y.error > x.error ? y : x));
    if (worst.error === 0) break;
    const channel = worst.errors.indexOf(worst.error);
    const isBelow = (cube: Cube): boolean => cube.mean[channel] < worst.mean[channel];
    clusters[clusters.indexOf(worst)] = clusterOf(worst.cubes.filter(isBelow));
    clusters.push(clusterOf(worst.cubes.filter((cube) => !isBelow(cube))));
  }
  return clusters;
}

/** The raster must be opaque, and have under 16 million pixels. */
export function compactPng(raster: Raster): Buffer {
  const { buffer, byteOffset, length } = raster.bytes;
  const pixels = new Int32Array(buffer, byteOffset, length / 4);
  const clusters = clustersOf(cubesIn(pixels));
  const indexByCube = new Uint8Array(CUBES_ALONG ** 3);
  clusters.forEach(({ cubes }, index) => {
    for (const cube of cubes) indexByCube[cube.index] = index;
  });
  const indices = new Uint8ClampedArray(pixels.length);
  for (let i = 0; i < pixels.length; i++) indices[i] = indexByCube[cubeOf(pixels[i])];

  return toCanvas({ ...raster, bytes: indices }).toBuffer("image/png", {
    palette: Uint8ClampedArray.from(clusters.flatMap(({ mean }) => [...mean, 255])),
    compressionLevel: 6,
    filters: Canvas.PNG_FILTER_NONE,
  });
}
