import type { APIRoute } from "astro";
import { catalog } from "virtual:fern-catalog";
import { absoluteUrl, allTags } from "../components/context.ts";
import { routes } from "../gallery/routes.ts";

export const GET: APIRoute = () => {
  const paths = [
    ...["/", "/ferns/", "/articles/", "/tags/", "/playground/"],
    ...catalog.ferns.map(({ id }) => routes.fern(id)),
    ...catalog.articles.map(({ id }) => routes.article(id)),
    ...[...allTags.values()].map(({ name }) => routes.tag(name)),
  ];
  // A slug holds only letters, digits and hyphens, so nothing needs escaping.
  const urls = paths.map((path) => `<url><loc>${absoluteUrl(path)}</loc></url>\n`).join("");
  const xml = `<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${urls}</urlset>\n`;
  return new Response(xml, { headers: { "content-type": "application/xml" } });
};
