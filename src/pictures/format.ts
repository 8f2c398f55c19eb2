// What kind of picture a file holds, told by its first bytes. Its name may say anything.
// A picture's `source` is the path of a file, or a data URL.
import { closeSync, openSync, readFileSync, readSync } from "node:fs";

/** The names that promise a picture, such as "frond.JPG". */
export const PICTURE_NAME =
  /\.(apng|avif|bmp|gif|hei[cf]|ico|jfif|jpe?g|jxl|png|svg|tiff?|webp|arw|cr[23]|dng|nef|orf|raf|rw2)$/i;
/** Cameras' raw files that start as TIFF does, such as "frond.nef". */
const RAW_NAME = /\.(arw|cr2|dng|nef|pef|srw)$/i;
/** Enough for the comments that may come before <svg>, and a colour profile before PNG's acTL. */
const HEAD_BYTES = 65_536;

/** Each format's magic number, as a pattern for the bytes read as Latin-1. The first match wins. */
const SIGNATURES = {
  jpeg: /^\xff\xd8\xff/,
  // Animated PNG has an acTL chunk before its first IDAT.
  apng: /^\x89PNG\r\n(?:(?!IDAT)[^])*?\0\0\0\x08acTL/,
  png: /^\x89PNG\r\n/,
  gif: /^GIF8[79]a/,
  webp: /^RIFF.{4}WEBP/s,
  // Animated AVIF.
  avis: /^.{4}ftypavis/s,
  // "ftypavif", or the general "ftypmif1" with "avif" among the brands that follow.
  avif: /^.{4}ftyp(avif|m[is]f1.{0,24}avif)/s,
  heic: /^.{4}ftyp(hei[cxms]|hev[cxms]|m[is]f1)/s,
  // Canon's CR2, Olympus, Panasonic, Fujifilm, and Canon's CR3.
  raw: /^(II\*\0.{4}CR|IIR[OS]|IIU\0|FUJIFILMCCD|.{4}ftypcrx )/s,
  tiff: /^(II[*+]\0|MM\0[*+])/,
  jxl: /^(\xff\x0a|\0\0\0\x0cJXL )/,
  // "BM" could start a text, so the header must also have one of its known lengths.
  bmp: /^BM.{4}\0{4}.{4}[\x0c\x28\x34\x38\x40\x6c\x7c]\0\0\0/s,
  ico: /^\0\0\x01\0[^\0]\0.{3}\0[\0\x01]\0/s,
  // "<svg ", after any byte order mark, "<?xml … ?>", comments and doctype.
  svg: /^(\xef\xbb\xbf)?\s*((<\?[^>]*>|<!--((?!-->)[^])*-->|<!DOCTYPE svg[^>[]*(\[[^\]]*\])?\s*>)\s*)*<(svg:)?svg[\s>]/,
};

export type PictureFormat = keyof typeof SIGNATURES;

/** Why a picture cannot be used, and what to do about it. The message follows the picture's name. */
export type PictureFault = [message: string, fix: string];

/** Formats that sharp cannot write whole, and that every browser shows. They keep their one size. */
export const UNCONVERTED_FORMATS: readonly PictureFormat[] = ["apng", "avis", "bmp", "ico", "svg"];

const EXPORT_FIX = "Export it as JPEG, and use that.";
const UNREADABLE: Partial<Record<PictureFormat, PictureFault>> = {
  heic: [
    "is a HEIC picture, which cannot be read here.",
    "Export it as JPEG, or on an iPhone choose Settings, Camera, Formats, Most Compatible.",
  ],
  raw: ["is a camera's raw file, which cannot be read here.", EXPORT_FIX],
  jxl: ["is a JPEG XL picture, which cannot be read here.", EXPORT_FIX],
};

/** Where a published copy's extension is not its format's name. Browsers do not show TIFF. */
const EXTENSIONS: Partial<Record<PictureFormat, string>> = {
  jpeg: "jpg",
  apng: "png",
  tiff: "png",
  avis: "avif",
};

/** Such as "data:image/png;base64,iVBO&#10;Rw0K". In an SVG file, a line may break with an entity. */
export const DATA_URL = /data:image\/[\w+.-]+;base64,((?:[\w+/=\s]|&#\w+;)*)/g;

export function bytesOf(source: string): Buffer {
  if (!source.startsWith("data:")) return readFileSync(source);
  const payload = source.slice(source.indexOf(","));
  const withoutEntities = payload.replace(/&#\w+;/g, "");
  return Buffer.from(withoutEntities, "base64");
}

function headOf(source: string): Buffer {
  if (source.startsWith("data:")) return bytesOf(source);
  const file = openSync(source, "r");
  try {
    const head = Buffer.alloc(HEAD_BYTES);
    const length = readSync(file, head);
    return head.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

export function formatOfBytes(bytes: Buffer): PictureFormat | null {
  const head = bytes.subarray(0, HEAD_BYTES);
  const isUtf16 = head[0] === 0xff && head[1] === 0xfe;
  const text = isUtf16 ? head.toString("utf16le", 2) : head.toString("latin1");
  const formats = Object.keys(SIGNATURES) as PictureFormat[];
  return formats.find((format) => SIGNATURES[format].test(text)) ?? null;
}

export function formatOfSource(source: string): PictureFormat | null {
  const format = formatOfBytes(headOf(source));
  // Most raw files are TIFF, with only a thumbnail where the picture would be.
  return format === "tiff" && RAW_NAME.test(source) ? "raw" : format;
}

/** Why a file cannot be used as a picture, if its first bytes show it. */
export function formatFault(source: string): PictureFault | null {
  const format = formatOfSource(source);
  if (format) return UNREADABLE[format] ?? null;
  const head = headOf(source).toString("latin1");
  if (head === "") return ["is empty.", "Copy the picture again."];
  if (head.startsWith("version https://git-lfs.")) {
    return [
      "is a Git LFS pointer, and not the picture itself.",
      'Run "git lfs pull". In a workflow, give actions/checkout "lfs: true".',
    ];
  }
  return ["is not a picture that can be read.", "Use JPEG, PNG, WebP, AVIF, TIFF, GIF or SVG."];
}

/** The extension of a picture's published copy. */
export function extensionFor(format: PictureFormat): string {
  return `.${EXTENSIONS[format] ?? format}`;
}
