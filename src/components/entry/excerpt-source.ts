import type { ExcerptSource } from "../../formats/write/excerpts.ts";
import { flatColourOf } from "../../plates/colour/ink.ts";
import type { CatalogFern } from "../../site/catalog.ts";

/** What the programs that draw a fern need. */
export function excerptSourceOf({ title, rows, shot, ink }: CatalogFern): ExcerptSource {
  return { title, rows, shot, colour: flatColourOf(ink) };
}
