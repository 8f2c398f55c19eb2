/** Lower-case letters and digits of any script, joined by hyphens. Latin letters lose accents. */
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

export const DOWNLOAD_TYPES = ["ifs", "csv", "ipynb"] as const;
export type DownloadType = (typeof DOWNLOAD_TYPES)[number];

/** The name that a fern's files are saved under. */
export function stemOf(id: string): string {
  return id.slice(id.lastIndexOf("/") + 1);
}

/** Where things are, below the site's base. */
export const routes = {
  fern: (id: string): string => `/ferns/${id}/`,
  download: (id: string, type: DownloadType): string => `/ferns/${id}/${stemOf(id)}.${type}`,
  article: (id: string): string => `/articles/${id}/`,
  tag: (tag: string): string => `/tags/${slugOf(tag)}/`,
  plate: (name: string): string => `/plates/${name}`,
};

/** "/ferns/" for any of `ferns`, `/ferns` and `ferns/`, and "/" for none. */
export function normaliseBase(base: string): string {
  return `/${base}/`.replace(/\/+/g, "/");
}

/** The address of a path on this site. Anything that does not start with one slash is left alone. */
export function withBase(base: string, path: string): string {
  return /^\/(?!\/)/.test(path) ? normaliseBase(base) + path.slice(1) : path;
}

/** An id for a new entry, which every file system takes as a name. */
export function idFor(title: string): string {
  const slug = [...slugOf(title)].slice(0, 50).join("").replace(/-$/, "") || "fern";
  return /^(con|prn|aux|nul|com\d|lpt\d)$/.test(slug) ? `${slug}-fern` : slug;
}
