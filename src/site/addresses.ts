// From a path in the gallery, such as "/ferns/oak/", to its address on the site that publishes it.
import { withBase } from "../gallery/routes.ts";

export interface Addressing {
  /** The path that the whole site is served under: "/" or "/repo/". */
  base: string;
  /** The gallery's path within the site: "/" or "/atlas/". */
  prefix: string;
  /** What a page's address ends in, which follows from Astro's `trailingSlash` and `build.format`. */
  pageEnding: "/" | "" | ".html";
}

/** Stands in until the owner says where the site will be. */
export const LOCAL_ORIGIN = "http://localhost:4321";

/** Where a link leads, short of the base and the prefix. */
export interface Target {
  address: string;
  /** If not, it is a public file, a page of the host or another site, and takes no prefix. */
  isInGallery: boolean;
}

/** The paths that are the gallery's, besides those of content/pages/. */
const GALLERY_PATH =
  /^\/($|index\.html$|(ferns|articles|tags|playground)(\/|$)|(plates|files)\/[\da-f]{8}|rss\.xml$|custom\.css$)/;
/** "/ferns/oak.csv", but not "/ferns/oak". A page's name has no dot. */
const FILE_PATH = /\.[^/]*$/;

/** "/tags/?q=1#top" gives ["/tags/", "?q=1#top"]. */
function splitAfterPath(address: string): [path: string, rest: string] {
  const end = address.search(/[?#]|$/);
  return [address.slice(0, end), address.slice(end)];
}

export function isGalleryAddress(address: string): boolean {
  const [path] = splitAfterPath(address);
  return GALLERY_PATH.test(path);
}

/** `page` has no slash at its end, so the site's home page is "". */
function pageAddress({ base, pageEnding }: Addressing, page: string): string {
  if (page === "" && pageEnding === ".html") return `${base}index.html`;
  return base.slice(0, -1) + page + pageEnding || "/";
}

/** "/ferns/oak/#top" may become "/repo/atlas/ferns/oak.html#top". */
export function siteAddress(addressing: Addressing, address: string): string {
  const [path, rest] = splitAfterPath(withBase(addressing.prefix, address));
  const [ownPath] = splitAfterPath(address);
  const isFile = FILE_PATH.test(ownPath) && !ownPath.endsWith("/index.html");
  if (isFile) return withBase(addressing.base, path) + rest;
  return pageAddress(addressing, path.replace(/\/(index\.html)?$/, "")) + rest;
}

export function targetAddress(addressing: Addressing, { address, isInGallery }: Target): string {
  return isInGallery ? siteAddress(addressing, address) : withBase(addressing.base, address);
}
