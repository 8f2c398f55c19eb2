import type { Fern, Page } from "../gallery/entry/page.ts";
import type { Settings } from "../gallery/entry/schema.ts";
import type { Panel } from "../gallery/figures/figures.ts";
import type { FileProblem } from "../gallery/file-problem.ts";
import type { Region } from "../gallery/regions.ts";

/** A prerendered picture. Paths are below the site's base. */
export interface Image extends Panel {
  /** Smallest first. */
  sources: { path: string; width: number }[];
  width: number;
  height: number;
  /** Drawn for a dark ground. */
  pale: boolean;
}

export interface Illustrated {
  figures: Record<string, Image[]>;
  /** The path of the link preview. */
  preview?: string;
  /** The name of the staged prose. */
  prose: string;
  /** It is staged apart, and loaded only by its own page. */
  content: undefined;
  hasMaths: boolean;
}

export type CatalogPage = Omit<Page, keyof Illustrated> & Illustrated;

export interface CatalogFern extends Omit<Fern, keyof Illustrated>, Illustrated {
  plate: Image;
  anatomy: Image;
  /** The chaos game, after more and more points. */
  stages: Image[];
  download: string;
  /** The ids of the most similar ferns. */
  similar: string[];
}

/** All that the pages know. */
export interface Catalog {
  settings: Settings;
  ferns: CatalogFern[];
  articles: CatalogPage[];
  featured?: string;
  preview?: string;
  regions: Record<string, Region>;
  hasStylesheet: boolean;
  /** Empty but in `dev`. */
  problems: FileProblem[];
}
