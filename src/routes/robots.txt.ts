import type { APIRoute } from "astro";
import { absoluteUrl, settings } from "../components/context.ts";

/** A crawler is let in even under `noindex`, since it must fetch a page to learn of that. */
export const GET: APIRoute = () => {
  const sitemap = settings.noindex ? "" : `\nSitemap: ${absoluteUrl("/sitemap.xml")}\n`;
  return new Response(`User-agent: *\nAllow: /\n${sitemap}`);
};
