import { titleOf, type Design } from "../../../formats/design/design.ts";
import { entryTextOf } from "../../../formats/design/entry.ts";
import { idFor } from "../../../gallery/routes.ts";
import { pageLocale } from "../../locale.ts";
import type { Library } from "../state/design.ts";

/** GitHub refuses an address much longer than this. */
const MAX_URL_LENGTH = 8000;

/** The name of a design's files, without an extension. */
export const baseNameOf = (design: Design): string => idFor(titleOf(design, pageLocale()));

/** GitHub's page for a new file, filled in unless the entry is too long for an address. */
export function newFileLink(design: Design, library: Library): string {
  const path = `${library.folder}/${baseNameOf(design)}.mdx`;
  const blank = `${library.newFilePage}?filename=${encodeURIComponent(path)}`;
  // A lone surrogate in the title would make `encodeURIComponent` throw.
  const text = entryTextOf(design, library.ferns, pageLocale()).toWellFormed();
  const filled = `${blank}&value=${encodeURIComponent(text)}`;
  return filled.length <= MAX_URL_LENGTH ? filled : blank;
}
