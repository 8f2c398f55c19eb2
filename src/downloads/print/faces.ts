import { Typeface } from "../../plates/files/typeface.ts";
import { installedFonts } from "./installed-fonts.ts";

export interface Faces {
  roman: Typeface;
  italic: Typeface;
}

/** The site's own faces, which fall back on this machine's fonts for what they lack of the texts. */
export async function loadFaces(texts: string[]): Promise<Faces> {
  const roman = await Typeface.serif();
  const italic = await Typeface.serif("italic");
  const fallbacks = await installedFonts(texts.flatMap((text) => roman.missingFrom(text)));
  return {
    roman: new Typeface([...roman.fonts, ...fallbacks]),
    italic: new Typeface([...italic.fonts, ...roman.fonts, ...fallbacks]),
  };
}
