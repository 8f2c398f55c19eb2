// What every page and component needs to know about the site that it is in.
import { catalog } from "virtual:fern-catalog";
import { tagSlug, withBase } from "../gallery/routes.ts";
import { rowCssColour } from "../plates/colour/ink.ts";
import type { CatalogFern, CatalogPage } from "../site/catalog.ts";

export const { settings } = catalog;

/** Under the base /repo/, "/tags/" becomes "/repo/tags/". */
export function href(path: string): string {
  return withBase(import.meta.env.BASE_URL, path);
}

/** As `href`, with the site's origin: "https://example.org/repo/tags/". */
export function absoluteUrl(path: string): string {
  return new URL(href(path), import.meta.env.SITE).href;
}

const fernsById = new Map(catalog.ferns.map((fern) => [fern.id, fern]));

/** The fern with this id or, given none, the one whose page this is. */
export function fernFor(id: string | undefined, page?: CatalogPage): CatalogFern | undefined {
  return fernsById.get(id ?? page?.id ?? "");
}

export function plateNumber(fern: CatalogFern): number {
  return catalog.ferns.indexOf(fern) + 1;
}

/** A tag, and the entries that have it. */
export interface TagListing {
  name: string;
  ferns: CatalogFern[];
  articles: CatalogPage[];
}

/** Every tag, by its slug, in alphabetical order. */
export function allTags(): Map<string, TagListing> {
  const tags = new Map<string, TagListing>();
  const tagFor = (name: string): TagListing => {
    const slug = tagSlug(name);
    const tag = tags.get(slug) ?? { name, ferns: [], articles: [] };
    tags.set(slug, tag);
    return tag;
  };
  for (const fern of catalog.ferns) {
    for (const name of fern.tags) tagFor(name).ferns.push(fern);
  }
  for (const article of catalog.articles) {
    for (const name of article.tags) tagFor(name).articles.push(article);
  }
  return new Map([...tags].sort(([x], [y]) => x.localeCompare(y, "en")));
}

/** An inline style that gives an element its row's colour, as `--row`. */
export function rowStyle(row: number): string {
  return `--row: ${rowCssColour(row)}`;
}
