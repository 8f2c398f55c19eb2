// What kind of picture a file holds, told by its first bytes. Its name may say anything.
import { closeSync, openSync, readFileSync, readSync } from "node:fs";

/** The names that promise a picture. */
export const PICTURE_NAME =
  /\.(apng|avif|bmp|gif|hei[cf]|ico|jfif|jpe?g|jxl|png|svg|tiff?|webp|arw|cr[23]|dng|nef|orf|raf|rw2)$/i;
const RAW_NAME = /\.(arw|cr2|dng|nef|pef|srw)$/i;
/** Enough for the comments that may come before <svg>, and a colour profile before PNG's acTL. */
const HEAD_BYTES = 65_536;

/** The first match wins. Each is tried on the bytes read as Latin-1. */
const SIGNATURES = {
  jpeg: /^\xff\xd8\xff/,
  apng: /^\x89PNG\r\n(?:(?!IDAT)[^])*?\0\0\0\x08acTL/,
  png: /^\x89PNG\r\n/,
  gif: /^GIF8[79]a/,
  webp: /^RIFF.{4}WEBP/s,
  avis: /^.{4}ftypavis/s,
  avif: /^.{4}ftyp(avif|m[is]f1.{0,24}avif)/s,
  heic: /^.{4}ftyp(hei[cxms]|hev[cxms]|m[is]f1)/s,
  raw: /^(II\*\0.{4}CR|IIR[OS]|IIU\0|FUJIFILMCCD|.{4}ftypcrx )/s,
  tiff: /^(II[*+]\0|MM\0[*+])/,
  jxl: /^(\xff\x0a|\0\0\0\x0cJXL )/,
  bmp: /^BM.{4}\0{4}.{4}[\x0c\x28\x34\x38\x40\x6c\x7c]\0\0\0/s,
  ico: /^\0\0\x01\0[^\0]\0.{3}\0[\0\x01]\0/s,
  svg: /^(\xef\xbb\xbf)?\s*((<\?[^>]*>|<!--((?!-->)[^])*-->|<!DOCTYPE svg[^>[]*(\[[^\]]*\])?\s*>)\s*)*<(svg:)?svg[\s>]/,
};

export type Format = keyof typeof SIGNATURES;

/** Formats that sharp cannot write whole, and that every browser shows. They keep their one size. */
export const KEPT: readonly Format[] = ["apng", "avis", "bmp", "ico", "svg"];

const EXPORT_FIX = "Export it as JPEG, and use that.";
const UNREADABLE: Partial<Record<Format, [message: string, fix: string]>> = {
  heic: [
    "is a HEIC picture, which cannot be read here.",
    "Export it as JPEG, or on an iPhone choose Settings, Camera, Formats, Most Compatible.",
  ],
  raw: ["is a camera's raw file, which cannot be read here.", EXPORT_FIX],
  jxl: ["is a JPEG XL picture, which cannot be read here.", EXPORT_FIX],
};

/** A picture's `source` is the path of a file, or a data: address in Base64. */
export const DATA_ADDRESS = /data:image\/[\w+.-]+;base64,((?:[\w+/=\s]|&#\w+;)*)/g;

export function bytesOf(source: string): Buffer {
  if (!source.startsWith("data:")) return readFileSync(source);
  return Buffer.from(source.slice(source.indexOf(",")).replace(/&#\w+;/g, ""), "base64");
}

function headOf(source: string): Buffer {
  if (source.startsWith("data:")) return bytesOf(source);
  const file = openSync(source, "r");
  try {
    const head = Buffer.alloc(HEAD_BYTES);
    return head.subarray(0, readSync(file, head));
  } finally {
    closeSync(file);
  }
}

export function formatIn(bytes: Buffer): Format | null {
  const head = bytes.subarray(0, HEAD_BYTES);
  const isUtf16 = head[0] === 0xff && head[1] === 0xfe;
  const letters = isUtf16 ? head.toString("utf16le", 2) : head.toString("latin1");
  const formats = Object.keys(SIGNATURES) as Format[];
  return formats.find((format) => SIGNATURES[format].test(letters)) ?? null;
}

export function formatOf(source: string): Format | null {
  const format = formatIn(headOf(source));
  // Most raw files are TIFF, with only a thumbnail where the picture would be.
  return format === "tiff" && RAW_NAME.test(source) ? "raw" : format;
}

/** Why a file cannot be used as a picture, if its first bytes show it. The message follows its name. */
export function formatFault(source: string): [message: string, fix: string] | null {
  const format = formatOf(source);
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

/** The extension of a picture's published copy. Browsers do not show TIFF, so it becomes PNG. */
export function extensionFor(format: Format): string {
  const others: Partial<Record<Format, string>> = {
    jpeg: "jpg",
    apng: "png",
    tiff: "png",
    avis: "avif",
  };
  return `.${others[format] ?? format}`;
}
