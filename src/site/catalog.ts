// What the Astro pages know of the gallery. `planSite` makes it, and it reaches them as JSON.
import type { Fern, Page } from "../gallery/entry/page.ts";
import type { Panel } from "../gallery/figures/panel.ts";
import type { FileProblem } from "../gallery/file-problem.ts";
import type { SiteSettings } from "../gallery/settings/site.ts";
import type { LocaleData } from "../language/locale.ts";
import type { Target } from "./addresses.ts";

/** A prerendered image. Paths start from the gallery's home page. */
export interface Image extends Panel {
  /** Smallest first. */
  sources: { path: string; width: number }[];
  width: number;
  height: number;
  /** Drawn for a dark ground. */
  pale: boolean;
}

/** What planning adds to a page, or replaces in it. */
export interface PageAssets {
  /** The name of the module that holds its figures, if it has any. */
  figures: string | undefined;
  /** The path of the link preview. */
  preview?: string;
  /** The name of the module that holds its prose. */
  prose: string;
  /** Left out of the catalog: only its own page loads it. */
  content: undefined;
  hasMaths: boolean;
}

export type CatalogPage = Omit<Page, keyof PageAssets> & PageAssets;

export interface CatalogArticle extends CatalogPage {
  /** The name of a module that holds only its first figure, if it has any. */
  cover: string | undefined;
}

export interface CatalogFern extends Omit<Fern, keyof PageAssets>, PageAssets {
  plate: Image;
  /** The plate with each part in its own colour. */
  anatomy: Image;
  /** The path of the plate as a PNG. */
  download: string;
  /** The name of the module that holds the programs that draw it. */
  listings: string;
  /** The ids of the most similar ferns. */
  similar: string[];
}

/** Highlighted source code. */
export interface Listing {
  id: string;
  label: string;
  html: string;
}

/** A file of the whole site. */
export interface Icon {
  rel: string;
  path: string;
  type: string;
}

export interface NavLink {
  label: string;
  target: Target;
}

/** What the owner puts round every page. */
export interface CatalogSurround {
  icons: Icon[];
  logo?: { target: Target; width?: number; height?: number };
  nav: NavLink[];
  footer: NavLink[];
  /** The path of content/custom.css. */
  stylesheet?: string;
  headHtml?: string;
}

export interface Catalog {
  settings: SiteSettings;
  locale: LocaleData;
  surround: CatalogSurround;
  ferns: CatalogFern[];
  articles: CatalogArticle[];
  /** Those of content/pages/. */
  pages: CatalogPage[];
  /** The id of the fern on the home page. */
  featured?: string;
  /** The path of the link preview for pages that have none of their own. */
  preview?: string;
  /** The path of the words that a search looks through. */
  searchIndex: string;
  /** For each region of our own source, the name of the module that holds its listing. */
  regions: Record<string, string>;
  /** Where the ferns' entries lie in the project. */
  fernFolder: string;
  /** Whether the gallery is the whole site, and so has a sitemap of its own. */
  isStandalone: boolean;
  /** Empty except in `dev`. */
  problems: FileProblem[];
}
