// Whether a picture says where it was taken. Exif and XMP look the same in every container, so
// they are searched for in all of its bytes, previews and trailers included.
import { inflateSync } from "node:zlib";
import { bytesOf, DATA_ADDRESS, formatIn } from "./format.ts";
import { chunksOf, type Chunk } from "./png-chunks.ts";

// From the Exif standard.
const TIFF_HEADER = /II\*\0|MM\0\*/g;
const GPS_DIRECTORY_TAG = 0x8825;
const LATITUDE_TAG = 2;
const ENTRY_BYTES = 12;

export const POSITION_IN_XML = /GPSLatitude|geo:lat/i;
const MAX_TEXT_BYTES = 2 ** 24;

/** `tiff` starts with a TIFF header, which the bytes of a picture may also spell by chance. */
function hasLatitude(tiff: Buffer): boolean {
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const isLittleEndian = tiff[0] === "I".charCodeAt(0);
  const valueOf = (tag: number, directory: number): number | null => {
    const count = view.getUint16(directory, isLittleEndian);
    for (let i = 0; i < count; i++) {
      const entry = directory + 2 + i * ENTRY_BYTES;
      if (view.getUint16(entry, isLittleEndian) === tag) {
        return view.getUint32(entry + 8, isLittleEndian);
      }
    }
    return null;
  };
  try {
    const gps = valueOf(GPS_DIRECTORY_TAG, view.getUint32(4, isLittleEndian));
    return gps !== null && valueOf(LATITUDE_TAG, gps) !== null;
  } catch {
    return false;
  }
}

/** PNG may compress its text, and ImageMagick keeps Exif there in hexadecimal. */
function unpacked({ type, data }: Chunk): Buffer[] {
  if (!/^(tEXt|zTXt|iTXt)$/.test(type)) return [];
  const letters = data.toString("latin1");
  const [compressed] =
    (type === "zTXt" ? /^[^\0]*\0\0/ : /^[^\0]*\0\x01\0[^\0]*\0[^\0]*\0/).exec(letters) ?? [];
  try {
    const text = compressed
      ? inflateSync(data.subarray(compressed.length), { maxOutputLength: MAX_TEXT_BYTES })
      : data;
    const [, digits = ""] = /\n *\d+\n([\da-f\n]+)/.exec(text.toString("latin1")) ?? [];
    return [text, Buffer.from(digits.replaceAll("\n", ""), "hex")];
  } catch {
    return [];
  }
}

export function hasPosition(bytes: Buffer): boolean {
  const letters = bytes.toString("latin1");
  if (POSITION_IN_XML.test(letters)) return true;
  if (letters.matchAll(TIFF_HEADER).some(({ index }) => hasLatitude(bytes.subarray(index)))) {
    return true;
  }
  const format = formatIn(bytes);
  if (format === "png" || format === "apng") {
    return chunksOf(bytes).flatMap(unpacked).some(hasPosition);
  }
  return (
    format === "svg" && letters.matchAll(DATA_ADDRESS).some(([data]) => hasPosition(bytesOf(data)))
  );
}
