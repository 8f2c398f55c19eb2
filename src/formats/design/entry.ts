// The entry that a design makes, whether it is saved from the playground or imported as a link.
import { COLUMNS, normalise } from "../../ifs/affine.ts";
import type { Locale } from "../../language/locale.ts";
import type { Row } from "../table.ts";
import { today, writeEntry } from "../write/entry.ts";
import { parentIdsOf, titleOf, type Design, type GalleryFern } from "./design.ts";

/** What it takes to credit a gallery fern. */
export type Parent = Pick<GalleryFern, "id" | "title" | "rows" | "source">;

function isSameTable(one: Row[], other: Row[]): boolean {
  const isSame = (row: Row, i: number): boolean =>
    COLUMNS.every((column) => Math.abs(row[column] - other[i][column]) < 1e-12);
  return one.length === other.length && one.every(isSame);
}

function citationOf({ title, source }: Parent): string {
  const cited = source?.title ?? source?.url;
  return cited ? `${title} (${cited})` : title;
}

/** Where a design came from, for the entry's front matter and for its prose. */
interface Credit {
  source?: GalleryFern["source"];
  sentence: string;
}

/** What a design came from besides gallery ferns, in words. */
function otherOriginsOf({ photo, from, blended }: Design, { t }: Locale): string[] {
  if (photo !== undefined) return [t("design.from-photo")];
  if (blended?.length && !from) return [t("design.from-table")];
  return [];
}

/** Only a table that is still its parent's, number for number, takes the parent's source. */
function creditOf(design: Design, ferns: readonly Parent[], locale: Locale): Credit {
  const { t, list } = locale;
  const parents = parentIdsOf(design).flatMap((id) => ferns.find((fern) => fern.id === id) ?? []);
  if (parents.length === 0 && design.photo === undefined) {
    return { sentence: t("design.grown") };
  }
  const [parent] = parents;
  if (parents.length === 1 && isSameTable(normalise(design.rows), parent.rows)) {
    return { source: parent.source, sentence: t("design.unchanged", { title: parent.title }) };
  }

  const verb = design.blended?.length ? "blended" : "adapted";
  const others = otherOriginsOf(design, locale);
  const citations = list([...others, ...parents.map(citationOf)]);
  const titles = list([...others, ...parents.map(({ title }) => title)]);
  return {
    source: { title: t(`design.${verb}-source`, { origins: citations }) },
    sentence: t(`design.${verb}`, { origins: titles }),
  };
}

/** The design as the text of an MDX file for `content/ferns/`. */
export function entryTextOf(design: Design, ferns: readonly Parent[], locale: Locale): string {
  const { source, sentence } = creditOf(design, ferns, locale);
  const { color, flip, rotate, stretch } = design;
  const author = design.author?.trim() || undefined;
  const fields = {
    title: titleOf(design, locale),
    author,
    date: today(),
    color,
    flip,
    rotate,
    stretch,
    source,
  };
  return writeEntry({ fields, rows: normalise(design.rows), paragraphs: [sentence] });
}
