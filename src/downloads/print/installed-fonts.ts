import { readdir, readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { create, type Font } from "fontkit";
import { hasGlyphsFor } from "../../plates/files/typeface.ts";

const FONT_FOLDERS = [
  "/usr/share/fonts",
  "/usr/local/share/fonts",
  "/System/Library/Fonts",
  "/Library/Fonts",
  join(process.env.WINDIR ?? "C:/Windows", "Fonts"),
  join(homedir(), ".fonts"),
  join(homedir(), ".local/share/fonts"),
  join(homedir(), "Library/Fonts"),
  join(homedir(), "AppData/Local/Microsoft/Windows/Fonts"),
];

const FONT_EXTENSION = /\.(ttf|otf|ttc)$/i;
/** Such as "NotoColorEmoji.ttf", and "LastResort.otf", which claims every letter and draws a box. */
const UNSUITABLE_FONT = /last.?resort|emoji/i;

/** Lower is better. Regular serifs come first, as the nearest to the site's own face. */
function rankOf(path: string): number {
  const isStyled = /bold|italic|oblique|light|thin|black|condensed|mono/i.test(path);
  const isSerif = /serif|times|mincho|song/i.test(path);
  return (isStyled ? 2 : 0) + (isSerif ? 0 : 1);
}

async function fontFilesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder, { recursive: true }).catch(() => []);
  return names
    .filter((name) => FONT_EXTENSION.test(name) && !UNSUITABLE_FONT.test(name))
    .map((name) => join(folder, name));
}

/** The file's font, if it has outlines, may be embedded and has any of the graphemes. */
async function openIfUseful(path: string, graphemes: readonly string[]): Promise<Font | null> {
  try {
    const file = create(await readFile(path));
    const font = "fonts" in file ? file.fonts[0] : file;
    const hasOutlines = "glyf" in font || "CFF " in font;
    if (!hasOutlines || font["OS/2"]?.fsType.noEmbedding) return null;
    return graphemes.some((grapheme) => hasGlyphsFor(font, grapheme)) ? font : null;
  } catch {
    // One damaged font on the machine is no reason to stop.
    return null;
  }
}

/** Fonts on this machine that between them have as many of the graphemes as can be found. */
export async function installedFonts(graphemes: string[], folders = FONT_FOLDERS): Promise<Font[]> {
  if (graphemes.length === 0) return [];
  const pathsByFolder = await Promise.all(folders.map(fontFilesIn));
  const alphabetical = pathsByFolder.flat().sort();
  const bestFirst = alphabetical.toSorted((x, y) => rankOf(x) - rankOf(y));

  const found: Font[] = [];
  let missing = graphemes;
  for (const path of bestFirst) {
    const font = await openIfUseful(path, missing);
    if (!font) continue;
    found.push(font);
    missing = missing.filter((grapheme) => !hasGlyphsFor(font, grapheme));
    if (missing.length === 0) break;
  }
  return found;
}
