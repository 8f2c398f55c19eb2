import type { APIRoute } from "astro";
import { catalog } from "virtual:fern-catalog";
import { absoluteUrl, allTags, sections, settings } from "../components/context.ts";
import { routes } from "../gallery/routes.ts";

export const GET: APIRoute = () => {
  const paths = [
    "/",
    ...sections.map(({ path }) => path),
    ...catalog.ferns.map(({ id }) => routes.fern(id)),
    ...catalog.articles.map(({ id }) => routes.article(id)),
    ...catalog.pages.map(({ id }) => routes.page(id)),
    ...[...allTags.values()].map(({ name }) => routes.tag(name)),
  ];
  // A slug holds only letters, digits and hyphens, so nothing needs escaping.
  const urls = (settings.noindex ? [] : paths)
    .map((path) => `<url><loc>${absoluteUrl(path)}</loc></url>\n`)
    .join("");
  const xml = `<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${urls}</urlset>\n`;
  return new Response(xml, { headers: { "content-type": "application/xml" } });
};
