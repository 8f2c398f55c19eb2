// Whether a picture says where it was taken. Exif and XMP look the same in every container, so
// they are searched for in all of its bytes, previews and trailers included.
import { inflateSync } from "node:zlib";
import { bytesOf, DATA_URL, formatOfBytes } from "./format.ts";
import { pngChunks, type PngChunk } from "./png-chunks.ts";

// Exif is laid out as a TIFF file is. Its header gives the byte order ("II" or "MM") and the offset
// of a directory. A directory is a count of entries, and then the entries, each with a tag and a value.
const TIFF_HEADER = /II\*\0|MM\0\*/g;
const FIRST_DIRECTORY_POINTER = 4;
const COUNT_BYTES = 2;
const ENTRY_BYTES = 12;
const VALUE_OFFSET = 8;
const GPS_DIRECTORY_TAG = 0x8825;
const LATITUDE_TAG = 2;

/** As in XMP's `exif:GPSLatitude="51,28N"`, or RDF's `<geo:lat>`. */
export const GPS_IN_XML = /GPSLatitude|geo:lat/i;

const PNG_TEXT_TYPES = ["tEXt", "zTXt", "iTXt"];
/** What comes before a zTXt chunk's compressed text, such as "Comment\0\0". */
const ZTXT_PREFIX = /^[^\0]*\0\0/;
/** What comes before an iTXt chunk's text if it is compressed, such as "Title\0\x01\0de\0Titel\0". */
const COMPRESSED_ITXT_PREFIX = /^[^\0]*\0\x01\0[^\0]*\0[^\0]*\0/;
/** ImageMagick keeps Exif as text, after its length: "\nexif\n   4\n4578\n6966" gives "4578\n6966". */
const HEX_PROFILE = /\n *\d+\n([\da-f\n]+)/;
/** A small chunk could otherwise inflate to fill the memory. */
const MAX_TEXT_BYTES = 2 ** 24;

/** `tiff` starts with a TIFF header, which the bytes of a picture may also spell by chance. */
function hasLatitude(tiff: Buffer): boolean {
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const isLittleEndian = tiff[0] === "I".charCodeAt(0);
  const findTag = (tag: number, directory: number): number | null => {
    const count = view.getUint16(directory, isLittleEndian);
    for (let i = 0; i < count; i++) {
      const entry = directory + COUNT_BYTES + i * ENTRY_BYTES;
      if (view.getUint16(entry, isLittleEndian) === tag) {
        return view.getUint32(entry + VALUE_OFFSET, isLittleEndian);
      }
    }
    return null;
  };
  try {
    const firstDirectory = view.getUint32(FIRST_DIRECTORY_POINTER, isLittleEndian);
    const gpsDirectory = findTag(GPS_DIRECTORY_TAG, firstDirectory);
    return gpsDirectory !== null && findTag(LATITUDE_TAG, gpsDirectory) !== null;
  } catch {
    // An offset led out of the file, so this was not Exif.
    return false;
  }
}

function inflatedText({ type, data }: PngChunk): Buffer {
  const pattern = type === "zTXt" ? ZTXT_PREFIX : COMPRESSED_ITXT_PREFIX;
  const prefix = pattern.exec(data.toString("latin1"))?.[0];
  if (!prefix) return data;
  return inflateSync(data.subarray(prefix.length), { maxOutputLength: MAX_TEXT_BYTES });
}

/** A chunk's text, and any bytes that the text spells in hexadecimal. Nothing for other chunks. */
function textContents(chunk: PngChunk): Buffer[] {
  if (!PNG_TEXT_TYPES.includes(chunk.type)) return [];
  try {
    const text = inflatedText(chunk);
    const hexDigits = HEX_PROFILE.exec(text.toString("latin1"))?.[1] ?? "";
    return [text, Buffer.from(hexDigits.replaceAll("\n", ""), "hex")];
  } catch {
    return [];
  }
}

export function hasGpsPosition(bytes: Buffer): boolean {
  const text = bytes.toString("latin1");
  if (GPS_IN_XML.test(text)) return true;
  const tiffHeaders = text.matchAll(TIFF_HEADER);
  if (tiffHeaders.some(({ index }) => hasLatitude(bytes.subarray(index)))) return true;

  // These formats can hold metadata in an encoded form, which the searches above would miss.
  switch (formatOfBytes(bytes)) {
    case "png":
    case "apng":
      return pngChunks(bytes).flatMap(textContents).some(hasGpsPosition);
    case "svg":
      return text.matchAll(DATA_URL).some(([url]) => hasGpsPosition(bytesOf(url)));
    default:
      return false;
  }
}
