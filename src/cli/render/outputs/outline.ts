// The attractor's outline, as SVG.
import { outlineSvg } from "../../../downloads/outline/outline.ts";
import { CommandError } from "../../../site/command-error.ts";
import type { RenderRequest, RenderResult } from "../request.ts";
import { describeSize, stillCamera } from "../size.ts";

export function makeOutline({ drawing, legend, flags }: RenderRequest): RenderResult {
  const camera = stillCamera(drawing.shot, flags);
  const content = outlineSvg(drawing, camera, { title: legend.title, length: flags.size });
  if (!content) throw new CommandError("There is nothing in view to trace. Choose another view.");
  const { size } = flags;
  return { content, size: size ? `${size.value} ${size.unit} long` : describeSize(camera) };
}
