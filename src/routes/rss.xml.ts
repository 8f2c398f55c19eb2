import rss from "@astrojs/rss";
import type { APIRoute } from "astro";
import { catalog } from "virtual:fern-catalog";
import { absoluteUrl, settings } from "../components/context.ts";
import { routes } from "../gallery/routes.ts";

export const GET: APIRoute = () => {
  const entries = [
    ...catalog.ferns.map((page) => ({ page, path: routes.fern(page.id) })),
    ...catalog.articles.map((page) => ({ page, path: routes.article(page.id) })),
  ];
  const newestFirst = entries.toSorted((x, y) =>
    (y.page.date ?? "").localeCompare(x.page.date ?? ""),
  );
  const items = newestFirst.map(({ page: { title, description, date, tags }, path }) => ({
    title,
    // Feed readers take a description for HTML.
    description: description?.replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
    link: absoluteUrl(path),
    // Noon is the same day in nearly every time zone.
    pubDate: date ? new Date(`${date}T12:00Z`) : undefined,
    categories: tags,
  }));
  return rss({
    title: settings.title,
    description: settings.description,
    site: absoluteUrl("/"),
    trailingSlash: absoluteUrl("/").endsWith("/"),
    items,
  });
};
