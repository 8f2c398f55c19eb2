const SIGNATURE_BYTES = 8;
/** A chunk starts with the length of its data, and then its type, in four bytes each. */
const CHUNK_HEADER_BYTES = 8;
const CHECKSUM_BYTES = 4;

/** The chunks that make a PNG's pixels, their colours and their frames. */
const IMAGE_CHUNK_TYPES = new Set([
  ...["IHDR", "PLTE", "tRNS", "pHYs", "IDAT", "IEND"],
  ...["gAMA", "cHRM", "sRGB", "iCCP", "cICP"],
  ...["acTL", "fcTL", "fdAT"],
]);

export interface PngChunk {
  type: string;
  data: Buffer;
  /** With its header and checksum. */
  whole: Buffer;
}

/** A PNG file's chunks, as far as they are whole. */
export function pngChunks(png: Buffer): PngChunk[] {
  const chunks: PngChunk[] = [];
  let start = SIGNATURE_BYTES;
  while (start + CHUNK_HEADER_BYTES <= png.length) {
    const end = start + CHUNK_HEADER_BYTES + png.readUInt32BE(start) + CHECKSUM_BYTES;
    if (end > png.length) break;
    const whole = png.subarray(start, end);
    const type = whole.toString("latin1", 4, CHUNK_HEADER_BYTES);
    chunks.push({ type, data: whole.subarray(CHUNK_HEADER_BYTES, -CHECKSUM_BYTES), whole });
    if (type === "IEND") break;
    start = end;
  }
  return chunks;
}

export function stripPngMetadata(png: Buffer): Buffer {
  const kept = pngChunks(png).filter(({ type }) => IMAGE_CHUNK_TYPES.has(type));
  return Buffer.concat([png.subarray(0, SIGNATURE_BYTES), ...kept.map(({ whole }) => whole)]);
}
