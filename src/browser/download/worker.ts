// Makes one file away from the page's thread. It is fetched only when a reader asks for a file.
import type { Length } from "../../downloads/outline/length.ts";
import { outlineSvg } from "../../downloads/outline/outline.ts";
import { platePng } from "../../downloads/png.ts";
import { cameraOf, sizeFor } from "../../ifs/geometry/shot.ts";
import type { Drawing } from "../../plates/drawing.ts";

export interface FileRequest {
  type: "png" | "svg";
  drawing: Drawing;
  title: string;
  /** The longer side, in pixels. */
  side: number;
  isTransparent: boolean;
  /** Of an outline that is to be cut. */
  length?: Length;
}

/** The share of the work that is done, or the end of it: no file if there was nothing to trace. */
export type FileUpdate = { done: number } | { file: Blob | null };

const send = (update: FileUpdate): void => postMessage(update);

async function makeFile(request: FileRequest): Promise<Blob | null> {
  const { type, drawing, title, side, isTransparent, length } = request;
  const camera = cameraOf(drawing.shot, ...sizeFor(drawing.shot, side));
  if (type === "png") {
    return platePng(drawing, camera, isTransparent, (done, total) => send({ done: done / total }));
  }
  const svg = outlineSvg(drawing, camera, { title, length });
  return svg === null ? null : new Blob([svg], { type: "image/svg+xml" });
}

addEventListener("message", ({ data }: MessageEvent<FileRequest>) => {
  // A rejected promise would not reach the page, as a reported error does.
  makeFile(data).then((file) => send({ file }), reportError);
});
