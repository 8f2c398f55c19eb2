/** "Émile's Fern" → "emiles-fern". Latin letters lose their accents, and other scripts are kept. */
export function slugOf(name: string): string {
  const slug = name
    .normalize("NFKD")
    .replace(/(?<=\p{Script=Latin})\p{M}+/gu, "")
    .normalize("NFC")
    .toLowerCase()
    .replace(/['’]/g, "")
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, "-")
    .replace(/^-|-$/g, "");
  if (/[\p{L}\p{N}]/u.test(slug)) return slug;
  // A name made only of symbols still needs an address of its own.
  return [...name].map((symbol) => symbol.codePointAt(0)?.toString(16)).join("-");
}

const SYMBOL_NAMES: Record<string, string> = {
  "+": "plus",
  "#": "sharp",
  "*": "star",
  ".": "dot",
  "-": "minus",
  "%": "percent",
};

/** "C++" → "c-plus-plus". Symbols are spelt out, since they are all that tells C from C++ and C#. */
export function tagSlug(tag: string): string {
  if (!/[\p{L}\p{N}]/u.test(tag)) return slugOf(tag);
  const spelt = (symbol: string): string => ` ${SYMBOL_NAMES[symbol] ?? slugOf(symbol)} `;
  return slugOf(tag.replace(/[\p{S}#*%]|^\.(?=\p{L})|^-(?=\d)/gu, spelt));
}

/** Two names are one if they differ only in case, or in how their words are parted. */
export function comparableName(name: string): string {
  const words = name.normalize().toLowerCase().replaceAll("’", "'");
  return words.replace(/(?<=[\p{L}\p{N}])[\s_-]+(?=[\p{L}\p{N}])/gu, " ");
}

export const DOWNLOAD_TYPES = ["ifs", "csv", "ipynb"] as const;
export type DownloadType = (typeof DOWNLOAD_TYPES)[number];

/** The name that a fern's files are saved under: "trees/old-oak" → "old-oak". */
export function baseNameOfId(id: string): string {
  return id.slice(id.lastIndexOf("/") + 1);
}

/** Where things are, below the site's base. */
export const routes = {
  fern: (id: string): string => `/ferns/${id}/`,
  download: (id: string, type: DownloadType): string => `/ferns/${id}/${baseNameOfId(id)}.${type}`,
  article: (id: string): string => `/articles/${id}/`,
  page: (id: string): string => `/${id}/`,
  tag: (tag: string): string => `/tags/${tagSlug(tag)}/`,
  attachment: (name: string): string => `/files/${name}`,
  plate: (name: string): string => `/plates/${name}`,
};

/** The paths that every site has, outside its entries: "/tags/tall", "/rss.xml". */
export const BUILT_IN_PATH =
  /^\/((ferns|articles|tags(\/[^/]+)?|playground)?(\/?index\.html)?|(plates|_astro)\/.*|rss\.xml|sitemap\.xml|robots\.txt|404\.html|favicon\.svg|custom\.css)$/;

/** The file that a server sends for a page: "/old/" → "/old/index.html". */
export function fileOfPage(path: string): string {
  return path.replace(/\/$/, "/index.html");
}

/** "/ferns/" for any of `ferns`, `/ferns` and `ferns/`, and "/" for none. */
export function normaliseBase(base: string): string {
  return `/${base}/`.replace(/\/+/g, "/");
}

/** The address of a path on this site. Anything that does not start with one slash is left alone. */
export function withBase(base: string, path: string): string {
  return /^\/(?!\/)/.test(path) ? normaliseBase(base) + path.slice(1) : path;
}

/** The path in an address, as a file system would spell it: "/a%20b.png#top" → "/a b.png". */
export function pathOf(url: string): string {
  const [path] = url.split(/[?#]/);
  try {
    return decodeURIComponent(path).normalize("NFC");
  } catch {
    return path;
  }
}

/** "/a b.png" → "/a%20b.png" */
export function encodePath(path: string): string {
  return path.toWellFormed().split("/").map(encodeURIComponent).join("/");
}

const MAX_ID_LENGTH = 50;
const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** An id for a new entry, which every file system takes as a name. */
export function idFor(title: string): string {
  const characters = [...slugOf(title)].slice(0, MAX_ID_LENGTH);
  const slug = characters.join("").replace(/-$/, "") || "fern";
  return RESERVED_ON_WINDOWS.test(slug) ? `${slug}-fern` : slug;
}
