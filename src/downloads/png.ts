import type { Camera } from "../ifs/geometry/camera.ts";
import { drawBands } from "../plates/bands.ts";
import type { Drawing } from "../plates/drawing.ts";
import type { Raster } from "../plates/renderer.ts";

export type Progress = (done: number, total: number) => void;

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const RGB = 2;
const RGBA = 6;

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function chunk(type: string, data: Uint8Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(data.length + 12);
  bytes.set(new TextEncoder().encode(type), 4);
  bytes.set(data, 8);
  let crc = -1;
  for (let i = 4; i < bytes.length - 4; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  view.setUint32(bytes.length - 4, ~crc);
  return bytes;
}

/** Each row opens with a 0, for no filter: on a plate's fine detail, filters gain little. */
function scanlines({ width, height, bytes }: Raster, channels: number): Uint8Array<ArrayBuffer> {
  const lines = new Uint8Array(height * (1 + channels * width));
  for (let row = 0, from = 0, to = 1; row < height; row++, to++) {
    for (let column = 0; column < width; column++, from += 4) {
      for (let channel = 0; channel < channels; channel++) lines[to++] = bytes[from + channel];
    }
  }
  return lines;
}

/**
 * A plate as a PNG file. It is drawn and packed a band at a time, with no canvas, since Safari's
 * stop at 16.7 million pixels and a phone could not hold a large picture whole.
 */
export async function platePng(
  drawing: Drawing,
  camera: Camera,
  isClear: boolean,
  onProgress: Progress,
): Promise<Blob> {
  const { readable, writable } = new CompressionStream("deflate");
  // As blobs, the packed parts are the browser's to keep out of the worker's memory.
  const body: Blob[] = [];
  const collected = readable.pipeTo(
    new WritableStream({ write: (packed) => void body.push(new Blob([chunk("IDAT", packed)])) }),
  );
  const writer = writable.getWriter();
  const { width, height } = camera;
  let rows = 0;
  for (const band of drawBands(drawing, camera, { onPaper: !isClear, sheer: true })) {
    await writer.write(scanlines(band, isClear ? 4 : 3));
    if (band.height < height) onProgress((rows += band.height), height);
  }
  await writer.close();
  await collected;

  const header = new DataView(new ArrayBuffer(13));
  header.setUint32(0, width);
  header.setUint32(4, height);
  header.setUint8(8, 8);
  header.setUint8(9, isClear ? RGBA : RGB);
  const first = new Uint8Array(header.buffer);
  const last = new Uint8Array();
  return new Blob([SIGNATURE, chunk("IHDR", first), ...body, chunk("IEND", last)], {
    type: "image/png",
  });
}
