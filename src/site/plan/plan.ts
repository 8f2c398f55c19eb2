import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "../../gallery/entry/page.ts";
import { mostAlike, silhouetteOf } from "../../gallery/likeness.ts";
import type { Body } from "../../gallery/links/linked-prose.ts";
import type { Drawing } from "../../plates/drawing.ts";
import type { Job } from "../../plates/files/job.ts";
import type { Catalog, Illustrated } from "../catalog.ts";
import { coverOf, Illustrator, plateOf } from "./illustrate.ts";
import type { InspectedGallery } from "./inspect-pictures.ts";
import { PicturePlan } from "./plan-pictures.ts";

export const STYLESHEET = "content/custom.css";
export const PROSE_EXTENSION = ".prose";
const SIMILAR_COUNT = 4;

/** What a site consists of, before any of it is made. */
export interface Plan {
  catalog: Catalog;
  jobs: Job[];
  /** By the name that each is staged under. */
  prose: Map<string, StagedProse>;
  /** Files in the project, by the path at which each is published. */
  attachments: Record<string, string>;
  /** The same for the authors' pictures, whose files are in the cache. */
  pictures: ReadonlyMap<string, string>;
}

export interface StagedProse extends Body {
  /** The staged name of each file of prose on the same page. */
  names: Record<string, string>;
}

/** Adds a page's prose to the plan, and returns the name of its first file. */
function nameProse(bodies: readonly Body[], prose: Plan["prose"]): string {
  // A name from the content is safe in any tool, and changes when the prose does.
  const hash = createHash("sha256").update(JSON.stringify(bodies)).digest("hex").slice(0, 16);
  const names = Object.fromEntries(
    bodies.map(({ file }, i) => [file, `${hash}-${i}${PROSE_EXTENSION}`]),
  );
  for (const body of bodies) prose.set(names[body.file], { ...body, names });
  return names[bodies[0].file];
}

export function planSite(gallery: InspectedGallery, withDrafts: boolean): Plan {
  const { settings, regions, problems, surroundings } = gallery;
  const isShown = (page: Page): boolean => withDrafts || !page.draft;
  const ferns = gallery.ferns.filter(isShown);
  const featured = ferns.find(({ id }) => id === settings.featured) ?? ferns.at(0);
  const illustrator = new Illustrator();
  const articles = gallery.articles.filter(isShown);
  const contents = [...ferns, ...articles].map((page) => page.content);
  const uses = contents.flatMap((content) => content.pictures);
  const pictures = new PicturePlan(surroundings.root, uses, gallery.inspections);
  const prose: Plan["prose"] = new Map();
  const attachments = Object.assign({}, ...contents.map((content) => content.attachments));

  const illustrated = (page: Page, cover?: Drawing): Illustrated & Pick<Page, "author"> => {
    const { bodies } = page.content;
    for (const { tree } of bodies) pictures.offerIn(tree);
    return {
      content: undefined,
      hasMaths: page.content.hasMaths,
      author: page.author ?? settings.author,
      figures: illustrator.figures(page),
      preview: cover && illustrator.preview(page.file, cover, page.title, settings.title),
      prose: nameProse(bodies, prose),
    };
  };

  const silhouettes = ferns.map(({ rows, shot }) => silhouetteOf(rows, shot));
  const catalog: Catalog = {
    settings,
    regions,
    problems: withDrafts ? problems : [],
    featured: featured?.id,
    hasStylesheet: existsSync(join(surroundings.root, STYLESHEET)),
    ferns: ferns.map((fern, i) => ({
      ...fern,
      ...illustrator.plates(fern),
      ...illustrated(fern, plateOf(fern)),
      similar: mostAlike(silhouettes, i, SIMILAR_COUNT).map((other) => ferns[other].id),
    })),
    articles: articles.map((article) => ({
      ...article,
      ...illustrated(article, coverOf(article) ?? (featured && plateOf(featured))),
    })),
    preview:
      featured &&
      illustrator.preview(
        featured.file,
        plateOf(featured),
        settings.title,
        "Grown from a few rows of numbers",
      ),
  };
  const jobs = [...illustrator.jobs, ...pictures.jobs];
  return { catalog, jobs, prose, attachments, pictures: pictures.published };
}
