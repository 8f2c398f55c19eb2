// The file that a search fetches at the first keystroke.
import { hash } from "node:crypto";
import { oneLine } from "../../formats/words.ts";
import type { Page } from "../../gallery/entry/page.ts";
import { plainTextOf } from "../../gallery/prose/plain-text.ts";
import { routes } from "../../gallery/routes.ts";
import type { SearchRecord } from "../../gallery/search-record.ts";
import type { Placement } from "./plan-files.ts";

function recordOf(page: Page, route: string): SearchRecord {
  const { title, description, tags, section, author, source, content } = page;
  const summary = [description, ...tags, section, author, source?.title].filter(Boolean).join(" ");
  const prose = content.bodies.map(({ tree }) => plainTextOf(tree)).join(" ");
  return { id: route, title, summary, prose: oneLine(prose).trim() };
}

export function searchIndexOf(ferns: readonly Page[], articles: readonly Page[]): Placement {
  const text = JSON.stringify([
    ...ferns.map((fern) => recordOf(fern, routes.fern(fern.id))),
    ...articles.map((article) => recordOf(article, routes.article(article.id))),
  ]);
  return [routes.attachment(`${hash("sha256", text).slice(0, 8)}/search.json`), { text }];
}
