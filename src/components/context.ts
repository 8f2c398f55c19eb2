// What every page and component needs to know about the site that it is in.
import { addressing, catalog } from "virtual:fern-catalog";
import { tagSlug, withBase } from "../gallery/routes.ts";
import type { Direction } from "../language/direction.ts";
import { createLocale } from "../language/locale.ts";
import { rowCssColour } from "../plates/colour/ink.ts";
import { LOCAL_ORIGIN, siteAddress, targetAddress, type Target } from "../site/addresses.ts";
import type { CatalogArticle, CatalogFern, CatalogPage } from "../site/catalog.ts";

export const { settings } = catalog;
export const locale = createLocale(catalog.locale);
export const { t } = locale;

/** Under the base /repo/ and the prefix /atlas/, "/tags/" becomes "/repo/atlas/tags/". */
export function href(path: string): string {
  return siteAddress(addressing, path);
}

/** For a link of the owner's, which may lead out of the gallery. */
export function targetHref(target: Target): string {
  return targetAddress(addressing, target);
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

/** The attributes for an element that holds an entry's own words, where they differ from the site's. */
export function languageOf({ lang, dir }: CatalogPage): { lang?: string; dir?: Direction } {
  return {
    ...(lang && lang !== locale.lang && { lang }),
    ...(dir !== locale.dir && { dir }),
  };
}

export function plateNumber(fern: CatalogFern): number {
  return catalog.ferns.indexOf(fern) + 1;
}

/** A tag, and the entries that have it. */
export interface TagListing {
  name: string;
  ferns: CatalogFern[];
  articles: CatalogArticle[];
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
    for (const tag of new Set(fern.tags.map(tagFor))) tag.ferns.push(fern);
  }
  for (const article of catalog.articles) {
    for (const tag of new Set(article.tags.map(tagFor))) tag.articles.push(article);
  }
  const alphabetical = new Intl.Collator(locale.lang, { numeric: true });
  return new Map([...tags].sort(([, x], [, y]) => alphabetical.compare(x.name, y.name)));
}

/** Every tag, by its slug, in alphabetical order. */
export const allTags = listTags();

/** The gallery's own sections, without those that would be empty. */
export const sections = [
  { path: "/ferns/", label: t("nav.plates"), isShown: catalog.ferns.length > 0 },
  { path: "/articles/", label: t("nav.articles"), isShown: catalog.articles.length > 0 },
  { path: "/tags/", label: t("nav.tags"), isShown: allTags.size > 0 },
  { path: "/playground/", label: t("nav.playground"), isShown: true },
].filter(({ isShown }) => isShown);

/** An inline style that gives an element its row's colour, as `--row`. */
export function rowStyle(row: number): string {
  return `--row: ${rowCssColour(row)}`;
}
