import type { Locale } from "../../language/locale.ts";
import type { Row } from "../table.ts";

/** All that the playground edits. Its p column holds weights, which need not add up to 1. */
export interface Design {
  title: string;
  /** Who made it. Empty if it is known to be unsigned, and undefined if nobody has been asked. */
  author?: string;
  color: string;
  rows: Row[];
  /** Whether the table is written with y downward. */
  flip?: boolean;
  /** How it is shown, as in an entry. The tools work on the table as it is written. */
  rotate?: number;
  stretch?: number;
  /** The id of the gallery fern that it started from. */
  from?: string;
  /** The ids of the gallery ferns that were blended in since. */
  blended?: string[];
  /** Which of this visit's photographs it was fitted to, counting from 1; or `EARLIER_PHOTO`. */
  photo?: number;
}

export type Pose = Pick<Design, "rotate" | "stretch">;

export interface GalleryFern extends Pose, Pick<Design, "title" | "color" | "rows" | "flip"> {
  id: string;
  source?: { title?: string; url?: string };
}

/** Stands for a photograph from an earlier visit. A link says that there was one, but does not hold it. */
export const EARLIER_PHOTO = 0;

export function titleOf({ title }: Design, { t }: Locale): string {
  return title.trim() || t("design.untitled");
}

/** The ids of the gallery ferns that a design descends from. */
export function parentIdsOf({ from, blended = [] }: Design): string[] {
  return from === undefined ? blended : [from, ...blended];
}
