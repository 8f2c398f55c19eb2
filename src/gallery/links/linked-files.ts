// The project's files that something leads to, and that are therefore published.
import { pathOf } from "../routes.ts";
import type { Destination, TypedAddress } from "./destination.ts";

/** A place that shows, links to or imports a picture. */
export interface PictureUse {
  file: string;
  /** Where it is published. An imported picture has no path of ours. */
  path?: string;
  kind: TypedAddress["kind"];
  /** The place, for a message about the picture. */
  from: { file: string; line: number };
}

export interface LinkedFiles {
  pictures: PictureUse[];
  /** The other files, by the path at which each is published. */
  attachments: Record<string, string>;
}

/** Adds the file that an address typed in `from` leads to, if it leads to one. */
export function addLinkedFile(
  linked: LinkedFiles,
  { address, file, isPicture }: Destination,
  { kind, target, line }: TypedAddress,
  from: string,
): void {
  if (!file) return;
  const path = pathOf(address ?? target);
  if (isPicture) linked.pictures.push({ file, path, kind, from: { file: from, line } });
  else linked.attachments[path] = file;
}
