// What the Astro pages know of the gallery. `planSite` makes it, and it reaches them as JSON.
import type { Fern, Page } from "../gallery/entry/page.ts";
import type { Panel } from "../gallery/figures/panel.ts";
import type { FileProblem } from "../gallery/file-problem.ts";
import type { SiteSettings } from "../gallery/front-matter/schema.ts";
import type { Region } from "../gallery/regions.ts";

/** A prerendered image. Paths are below the site's base. */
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
  figures: Record<string, Image[]>;
  /** The path of the link preview. */
  preview?: string;
  /** The name of the staged prose. */
  prose: string;
  /** Left out of the catalog: prose is staged apart, and loaded only by its own page. */
  content: undefined;
  hasMaths: boolean;
}

export type CatalogPage = Omit<Page, keyof PageAssets> & PageAssets;

export interface CatalogFern extends Omit<Fern, keyof PageAssets>, PageAssets {
  plate: Image;
  /** The plate with each part in its own colour. */
  anatomy: Image;
  /** The chaos game, after more and more points. */
  stages: Image[];
  /** The path of the plate as a PNG. */
  download: string;
  /** The ids of the most similar ferns. */
  similar: string[];
}

export interface Catalog {
  settings: SiteSettings;
  ferns: CatalogFern[];
  articles: CatalogPage[];
  /** The id of the fern on the home page. */
  featured?: string;
  /** The path of the link preview for pages that have none of their own. */
  preview?: string;
  regions: Record<string, Region>;
  /** Whether the gallery has a content/custom.css. */
  hasStylesheet: boolean;
  /** Empty except in `dev`. */
  problems: FileProblem[];
}
