const SIGNATURE_BYTES = 8;
/** A chunk's length, type and checksum. */
const FRAME_BYTES = 12;

export interface Chunk {
  type: string;
  data: Buffer;
  whole: Buffer;
}

/** A PNG file's chunks, as far as they are whole. */
export function chunksOf(png: Buffer): Chunk[] {
  const chunks: Chunk[] = [];
  let start = SIGNATURE_BYTES;
  while (start + FRAME_BYTES <= png.length && chunks.at(-1)?.type !== "IEND") {
    const end = start + FRAME_BYTES + png.readUInt32BE(start);
    if (end > png.length) break;
    const whole = png.subarray(start, end);
    chunks.push({ type: whole.toString("latin1", 4, 8), data: whole.subarray(8, -4), whole });
    start = end;
  }
  return chunks;
}

/** The file with only the chunks that make its pixels, their colours and their frames. */
export function withPixelsAlone(png: Buffer): Buffer {
  const kept = /^(IHDR|PLTE|tRNS|gAMA|cHRM|sRGB|iCCP|cICP|pHYs|acTL|fcTL|fdAT|IDAT|IEND)$/;
  const chunks = chunksOf(png).filter(({ type }) => kept.test(type));
  return Buffer.concat([png.subarray(0, SIGNATURE_BYTES), ...chunks.map(({ whole }) => whole)]);
}
