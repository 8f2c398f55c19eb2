import katex from "katex";

/** HTML for a formula. Throws if it is not valid TeX. */
export function typesetMaths(tex: string, displayMode: boolean): string {
  return katex.renderToString(tex, { displayMode, strict: "ignore" });
}
