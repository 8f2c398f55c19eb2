import katex from "katex";
import { quoted } from "../../formats/words.ts";

/** HTML for a formula, or why there is none. */
export function renderTex(tex: string, displayMode: boolean): { html: string; fault?: string } {
  try {
    return { html: katex.renderToString(tex, { displayMode, strict: "ignore" }) };
  } catch (cause) {
    const reason = (cause as { rawMessage?: string }).rawMessage ?? (cause as Error).message;
    const fault = `The maths ${quoted(tex.replace(/\s+/g, " "))} cannot be typeset: ${reason}.`;
    return { html: "", fault };
  }
}
