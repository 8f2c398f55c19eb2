// What every page and component needs to know about the site that it is in.
import { addressing, catalog } from "virtual:fern-catalog";
import { tagSlug, withBase } from "../gallery/routes.ts";
import { rowCssColour } from "../plates/colour/ink.ts";
import { LOCAL_ORIGIN, siteAddress } from "../site/addresses.ts";
import type { CatalogFern, CatalogPage } from "../site/catalog.ts";

export const { settings } = catalog;

/** Under the base /repo/ and the prefix /atlas/, "/tags/" becomes "/repo/atlas/tags/". */
export function href(path: string): string {
  return siteAddress(addressing, path);
}

/** For a file of the whole site, such as "/favicon.svg", which takes no prefix. */
export function siteHref(path: string): string {
  return withBase(addressing.base, path);
}

/** Whether Astro has been told where the site will be. */
export const hasOrigin = Boolean(import.meta.env.SITE);

/** As `href`, with the site's origin: "https://example.org/repo/tags/". */
export function absoluteUrl(path: string): string {
  return new URL(href(path), import.meta.env.SITE ?? LOCAL_ORIGIN).href;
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

function listTags(): Map<string, TagListing> {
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

/** Every tag, by its slug, in alphabetical order. */
export const allTags = listTags();

/** An inline style that gives an element its row's colour, as `--row`. */
export function rowStyle(row: number): string {
  return `--row: ${rowCssColour(row)}`;
}
