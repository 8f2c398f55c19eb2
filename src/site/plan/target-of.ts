import type { GalleryIndex } from "../../gallery/gallery-index.ts";
import { entryPublishedAt, isFile } from "../../gallery/links/lookup.ts";
import { pathOf } from "../../gallery/routes.ts";
import { isGalleryAddress, type Target } from "../addresses.ts";

/** An author's address is the gallery's, unless it names a public file or a page of the host. */
export function targetOf(address: string, index: GalleryIndex): Target {
  const path = pathOf(address);
  const isOwn = isGalleryAddress(address) || entryPublishedAt(path.replace(/\/$/, ""), index);
  const isInGallery = Boolean(isOwn) && !isFile(index.root, index.folders.public + path);
  return { address, isInGallery };
}
