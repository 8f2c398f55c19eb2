// A still image, or for .pfm, the density from which it would be toned.
import { platePng } from "../../../downloads/png.ts";
import { densityOf, drawPlate } from "../../../plates/renderer.ts";
import { TRANSPARENT_TYPES, type FileType } from "../flags.ts";
import type { RenderRequest, RenderResult } from "../request.ts";
import { describeSize, stillCamera } from "../size.ts";

export async function makeImage(
  { drawing, flags, onProgress }: RenderRequest,
  type: Exclude<FileType, "svg" | "pdf" | "gif">,
): Promise<RenderResult> {
  const camera = stillCamera(drawing.shot, flags);
  const size = describeSize(camera);
  if (type === "png") {
    const png = await platePng(drawing, camera, Boolean(flags.clear), onProgress);
    return { content: new Uint8Array(await png.arrayBuffer()), size };
  }
  // The encoders are slow to load, and a PNG does without them.
  const { encodeImage, encodePfm } = await import("../../../plates/files/encode.ts");
  if (type === "pfm") return { content: encodePfm(densityOf(drawing.subject, camera)), size };
  const onPaper = !TRANSPARENT_TYPES.includes(type);
  const raster = drawPlate(drawing, camera, { onPaper, pureInk: flags.clear });
  return { content: await encodeImage(raster, type === "jpg" ? "jpeg" : type), size };
}
