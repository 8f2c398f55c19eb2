import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "../../gallery/entry/page.ts";
import { mostAlike, shapeSignature } from "../../gallery/likeness.ts";
import type { ProseBody } from "../../gallery/links/linked-prose.ts";
import type { Drawing } from "../../plates/drawing.ts";
import type { Job } from "../../plates/files/job.ts";
import type { Catalog, PageAssets } from "../catalog.ts";
import type { InspectedGallery } from "./inspect-pictures.ts";
import { PicturePlan } from "./plan-pictures.ts";
import { coverDrawingOf, plateDrawingOf, PlatePlan } from "./plan-plates.ts";

export const STYLESHEET = "content/custom.css";
export const PROSE_EXTENSION = ".prose";
/** How many similar ferns each fern's page links to. */
const SIMILAR_COUNT = 4;
const SITE_PREVIEW_SUBTITLE = "Grown from a few rows of numbers";

/** What a site consists of, before any of it is made. */
export interface SitePlan {
  catalog: Catalog;
  /** The images to draw and the pictures to convert. */
  jobs: Job[];
  /** By the name that each is staged under. */
  prose: Map<string, StagedProse>;
  /** Files in the project, by the path at which each is published. */
  attachments: Record<string, string>;
  /** The same for the authors' pictures, whose files are in the cache. */
  pictures: ReadonlyMap<string, string>;
}

export interface StagedProse extends ProseBody {
  /** The staged name of each file of prose on the same page. */
  names: Record<string, string>;
}

/** Adds a page's prose to the plan, and returns the name of its first file. */
function addProse(bodies: readonly ProseBody[], prose: SitePlan["prose"]): string {
  // A name made from a hash is safe in any tool, and changes when the prose does.
  const hash = createHash("sha256").update(JSON.stringify(bodies)).digest("hex").slice(0, 16);
  const names = Object.fromEntries(
    bodies.map(({ file }, i) => [file, `${hash}-${i}${PROSE_EXTENSION}`]),
  );
  for (const body of bodies) prose.set(names[body.file], { ...body, names });
  return names[bodies[0].file];
}

/** `isDev` includes the drafts, and the problems for the pages to show. */
export function planSite(gallery: InspectedGallery, isDev: boolean): SitePlan {
  const { settings, regions, problems, index } = gallery;
  const isShown = (page: Page): boolean => isDev || !page.draft;
  const ferns = gallery.ferns.filter(isShown);
  const articles = gallery.articles.filter(isShown);
  const featured = ferns.find(({ id }) => id === settings.featured) ?? ferns.at(0);
  const featuredDrawing = featured && plateDrawingOf(featured);

  const contents = [...ferns, ...articles].map((page) => page.content);
  const pictureUses = contents.flatMap((content) => content.pictures);
  const pictures = new PicturePlan(index.root, pictureUses, gallery.inspections);
  const plates = new PlatePlan();
  const prose: SitePlan["prose"] = new Map();

  const addPage = (page: Page, preview?: Drawing): PageAssets & Pick<Page, "author"> => {
    const { bodies, hasMaths } = page.content;
    for (const { tree } of bodies) pictures.completeImgsIn(tree);
    return {
      content: undefined,
      hasMaths,
      author: page.author ?? settings.author,
      figures: plates.addFigures(page),
      preview: preview && plates.addPreview(page.file, preview, page.title, settings.title),
      prose: addProse(bodies, prose),
    };
  };

  const signatures = ferns.map(({ rows, shot }) => shapeSignature(rows, shot));
  const catalogFerns = ferns.map((fern, i) => ({
    ...fern,
    ...plates.addFern(fern),
    ...addPage(fern, plateDrawingOf(fern)),
    similar: mostAlike(signatures, i, SIMILAR_COUNT).map((other) => ferns[other].id),
  }));
  const catalogArticles = articles.map((article) => ({
    ...article,
    ...addPage(article, coverDrawingOf(article) ?? featuredDrawing),
  }));
  const sitePreview =
    featuredDrawing &&
    plates.addPreview(featured.file, featuredDrawing, settings.title, SITE_PREVIEW_SUBTITLE);

  return {
    catalog: {
      settings,
      regions,
      problems: isDev ? problems : [],
      featured: featured?.id,
      hasStylesheet: existsSync(join(index.root, STYLESHEET)),
      ferns: catalogFerns,
      articles: catalogArticles,
      preview: sitePreview,
    },
    jobs: [...plates.jobs, ...pictures.jobs],
    prose,
    attachments: Object.assign({}, ...contents.map((content) => content.attachments)),
    pictures: pictures.published,
  };
}
