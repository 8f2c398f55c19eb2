import type { Image, ImageReference, Root, RootContent } from "mdast";
import { elementNode, rewriteChildren, setProperties } from "../tree.ts";

export const VIDEO = /\.(mp4|webm|mov|ogv|m4v)([?#]|$)/i;
export const AUDIO = /\.(mp3|wav|m4a|ogg|flac|opus)([?#]|$)/i;

/** Reads the width in ![words|300](a.jpg) or ![words](a.jpg =300x). A film or a sound gets a player. */
function readEmbed(image: Image | ImageReference): RootContent {
  const afterWords = /\|\s*(\d+)(x\d+)?$/.exec(image.alt ?? "");
  if (afterWords) {
    image.alt = afterWords.input.slice(0, afterWords.index).trimEnd();
    setProperties(image, { width: afterWords[1] });
  }
  if (image.type === "imageReference") return image;
  const afterAddress = / =(\d+)x\d*$/.exec(image.url);
  if (afterAddress) {
    image.url = image.url.slice(0, afterAddress.index);
    setProperties(image, { width: afterAddress[1] });
  }
  if (!VIDEO.test(image.url) && !AUDIO.test(image.url)) return image;
  const { url: src, alt, data, position } = image;
  const properties = { controls: true, preload: "metadata", src, ariaLabel: alt || undefined };
  const player = elementNode(VIDEO.test(src) ? "video" : "audio", {
    ...properties,
    ...data?.hProperties,
  });
  return { ...player, position };
}

export function readEmbeds(root: Root): void {
  rewriteChildren(root, (children) =>
    children.map((node) =>
      node.type === "image" || node.type === "imageReference" ? readEmbed(node) : node,
    ),
  );
}
