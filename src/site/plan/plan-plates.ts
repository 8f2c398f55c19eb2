// Which plates, figures and link previews the pages need, and at what sizes.
import type { Fern, Page } from "../../gallery/entry/page.ts";
import { describeSubject } from "../../gallery/figures/attractor-panels.ts";
import { openingOf, type Panel } from "../../gallery/figures/panel.ts";
import { routes } from "../../gallery/routes.ts";
import { sizeFor } from "../../ifs/geometry/shot.ts";
import type { Locale } from "../../language/locale.ts";
import { isPale, PALETTES } from "../../plates/colour/ink.ts";
import type { Drawing, Subject } from "../../plates/drawing.ts";
import {
  downloadName,
  drawingJob,
  previewName,
  webName,
  type Job,
} from "../../plates/files/job.ts";
import type { CatalogFern, Image } from "../catalog.ts";
import type { CachedFile } from "./plan-files.ts";

// Longer sides, in pixels. Each smaller size is for a screen of half the density, or a thumbnail.
const PLATE_SIDES = [360, 720, 1440];
const ANATOMY_SIDES = [400, 800];
const FIGURE_SIDES = [560, 1120];
const LIVE_SIDES = [480, 960];
const PANEL_SIDES = [360, 720];

/** A live figure shows one panel large. The browser draws any other that it needs at that size. */
function sidesFor({ live, isOpening, drawing }: Panel, panelCount: number): number[] {
  if (panelCount === 1) return FIGURE_SIDES;
  if (!live || drawing.subject.kind === "chaos") return PANEL_SIDES;
  return isOpening ? LIVE_SIDES : PANEL_SIDES.slice(0, 1);
}

/** Shrinking an image of dots would wash them out, so it has one size, between the usual two. */
function chaosSide([smallest]: number[]): number {
  return Math.round((4 * smallest) / 3);
}

export function plateDrawingOf({ rows, shot, ink }: Fern): Drawing {
  return { subject: { kind: "exact", system: rows }, shot, ink };
}

/** What stands for an article in its link preview: the panel that its first figure opens on. */
export function coverDrawingOf({ figures }: Page): Drawing | undefined {
  const [first] = Object.values(figures);
  return openingOf(first?.panels() ?? [])?.drawing;
}

/** Each method adds the files of some images, and returns what the catalog says of them. */
export class PlatePlan {
  /** By the path at which each is published. */
  readonly files = new Map<string, CachedFile>();

  /** Returns the file's path. */
  #publish(job: Job, name: string): string {
    const path = routes.plate(name);
    this.files.set(path, { job, name });
    return path;
  }

  #addImage(
    owner: string,
    panel: Panel,
    usualSides: number[],
    { withDownload = false } = {},
  ): Image & { download?: string } {
    const { drawing } = panel;
    const sides = drawing.subject.kind === "chaos" ? [chaosSide(usualSides)] : usualSides;
    const job = drawingJob(owner, drawing, { kind: "web", sides, withDownload });
    const [width, height] = sizeFor(drawing.shot, Math.max(...sides));
    const sources = sides.map((side) => ({
      path: this.#publish(job, webName(job.key, side)),
      width: sizeFor(drawing.shot, side)[0],
    }));
    const download = withDownload ? this.#publish(job, downloadName(job.key)) : undefined;
    return { ...panel, sources, width, height, pale: isPale(drawing.ink), download };
  }

  /** Returns the path of the link preview. */
  addPreview(owner: string, drawing: Drawing, title: string, subtitle: string): string {
    const job = drawingJob(owner, drawing, { kind: "preview", title, subtitle });
    return this.#publish(job, previewName(job.key));
  }

  addFigures({ file, figures }: Page): Record<string, Image[]> {
    const addPanels = (panels: Panel[]): Image[] =>
      panels.map((panel) => this.#addImage(file, panel, sidesFor(panel, panels.length)));
    return Object.fromEntries(
      Object.entries(figures).map(([name, figure]) => [name, addPanels(figure.panels())]),
    );
  }

  /** Adds the images that every fern's page has. */
  addFern(fern: Fern, locale: Locale): Pick<CatalogFern, "plate" | "anatomy" | "download"> {
    const { file, title, alt, rows: system, shot } = fern;
    const platePanel: Panel = { drawing: plateDrawingOf(fern), alt };
    const anatomy: Subject = { kind: "anatomy", system };
    const anatomyPanel: Panel = {
      drawing: { subject: anatomy, shot, ink: PALETTES.green },
      alt: describeSubject(anatomy, [title], locale),
    };

    const { download, ...plate } = this.#addImage(file, platePanel, PLATE_SIDES, {
      withDownload: true,
    });
    return {
      plate,
      download: download!,
      anatomy: this.#addImage(file, anatomyPanel, ANATOMY_SIDES),
    };
  }
}
