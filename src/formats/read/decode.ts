import { error, warning, type Problem } from "../problem.ts";
import { detectCodePage } from "./code-pages.ts";

/** UTF-16 is known by its byte order mark or, lacking one, by the zero halves of its ASCII. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 400);
  const zeros = (parity: number): number =>
    start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > start.length / 4 && zeros(0) === 0) return "utf-16le";
  if (zeros(0) > start.length / 4 && zeros(1) === 0) return "utf-16be";
  return null;
}

/** Text with \n line ends and no byte order mark, cut at DOS's Ctrl-Z. */
export function tidyText(text: string): string {
  const [beforeCtrlZ] = text.split("\x1a", 1);
  return beforeCtrlZ.replace(/\r\r\n|\r\n?/g, "\n").replaceAll("\ufeff", "");
}

interface Decoded {
  text: string;
  problems: Problem[];
}

/** Western text next to never has so many bytes in a row outside ASCII, unless they are all alike. */
const FOREIGN_WORD = /([^\0-\x7f])(?!\1)[^\0-\x7f]{3}/;

/** The likeliest text of bytes that are not valid Unicode, with a warning of how they were read. */
function decodeLegacy(bytes: Uint8Array, lang: string): Decoded {
  const asUtf8 = tidyText(new TextDecoder().decode(bytes));
  const line = asUtf8.slice(0, asUtf8.indexOf("\ufffd")).split("\n").length;
  const readAs = (text: string, message: string, fix?: string): Decoded => ({
    text: tidyText(text),
    problems: [warning(line, message, fix ?? "If a letter looks wrong, save it as UTF-8.")],
  });
  const bad = asUtf8.replace(/[^\ufffd]+/g, "").length;
  const good = utf16Order(bytes) ? 0 : asUtf8.replace(/[\0-\x7f\ufffd]+/g, "").length;
  const { decoded, suspects } = detectCodePage(bytes, lang);
  if (decoded && good <= 2 * bad) {
    return readAs(decoded.text, `The file is not UTF-8, so it was read as ${decoded.name}.`);
  }

  const western = new TextDecoder("windows-1252").decode(bytes);
  const looksForeign = suspects.length > 0 || FOREIGN_WORD.test(western);
  // Western text is next to never valid UTF-8, but two-byte codes often are by chance.
  if (good > (looksForeign ? bad / 2 : 0)) {
    const message = "A byte here is not UTF-8, as the rest of the file is. It was read as \ufffd.";
    return readAs(asUtf8, message);
  }
  const message = "The file is not UTF-8, so it was read as Windows-1252.";
  if (!looksForeign) return readAs(western, message);
  const cause = suspects.join(" or ") || "another code page";
  const fix = "Save it as UTF-8, or set lang in site.yaml to its language.";
  return readAs(western, `${message} Its words look wrong, and it may be in ${cause}.`, fix);
}

function decodeAny(bytes: Uint8Array, lang: string): Decoded {
  try {
    const decoder = new TextDecoder(utf16Order(bytes) ?? "utf-8", { fatal: true });
    return { text: tidyText(decoder.decode(bytes)), problems: [] };
  } catch {
    return decodeLegacy(bytes, lang);
  }
}

/** A file's text, however it was saved. `lang`, the site's language, helps to tell its code page. */
export function decode(bytes: Uint8Array, lang = "en"): Decoded {
  const { text: padded, problems } = decodeAny(bytes, lang);
  const text = padded.replace(/\0{1,512}$/, "");
  if (!text.includes("\0")) return { text, problems };
  const fix = "Save it as UTF-8 text. From a spreadsheet, export CSV.";
  return { text: "", problems: [error(1, "This is not a text file.", fix)] };
}
