import { readFileSync } from "node:fs";
import { join } from "node:path";
import { filesBelow } from "../../src/gallery/files.ts";

const PATTERNS = {
  html: [
    / (?:href|src)="([^"]*)"/g,
    /property="og:(?:image|url)" content="([^"]*)"/g,
    /(?:srcset="|\dw, )([^\s",]+)(?= \d+w)/g,
  ],
  css: [/url\(["']?([^"')]+)/g],
  javascript: [/["'`]([^"'`\s]+\.js)["'`]/g],
  xml: [/<(?:loc|link|guid)[^>]*>([^<]+)</g],
};

/**
 * Follows every address from the home page and a missing page, as a browser, a feed reader or a
 * link preview would. `origin` is the published one, which stands for the local server.
 */
export async function crawl(home, origin) {
  const { origin: local, pathname: base } = new URL(home);
  const missing = `${home}no/such/page/`;
  const seen = new Set([home, missing]);
  const broken = [];
  for (const url of seen) {
    const response = await fetch(url, { redirect: "manual" });
    const text = await response.text();
    if (response.status !== (url === missing ? 404 : 200)) broken.push(`${response.status} ${url}`);
    const patterns =
      Object.entries(PATTERNS).find(([type]) =>
        response.headers.get("content-type")?.includes(type),
      )?.[1] ?? [];
    for (const [, address] of patterns.flatMap((pattern) => [...text.matchAll(pattern)])) {
      // Vite lists a script's dependencies relative to the base.
      const next = new URL(
        address.replace(origin, local),
        address.startsWith("_astro/") ? home : url,
      );
      if (next.origin === local && !address.startsWith("#")) seen.add(next.origin + next.pathname);
    }
  }
  return {
    broken,
    paths: [...seen].map((url) => decodeURI(new URL(url).pathname).slice(base.length)),
  };
}

/** A built site's files, by path. */
export function snapshot(root) {
  const dist = join(root, "dist");
  return new Map(filesBelow(dist).map((path) => [path, readFileSync(join(dist, path), "latin1")]));
}
