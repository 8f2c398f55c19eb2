import { excerptsFor } from "../../formats/write/excerpts.ts";
import type { Fern, Page } from "../../gallery/entry/page.ts";
import { entryFolder, stylesheetFile } from "../../gallery/folders.ts";
import { mostAlike, shapeSignature } from "../../gallery/likeness.ts";
import { isFile } from "../../gallery/links/lookup.ts";
import { Memo } from "../../gallery/memo.ts";
import type { Region } from "../../gallery/regions.ts";
import type { Drawing } from "../../plates/drawing.ts";
import type { Job } from "../../plates/files/job.ts";
import type { Catalog, PageAssets } from "../catalog.ts";
import type { InspectedGallery } from "./inspect-pictures.ts";
import {
  downloadsOf,
  excerptSourceOf,
  projectFiles,
  publicFilesOf,
  type PlannedFile,
} from "./plan-files.ts";
import { ModulePlan, type PlannedModule } from "./plan-modules.ts";
import { PicturePlan } from "./plan-pictures.ts";
import { coverDrawingOf, plateDrawingOf, PlatePlan } from "./plan-plates.ts";

/** How many similar ferns each fern's page links to. */
const SIMILAR_COUNT = 4;
const SITE_PREVIEW_SUBTITLE = "Grown from a few rows of numbers";

/** What a site consists of, before any of it is made. */
export interface SitePlan {
  catalog: Catalog;
  modules: ReadonlyMap<string, PlannedModule>;
  /** By the path at which each is published. In `dev`, those of figures are left out. */
  files: ReadonlyMap<string, PlannedFile>;
}

/** The images to draw and the pictures to convert, each once. */
export function jobsOf({ files }: SitePlan): Job[] {
  const jobs = [...files.values()].flatMap((file) => ("job" in file ? file.job : []));
  return [...new Map(jobs.map((job) => [job.key, job])).values()];
}

/** For each fern, the ids of those that look most like it. */
function findSimilar(ferns: readonly Fern[], memo: Memo): string[][] {
  const signatures = ferns.map(({ rows, shot }) =>
    memo.get(["signature", rows, shot], () => shapeSignature(rows, shot)),
  );
  return ferns.map((_, i) => mostAlike(signatures, i, SIMILAR_COUNT).map((j) => ferns[j].id));
}

function addRegions(regions: Record<string, Region>, modules: ModulePlan): Catalog["regions"] {
  const names = Object.entries(regions).map(([id, { file, code }]) => [
    id,
    modules.addListings([{ id, label: file, language: "typescript", code }]),
  ]);
  return Object.fromEntries(names);
}

/** `isDev` includes the drafts, and the problems for the pages to show. */
export function planSite(gallery: InspectedGallery, isDev: boolean, memo = new Memo()): SitePlan {
  const { settings, problems, index } = gallery;
  const { root, folders, hasHost } = index;
  const isShown = (page: Page): boolean => isDev || !page.draft;
  const ferns = gallery.ferns.filter(isShown);
  const articles = gallery.articles.filter(isShown);
  const featured = ferns.find(({ id }) => id === settings.featured) ?? ferns.at(0);
  const featuredDrawing = featured && plateDrawingOf(featured);

  const contents = [...ferns, ...articles].map((page) => page.content);
  const pictureUses = contents.flatMap((content) => content.pictures);
  const pictures = new PicturePlan(index, pictureUses, gallery.inspections);
  const plates = new PlatePlan();
  const modules = new ModulePlan();

  const addPage = (page: Page, preview?: Drawing): PageAssets & Pick<Page, "author"> => {
    const { bodies, hasMaths } = page.content;
    for (const { tree } of bodies) pictures.completeImgsIn(tree);
    // An edit to one fern can move every figure, and `dev` frames only those that it shows.
    if (!isDev) plates.addFigures(page);
    return {
      content: undefined,
      hasMaths,
      author: page.author ?? settings.author,
      figures: modules.addFigures(page),
      preview: preview && plates.addPreview(page.file, preview, page.title, settings.title),
      prose: modules.addProse(bodies),
    };
  };

  const similar = findSimilar(ferns, memo);
  const catalogFerns = ferns.map((fern, i) => ({
    ...fern,
    ...plates.addFern(fern),
    ...addPage(fern, plateDrawingOf(fern)),
    listings: modules.addListings(excerptsFor(excerptSourceOf(fern))),
    similar: similar[i],
  }));
  const catalogArticles = articles.map((article) => ({
    ...article,
    ...addPage(article, isDev ? undefined : (coverDrawingOf(article) ?? featuredDrawing)),
  }));
  const sitePreview =
    featuredDrawing &&
    plates.addPreview(featured.file, featuredDrawing, settings.title, SITE_PREVIEW_SUBTITLE);

  const stylesheet = stylesheetFile(folders);
  const hasStylesheet = isFile(root, stylesheet);
  return {
    catalog: {
      settings,
      regions: addRegions(index.regions, modules),
      problems: isDev ? problems : [],
      featured: featured?.id,
      fernFolder: entryFolder("fern", folders),
      hasStylesheet,
      hasFavicon: !hasHost || isFile(root, `${folders.public}/favicon.svg`),
      isStandalone: !hasHost,
      ferns: catalogFerns,
      articles: catalogArticles,
      preview: sitePreview,
    },
    modules: modules.modules,
    // Of two files with one path, the later is kept.
    files: new Map<string, PlannedFile>([
      ...ferns.flatMap(downloadsOf),
      ...publicFilesOf(index),
      ...contents.flatMap(({ attachments }) => projectFiles(root, attachments)),
      ...(hasStylesheet ? projectFiles(root, { "/custom.css": stylesheet }) : []),
      ...plates.files,
      ...pictures.files,
    ]),
  };
}
