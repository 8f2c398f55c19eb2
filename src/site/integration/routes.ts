// The gallery's routes in Astro, and their collisions with the host's.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { AstroPrerenderer, InjectedRoute } from "astro";
import { pathOf, routes, withBase } from "../../gallery/routes.ts";
import { PACKAGE_ROOT } from "../../package.ts";
import { CommandError } from "../command-error.ts";
import type { SiteOutline } from "../prerender/prerenderer.ts";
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

/** A path within the site, as Astro spells routes: "/tags/" under "/atlas/" is "/atlas/tags". */
function routeFor(prefix: string, path: string): string {
  return withBase(prefix, path).replace(/(?<=.)\/$/, "");
}

export function galleryRoutes(prefix: string, hasHost: boolean): InjectedRoute[] {
  const files = hasHost ? GALLERY_FILES : [...GALLERY_FILES, ...STANDALONE_FILES];
  return files.map((file) => ({
    pattern: routeFor(prefix, `/${file.replace(/(index)?\.(astro|ts)$/, "")}`),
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
  const { ferns, articles } = catalog;
  const paths = [
    ...ferns.map(({ id }) => routes.fern(id)),
    ...articles.map(({ id }) => routes.article(id)),
    ...[...ferns, ...articles].flatMap(({ tags }) => tags.map(routes.tag)),
    ...files,
  ];
  const fixed = galleryRoutes(prefix, true).map(({ pattern }) => pattern);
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
