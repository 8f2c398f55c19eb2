// A sheet with the plate and its legend, as PDF.
import { printPdf } from "../../../downloads/print/print.ts";
import { quoted } from "../../../formats/words.ts";
import type { RenderRequest, RenderResult } from "../request.ts";

export async function makePrint(request: RenderRequest): Promise<RenderResult> {
  const { drawing, legend, paper, onProgress } = request;
  const { file, leftOff } = await printPdf(drawing, legend, paper, onProgress);
  for (const text of leftOff) {
    console.error(
      `warning: ${quoted(text)} is left off the print. No font on this machine has all of its letters.`,
    );
  }
  return { content: file, size: `${paper}, 300 dpi` };
}
