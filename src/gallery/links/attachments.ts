// Where the files that prose leads to are published. No other file in content/ is.
import { createHash } from "node:crypto";
import { realpathSync } from "node:fs";
import { posix, resolve } from "node:path";
import { extensionFor, formatOfSource, PICTURE_NAME } from "../../pictures/format.ts";
import type { Fault } from "../fault.ts";
import { ENTRY_EXTENSION } from "../files.ts";
import { pathWithin } from "../folders.ts";
import type { GalleryIndex } from "../gallery-index.ts";
import { encodePath, idFor, routes } from "../routes.ts";
import type { Destination, TypedAddress } from "./destination.ts";

/** Under any of these names a browser shows any of these formats, so a picture keeps its own. */
const RASTER_EXTENSION = /^\.(apng|avif|gif|jfif|jpe?g|png|webp)$/;
/** A path with no hidden name on the way: "/a/b.pdf", but not "/.git/config". */
const VISIBLE_PATH = /^(\/[^./][^/]*)+$/;

/** The path to read for a file in the project. A data: address is its own source. */
export const attachmentSource = (root: string, file: string): string =>
  file.startsWith("data:") ? file : resolve(root, file);

/** What messages and addresses call a file. */
export const attachmentName = (file: string): string =>
  file.startsWith("data:") ? "The pasted picture" : file;

/** "content/Old Oak.JPG" → "/files/<hash>/old-oak.jpg". `formatExtension` is what its bytes call for. */
function publishedPath(file: string, formatExtension?: string): string {
  const { name, ext } = posix.parse(attachmentName(file));
  const ownExtension = ext.toLowerCase().replace(/[^.\w]/g, "");
  const keepsOwn =
    !formatExtension ||
    (RASTER_EXTENSION.test(ownExtension) && RASTER_EXTENSION.test(formatExtension));
  const extension = keepsOwn ? ownExtension : formatExtension;
  const folder = createHash("sha256").update(file).digest("hex").slice(0, 8);
  return routes.attachment(`${folder}/${idFor(name)}${extension}`);
}

/** "guide.pdf#page=2" → "#page=2" */
const fragmentOf = ({ target }: TypedAddress): string => /#[^<>\s]*/.exec(target)?.[0] ?? "";

/** Whatever is wrong with the picture is found later, when it is inspected. */
export function destinationOfPicture(
  file: string,
  typed: TypedAddress,
  formatExtension?: string,
): Destination {
  return {
    address: publishedPath(file, formatExtension) + fragmentOf(typed),
    file,
    isPicture: true,
  };
}

export function destinationOfFile(
  file: string,
  typed: TypedAddress,
  { root, folders }: GalleryIndex,
): Destination | Fault {
  const isShown = typed.kind === "picture";
  const publicPath = pathWithin(folders.public, file);
  if (publicPath) {
    const address = encodePath(publicPath) + fragmentOf(typed);
    return isShown ? { address, file, isPicture: true } : { address };
  }

  const source = attachmentSource(root, file);
  const format = formatOfSource(source);
  if (format) return destinationOfPicture(file, typed, extensionFor(format));

  // An entry's source holds its private notes, and the rest of the project is not the gallery.
  const isEntry = [file, realpathSync(source)].some((path) => ENTRY_EXTENSION.test(path));
  const hasPictureName = PICTURE_NAME.test(file);
  const isInGallery = hasPictureName || VISIBLE_PATH.test(pathWithin(folders.content, file) ?? "");
  if (isEntry || !isInGallery) {
    const message = `${file} is not part of the gallery, so it is not published.`;
    return { message, fix: `To publish it as it is, copy it to ${folders.public}/.` };
  }
  if (hasPictureName || isShown) return destinationOfPicture(file, typed);
  return { address: publishedPath(file) + fragmentOf(typed), file };
}
