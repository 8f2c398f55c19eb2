// The attractor's outline, as SVG.
import { outlineSvg } from "../../../downloads/outline/outline.ts";
import { CommandError } from "../../../site/command-error.ts";
import type { RenderRequest, RenderResult } from "../request.ts";
import { describeSize, stillCamera } from "../size.ts";

export function makeOutline({ drawing, legend, flags }: RenderRequest): RenderResult {
  const camera = stillCamera(drawing.shot, flags);
  const content = outlineSvg(drawing, camera, legend.title);
  if (!content) throw new CommandError("There is nothing in view to trace. Choose another view.");
  return { content, size: describeSize(camera) };
}
