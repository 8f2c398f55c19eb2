import type { Design, GalleryFern } from "../../../formats/design/design.ts";
import { starterRows } from "../../../formats/starter.ts";
import type { Row } from "../../../formats/table.ts";
import type { Ink } from "../../../plates/colour/ink.ts";
import { pageLocale, t } from "../../locale.ts";

/** What the page tells the playground about its gallery. */
export interface Library {
  ferns: GalleryFern[];
  /** The id of the fern to open when the link names none. */
  first?: string;
  /** The inks of ferns with a custom colour, so that opening one needs no parser of CSS colours. */
  inks: Record<string, Ink>;
  /** Where the ferns' entries lie in the project. */
  folder: string;
  /** GitHub's page for adding a file to the gallery's repository. */
  newFilePage?: string;
}

export function fernIn(library: Library, id: string | undefined): GalleryFern | undefined {
  return library.ferns.find((fern) => fern.id === id);
}

/** A design that starts from a gallery fern, or from the starter table if there is no such fern. */
export function designOf(library: Library, id: string | undefined): Design {
  const fern = fernIn(library, id);
  if (!fern) {
    return { title: t("design.untitled"), color: "green", rows: starterRows(pageLocale()) };
  }
  const { title, color, rows, flip, rotate, stretch } = fern;
  return { title: t("design.after", { title }), color, rows, flip, rotate, stretch, from: id };
}

/** Mirrors the rows of a flipped design, so that y is upward. Doing so twice gives the same numbers. */
export function oriented(rows: Row[], flip: boolean | undefined): Row[] {
  if (!flip) return rows;
  // Subtracting leaves 0 as it is, where negating would make it −0.
  return rows.map((row) => ({ ...row, b: 0 - row.b, c: 0 - row.c, f: 0 - row.f }));
}
