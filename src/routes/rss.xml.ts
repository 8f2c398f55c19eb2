import rss, { type RSSFeedItem } from "@astrojs/rss";
import type { APIRoute } from "astro";
import { escapeUTF8 as escapeMarkup } from "entities/escape";
import { catalog } from "virtual:fern-catalog";
import { absoluteUrl, locale, settings, t } from "../components/context.ts";
import { routes } from "../gallery/routes.ts";
import { PREVIEW_SIZE } from "../plates/drawing.ts";
import type { CatalogPage } from "../site/catalog.ts";

function publishedAt({ date, instant }: CatalogPage): Date | undefined {
  // Noon is the same day in nearly every time zone.
  return date ? new Date(instant ?? `${date}T12:00Z`) : undefined;
}

/** The link preview has its own paper, so it shows in a reader of any colour. */
function pictureOf({ preview, title }: CatalogPage, summary = ""): Partial<RSSFeedItem> {
  if (!preview) return {};
  const url = escapeMarkup(absoluteUrl(preview));
  const size = `width="${PREVIEW_SIZE[0]}" height="${PREVIEW_SIZE[1]}"`;
  const alt = escapeMarkup(t("site.preview-alt", { title }));
  return {
    content: `<p><img src="${url}" ${size} alt="${alt}"></p><p dir="auto">${summary}</p>`,
    customData: `<media:content url="${url}" type="image/jpeg" medium="image" ${size}/>`,
  };
}

function itemOf(page: CatalogPage, path: string): RSSFeedItem {
  // Feed readers take a description for HTML.
  const description = page.description?.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return {
    title: page.title,
    description,
    link: absoluteUrl(path),
    pubDate: publishedAt(page),
    categories: page.tags,
    ...pictureOf(page, description),
  };
}

export const GET: APIRoute = () => {
  const items = [
    ...catalog.ferns.map((page) => itemOf(page, routes.fern(page.id))),
    ...catalog.articles.map((page) => itemOf(page, routes.article(page.id))),
  ];
  const timeOf = ({ pubDate }: RSSFeedItem): number => Number(pubDate ?? Number.MIN_SAFE_INTEGER);
  return rss({
    title: settings.title,
    description: settings.description,
    site: absoluteUrl("/"),
    trailingSlash: absoluteUrl("/").endsWith("/"),
    xmlns: { media: "http://search.yahoo.com/mrss/" },
    customData: `<language>${locale.lang}</language>`,
    items: items.toSorted((x, y) => timeOf(y) - timeOf(x)),
  });
};
