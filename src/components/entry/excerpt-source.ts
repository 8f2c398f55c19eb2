import type { ExcerptSource } from "../../formats/write/excerpts.ts";
import { hex, mix } from "../../plates/colour/rgb.ts";
import type { CatalogFern } from "../../site/catalog.ts";

/** What the programs that draw a fern need. They have one colour, from between its ink's two. */
export function excerptSourceOf({ title, rows, shot, ink }: CatalogFern): ExcerptSource {
  return { title, rows, shot, colour: hex(mix(ink.thin, ink.dense, 0.4)) };
}
