// Chooses the file in outputs/ that makes what was asked for. The libraries for prints and films
// are slow to load, so those two are imported only when they are needed.
import { makeImage } from "./outputs/image.ts";
import { makeOutline } from "./outputs/outline.ts";
import type { RenderRequest, RenderResult } from "./request.ts";

export async function makeOutput(request: RenderRequest): Promise<RenderResult> {
  const { type, film } = request;
  if (film || type === "gif") {
    const { makeFilm } = await import("./outputs/film.ts");
    return makeFilm(request);
  }
  if (type === "pdf") {
    const { makePrint } = await import("./outputs/print.ts");
    return makePrint(request);
  }
  if (type === "svg") return makeOutline(request);
  return makeImage(request, type);
}
