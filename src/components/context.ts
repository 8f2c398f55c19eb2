// What every page and component needs to know about the site that it is in.
import { catalog } from "virtual:fern-catalog";
import { tagSlug, withBase } from "../gallery/routes.ts";
import { rowCssColour } from "../plates/colour/ink.ts";
import type { CatalogFern, CatalogPage } from "../site/catalog.ts";

export const { settings } = catalog;

export function href(path: string): string {
  return withBase(import.meta.env.BASE_URL, path);
}

export function absolute(path: string): string {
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

export interface Tag {
  name: string;
  ferns: CatalogFern[];
  articles: CatalogPage[];
}

/** Every tag, by its slug, in alphabetical order. */
export function allTags(): Map<string, Tag> {
  const tags = new Map<string, Tag>();
  const tagFor = (name: string): Tag => {
    const tag = tags.get(tagSlug(name)) ?? { name, ferns: [], articles: [] };
    tags.set(tagSlug(name), tag);
    return tag;
  };
  for (const fern of catalog.ferns) for (const name of fern.tags) tagFor(name).ferns.push(fern);
  for (const article of catalog.articles) {
    for (const name of article.tags) tagFor(name).articles.push(article);
  }
  return new Map([...tags].sort(([x], [y]) => x.localeCompare(y, "en")));
}

export function rowStyle(row: number): string {
  return `--row: ${rowCssColour(row)}`;
}
