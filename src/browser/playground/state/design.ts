import { noAttractor } from "../../../formats/diagnose.ts";
import { weigh, relativeRule } from "../../../formats/probabilities.ts";
import { STARTER } from "../../../formats/starter.ts";
import type { Row } from "../../../formats/table.ts";
import type { Ink } from "../../../plates/colour/ink.ts";

/** All that the playground edits. Its p column holds weights, which need not add up to 1. */
export interface Design {
  title: string;
  color: string;
  rows: Row[];
  flip?: boolean;
  /** The id of the gallery fern that it started from. */
  from?: string;
  /** The ids of those blended in since. */
  blended?: string[];
  /** Which of this visit's photographs it was fitted to, counting from 1; or 0 for an earlier one. */
  photo?: number;
}

export interface GalleryFern extends Pick<Design, "title" | "color" | "rows" | "flip"> {
  id: string;
  source?: { title?: string; url?: string };
}

/** What the page tells the playground about its gallery. */
export interface Library {
  ferns: GalleryFern[];
  first?: string;
  /** The ferns' colours that have no name, so that opening one needs no reader of colours. */
  inks: Record<string, Ink>;
  /** GitHub's page for adding a file to the gallery's repository. */
  newFilePage?: string;
}

export const UNTITLED = "My fern";

export function fernIn(library: Library, id: string | undefined): GalleryFern | undefined {
  return library.ferns.find((fern) => fern.id === id);
}

export function designOf(library: Library, id: string | undefined): Design {
  const fern = fernIn(library, id);
  if (!fern) return { title: UNTITLED, color: "green", rows: STARTER };
  const { title, color, rows, flip } = fern;
  return { title: `After ${title}`, color, rows, flip, from: id };
}

/** The rows as they are seen, with y upward. Done twice, it gives back the same numbers. */
export function oriented(rows: Row[], flip: boolean | undefined): Row[] {
  return flip ? rows.map((row) => ({ ...row, b: 0 - row.b, c: 0 - row.c, f: 0 - row.f })) : rows;
}

/** The rows as a system that can be drawn, or why they are not one. */
export function systemOf(rows: Row[]): Row[] | string {
  const table = weigh(
    rows.map((row) => ({ ...row, line: 1 })),
    relativeRule,
  );
  const fault =
    table.problems.find(({ severity }) => severity === "error") ?? noAttractor(table.rows);
  return fault ? `${fault.message} ${fault.fix}` : table.rows;
}
