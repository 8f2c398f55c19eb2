import { excerptsFor } from "../../formats/write/excerpts.ts";
import type { Fern, Page } from "../../gallery/entry/page.ts";
import { entryFolder } from "../../gallery/folders.ts";
import { mostAlike, shapeSignature } from "../../gallery/likeness.ts";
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
import { redirectsTo } from "./plan-redirects.ts";
import { searchIndexOf } from "./plan-search.ts";
import { planSurround } from "./plan-surround.ts";

/** How many similar ferns each fern's page links to. */
const SIMILAR_COUNT = 4;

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
  const { problems, index } = gallery;
  const { root, folders, hasHost } = index;
  const { settings, locale } = index.site;
  const isShown = (page: Page): boolean => isDev || !page.draft;
  const ferns = gallery.ferns.filter(isShown);
  const articles = gallery.articles.filter(isShown);
  const pages = gallery.pages.filter(isShown);
  const shown = [...ferns, ...articles, ...pages];
  const featured = ferns.find(({ id }) => id === settings.featured) ?? ferns.at(0);
  const featuredDrawing = featured && plateDrawingOf(featured);

  const linked = [gallery.surround, ...shown.map((page) => page.content)];
  const pictureUses = linked.flatMap((files) => files.pictures);
  const pictures = new PicturePlan(index, pictureUses, gallery.inspections);
  const plates = new PlatePlan();
  const modules = new ModulePlan();

  const addPage = (page: Page, preview?: Drawing): PageAssets => {
    const { bodies, hasMaths } = page.content;
    for (const { tree } of bodies) pictures.completeImgsIn(tree);
    // An edit to one fern can move every figure, and `dev` frames only those that it shows.
    if (!isDev) plates.addFigures(page);
    return {
      content: undefined,
      hasMaths,
      figures: modules.addFigures(page),
      preview: preview && plates.addPreview(page.file, preview, page.title, settings.title),
      prose: modules.addProse(bodies),
    };
  };

  const similar = findSimilar(ferns, memo);
  const catalogFerns = ferns.map((fern, i) => ({
    ...fern,
    author: fern.author ?? settings.author,
    ...plates.addFern(fern, locale),
    ...addPage(fern, plateDrawingOf(fern)),
    listings: modules.addListings(excerptsFor(excerptSourceOf(fern, locale))),
    similar: similar[i],
  }));
  const catalogArticles = articles.map((article) => ({
    ...article,
    author: article.author ?? settings.author,
    cover: modules.addCover(article),
    ...addPage(article, isDev ? undefined : (coverDrawingOf(article) ?? featuredDrawing)),
  }));
  const catalogPages = pages.map((page) => ({ ...page, ...addPage(page) }));
  const subtitle = locale.t("site.preview-subtitle");
  const sitePreview =
    featuredDrawing && plates.addPreview(featured.file, featuredDrawing, settings.title, subtitle);

  const { surround, files: stylesheets } = planSurround(gallery.surround, index, pictures, isDev);
  const searchIndex = searchIndexOf(ferns, articles);
  return {
    catalog: {
      settings,
      locale: { lang: locale.lang, dir: locale.dir, strings: locale.strings },
      surround,
      regions: addRegions(index.regions, modules),
      problems: isDev ? problems : [],
      featured: featured?.id,
      fernFolder: entryFolder("fern", folders),
      isStandalone: !hasHost,
      ferns: catalogFerns,
      articles: catalogArticles,
      pages: catalogPages,
      preview: sitePreview,
      searchIndex: searchIndex[0],
    },
    modules: modules.modules,
    // Of two files with one path, the later is kept.
    files: new Map<string, PlannedFile>([
      ...shown.flatMap((page) => redirectsTo(page, index)),
      ...ferns.flatMap((fern) => downloadsOf(fern, locale)),
      ...publicFilesOf(index),
      ...linked.flatMap(({ attachments }) => projectFiles(root, attachments)),
      ...stylesheets,
      searchIndex,
      ...plates.files,
      ...pictures.files,
    ]),
  };
}
