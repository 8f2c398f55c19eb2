// The gallery's routes in Astro, and their collisions with the host's.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { AstroPrerenderer, InjectedRoute } from "astro";
import { entryFolder } from "../../gallery/folders.ts";
import { pathOf, routes, withBase } from "../../gallery/routes.ts";
import { PACKAGE_ROOT } from "../../package.ts";
import { CommandError } from "../command-error.ts";
import type { Project, SiteOutline } from "../prerender/prerenderer.ts";
import type { GalleryRun } from "./gallery-run.ts";

const ROUTES_FOLDER = join(PACKAGE_ROOT, "src/routes");
/** As in Astro's src/pages/, each one's name gives its route. */
const GALLERY_FILES = [
  "index.astro",
  "ferns/index.astro",
  "ferns/[...id].astro",
  "articles/index.astro",
  "articles/[...id].astro",
  "tags/index.astro",
  "tags/[slug].astro",
  "playground.astro",
  "rss.xml.ts",
];
/** A host has its own. */
const STANDALONE_FILES = ["404.astro", "sitemap.xml.ts"];
/** Search engines look for it only at the root of a host name. */
const ROBOTS_FILE = "robots.txt.ts";
/** For content/pages/. */
const PAGES_FILE = "[...page].astro";

interface SiteLayout {
  project: Project;
  base: string;
  prefix: string;
  isDev: boolean;
}

/** A path within the site, as Astro spells routes: "/tags/" under "/atlas/" is "/atlas/tags". */
function routeFor(prefix: string, path: string): string {
  return withBase(prefix, path).replace(/(?<=.)\/$/, "");
}

function routeOfFile(prefix: string, file: string): string {
  return routeFor(prefix, `/${file.replace(/(index)?\.(astro|ts)$/, "")}`);
}

/** A route that matches any path could get in the way of a host's own, so it must be needed. */
function needsPagesRoute({ project, isDev }: SiteLayout): boolean {
  const { root, folders, hasHost } = project;
  const mayGainPages = isDev && !hasHost;
  return mayGainPages || existsSync(join(root, entryFolder("page", folders)));
}

export function galleryRoutes(site: SiteLayout): InjectedRoute[] {
  const { project, base, prefix } = site;
  const isAtRoot = withBase(base, prefix) === "/";
  const files = [...GALLERY_FILES];
  if (!project.hasHost) files.push(...STANDALONE_FILES);
  if (!project.hasHost && isAtRoot) files.push(ROBOTS_FILE);
  if (needsPagesRoute(site)) files.push(PAGES_FILE);
  return files.map((file) => ({
    pattern: routeOfFile(prefix, file),
    entrypoint: pathToFileURL(join(ROUTES_FOLDER, file)),
    prerender: true,
  }));
}

export function collision(route: string, rival: string): CommandError {
  const fix =
    'Move one of them, or give the gallery a prefix, as in fernGallery({ prefix: "/atlas" }).';
  return new CommandError(
    `error: ${rival} and the fern gallery would both be published at ${route}.\n    ${fix}`,
  );
}

/** Every page and file of the gallery. */
function ownRoutes({ catalog, files }: SiteOutline, prefix: string): Set<string> {
  const { ferns, articles, pages } = catalog;
  const paths = [
    ...ferns.map(({ id }) => routes.fern(id)),
    ...articles.map(({ id }) => routes.article(id)),
    ...pages.map(({ id }) => routes.page(id)),
    ...[...ferns, ...articles].flatMap(({ tags }) => tags.map(routes.tag)),
    ...[...files].map((path) => path.replace(/index\.html$/, "")),
  ];
  const fixed = GALLERY_FILES.map((file) => routeOfFile(prefix, file));
  return new Set([...fixed, ...paths.map((path) => routeFor(prefix, path))]);
}

/** A route in Astro, or one of the paths that it gives. */
export interface SiteRoute {
  path: string;
  /** Its file, from Astro's root. */
  component: string;
  type: string;
}

/** Astro would only warn, and publish one of the two. */
export async function checkRoutes(
  run: GalleryRun,
  siteRoutes: readonly SiteRoute[],
): Promise<void> {
  const ours = ownRoutes(await run.outline(), run.addressing.prefix);
  for (const { path, component, type } of siteRoutes) {
    const route = routeFor("/", pathOf(path));
    const isOwn = join(run.astroRoot, component).startsWith(ROUTES_FOLDER);
    if (isOwn || type === "fallback" || !ours.has(route)) continue;
    throw collision(route, type === "redirect" ? "A redirect in Astro's configuration" : component);
  }
}

/** The paths of a route such as [...slug].astro are known only when Astro is about to write them. */
export function checkingPaths(run: GalleryRun, prerenderer: AstroPrerenderer): AstroPrerenderer {
  const listPaths = prerenderer.getStaticPaths.bind(prerenderer);
  prerenderer.getStaticPaths = async () => {
    const listed = await listPaths();
    const paths = Array.isArray(listed) ? listed : listed.paths;
    const siteRoutes = paths.map(({ pathname, route }) => ({ ...route, path: pathname }));
    await checkRoutes(run, siteRoutes);
    return listed;
  };
  return prerenderer;
}
