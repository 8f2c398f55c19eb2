import { createHash } from "node:crypto";
import { realpathSync } from "node:fs";
import { posix, resolve } from "node:path";
import { extensionFor, formatOf, PICTURE_NAME } from "../../pictures/format.ts";
import { ENTRY_EXTENSION } from "../files.ts";
import { encoded, idFor, routes } from "../routes.ts";
import type { Address, Destination } from "./addresses.ts";
import type { Fault } from "./references.ts";

/** Under any of these names a browser shows any of these formats, so a picture keeps its own. */
const RASTER_EXTENSION = /^\.(apng|avif|gif|jfif|jpe?g|png|webp)$/;

/** The path to read for a file in the project. A data: address is its own source. */
export const sourceOf = (root: string, file: string): string =>
  file.startsWith("data:") ? file : resolve(root, file);

/** What messages and addresses call it. */
export const nameOf = (file: string): string =>
  file.startsWith("data:") ? "The pasted picture" : file;

function publishedPath(file: string, properExtension?: string): string {
  const { name, ext } = posix.parse(nameOf(file));
  const typed = ext.toLowerCase().replace(/[^.\w]/g, "");
  const fits =
    !properExtension || [typed, properExtension].every((each) => RASTER_EXTENSION.test(each));
  const folder = createHash("sha256").update(file).digest("hex").slice(0, 8);
  return routes.attachment(`${folder}/${idFor(name)}${fits ? typed : properExtension}`);
}

/** Where a file that prose leads to is published. Nothing else in content/ is. */
export function toFile(file: string, { kind, target }: Address, root: string): Destination | Fault {
  const fragment = /#[^<>\s]*/.exec(target)?.[0] ?? "";
  if (file.startsWith("public/")) {
    const address = encoded(file.slice("public".length)) + fragment;
    return kind === "picture" ? { address, file, isPicture: true } : { address };
  }

  const source = sourceOf(root, file);
  const format = formatOf(source);
  const isPicture = format !== null || PICTURE_NAME.test(file);
  // An entry's source holds its private notes, and the rest of the project is not the gallery.
  const isEntry =
    !format && [file, realpathSync(source)].some((path) => ENTRY_EXTENSION.test(path));
  if (isEntry || !(isPicture || /^content(\/[^./][^/]*)+$/.test(file))) {
    return [
      `${file} is not part of the gallery, so it is not published.`,
      "To publish it as it is, copy it to public/.",
    ];
  }
  if (!isPicture && kind !== "picture") return { address: publishedPath(file) + fragment, file };

  // What is wrong with a picture is found when it is inspected.
  const extension = format ? extensionFor(format) : undefined;
  return { address: publishedPath(file, extension) + fragment, file, isPicture: true };
}
