// A PNG encoder that takes a plate a band at a time. It uses no canvas, since Safari's stop at
// 16.7 million pixels, and a phone could not hold a large plate whole.
import type { Camera } from "../ifs/geometry/camera.ts";
import { drawBands } from "../plates/bands.ts";
import type { Drawing } from "../plates/drawing.ts";
import type { Raster } from "../plates/raster.ts";

export type ProgressCallback = (done: number, total: number) => void;

// These numbers, and the layouts below, are from the PNG specification.
const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const BIT_DEPTH = 8;
const COLOUR_TYPE_RGB = 2;
const COLOUR_TYPE_RGBA = 6;
const FILTER_NONE = 0;
const UNIT_METRE = 1;
const CRC_POLYNOMIAL = 0xedb88320;

/** 300 dpi */
const PIXELS_PER_METRE = 11_811;
/** A smaller picture is meant for a screen. */
const MIN_PRINTABLE_SIDE = 1600;

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? CRC_POLYNOMIAL ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** Node has its own, but this also runs in browsers. */
function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc;
}

/** The data's length, the type, the data, and a checksum of those two. All but the data take 4 bytes. */
function chunk(type: string, data: Uint8Array = new Uint8Array()): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(data.length + 12);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  bytes.set(new TextEncoder().encode(type), 4);
  bytes.set(data, 8);
  view.setUint32(bytes.length - 4, crc32(bytes.subarray(4, -4)));
  return bytes;
}

function headerChunk({ width, height }: Camera, hasAlpha: boolean): Uint8Array<ArrayBuffer> {
  const header = new DataView(new ArrayBuffer(13));
  header.setUint32(0, width);
  header.setUint32(4, height);
  header.setUint8(8, BIT_DEPTH);
  header.setUint8(9, hasAlpha ? COLOUR_TYPE_RGBA : COLOUR_TYPE_RGB);
  return chunk("IHDR", new Uint8Array(header.buffer));
}

/** Without this, most programs place a picture at 72 or 96 dpi, which is a metre or more of fern. */
function resolutionChunks({ width, height }: Camera): Uint8Array<ArrayBuffer>[] {
  if (Math.max(width, height) < MIN_PRINTABLE_SIDE) return [];
  const resolution = new DataView(new ArrayBuffer(9));
  resolution.setUint32(0, PIXELS_PER_METRE);
  resolution.setUint32(4, PIXELS_PER_METRE);
  resolution.setUint8(8, UNIT_METRE);
  return [chunk("pHYs", new Uint8Array(resolution.buffer))];
}

/** The rows are not filtered: on a plate's fine detail, filters gain little. */
function scanlines({ width, height, bytes }: Raster, hasAlpha: boolean): Uint8Array<ArrayBuffer> {
  const channels = hasAlpha ? 4 : 3;
  const lines = new Uint8Array(height * (1 + channels * width));
  let from = 0;
  let to = 0;
  for (let row = 0; row < height; row++) {
    lines[to++] = FILTER_NONE;
    for (let column = 0; column < width; column++) {
      for (let channel = 0; channel < channels; channel++) lines[to++] = bytes[from + channel];
      from += 4;
    }
  }
  return lines;
}

/** A plate as a PNG file: with a transparent background if `isClear`, and otherwise on paper. */
export async function platePng(
  drawing: Drawing,
  camera: Camera,
  isClear: boolean,
  onProgress: ProgressCallback,
): Promise<Blob> {
  // As blobs, the chunks are the browser's to keep out of the worker's memory.
  const dataChunks: Blob[] = [];
  const collector = new WritableStream<Uint8Array>({
    write(deflated) {
      dataChunks.push(new Blob([chunk("IDAT", deflated)]));
    },
  });
  const deflater = new CompressionStream("deflate");
  const allCollected = deflater.readable.pipeTo(collector);

  const writer = deflater.writable.getWriter();
  let rowsDone = 0;
  for (const band of drawBands(drawing, camera, { onPaper: !isClear, pureInk: true })) {
    await writer.write(scanlines(band, isClear));
    rowsDone += band.height;
    const isOnlyBand = band.height === camera.height;
    if (!isOnlyBand) onProgress(rowsDone, camera.height);
  }
  await writer.close();
  await allCollected;

  const head = [SIGNATURE, headerChunk(camera, isClear), ...resolutionChunks(camera)];
  const parts = [...head, ...dataChunks, chunk("IEND")];
  return new Blob(parts, { type: "image/png" });
}
