import { counted } from "../../formats/words.ts";
import type { Fern, Page } from "../../gallery/entry/page.ts";
import type { Panel } from "../../gallery/figures/figures.ts";
import { routes } from "../../gallery/routes.ts";
import { sizeFor } from "../../ifs/geometry/shot.ts";
import { isPale, PALETTES } from "../../plates/colour/ink.ts";
import type { Drawing } from "../../plates/drawing.ts";
import { downloadName, jobFor, previewName, webName, type Job } from "../../plates/files/job.ts";
import type { CatalogFern, Image } from "../catalog.ts";

// Longer sides, in pixels. Each smaller size is for a screen of half the density, or a thumbnail.
const PLATE_SIDES = [360, 720, 1600];
const ANATOMY_SIDES = [480, 960];
const FIGURE_SIDES = [560, 1120];
const LIVE_SIDES = [480, 960];
const PANEL_SIDES = [360, 720];
const STAGE_POINTS = [1e3, 1e4, 1e5, 1e6];

/** A live figure shows one panel large. The browser draws any other that it needs at that size. */
function sidesFor({ live, isOpening, drawing }: Panel, panels: number): number[] {
  if (panels === 1) return FIGURE_SIDES;
  if (!live || drawing.subject.kind === "chaos") return PANEL_SIDES;
  return isOpening ? LIVE_SIDES : PANEL_SIDES.slice(0, 1);
}

export function plateOf({ rows, shot, ink }: Fern): Drawing {
  return { subject: { kind: "exact", system: rows }, shot, ink };
}

/** What stands for an article in a link preview: its first picture that shows a fern. */
export function coverOf({ figures }: Page): Drawing | undefined {
  const drawings = Object.values(figures).flatMap((panels) => panels[0]?.drawing ?? []);
  return drawings.find(({ subject }) => subject.kind !== "copies");
}

/** Decides which pictures the pages need, and collects the jobs that will make them. */
export class Illustrator {
  readonly jobs: Job[] = [];

  #image(
    owner: string,
    panel: Panel,
    allSides: number[],
    withDownload = false,
  ): Image & { key: string } {
    const { drawing } = panel;
    // Shrinking a picture of dots would wash them out, so it is drawn at one size, in between.
    const sides =
      drawing.subject.kind === "chaos" ? [(4 * allSides[0]) / 3].map(Math.round) : allSides;
    const job = jobFor(owner, drawing, { kind: "web", sides, withDownload });
    this.jobs.push(job);
    const [width, height] = sizeFor(drawing.shot, Math.max(...sides));
    const sources = sides.map((side) => ({
      path: routes.plate(webName(job.key, side)),
      width: sizeFor(drawing.shot, side)[0],
    }));
    return { ...panel, key: job.key, sources, width, height, pale: isPale(drawing.ink) };
  }

  preview(owner: string, drawing: Drawing, title: string, subtitle: string): string {
    const job = jobFor(owner, drawing, { kind: "preview", title, subtitle });
    this.jobs.push(job);
    return routes.plate(previewName(job.key));
  }

  figures({ file, figures }: Page): Record<string, Image[]> {
    const imagesOf = (panels: Panel[]): Image[] =>
      panels.map((panel) => this.#image(file, panel, sidesFor(panel, panels.length)));
    return Object.fromEntries(
      Object.entries(figures).map(([name, panels]) => [name, imagesOf(panels)]),
    );
  }

  plates(fern: Fern): Pick<CatalogFern, "plate" | "anatomy" | "stages" | "download"> {
    const { file, title, alt, rows: system, shot, ink } = fern;
    const plate = this.#image(file, { drawing: plateOf(fern), alt }, PLATE_SIDES, true);
    const anatomy: Panel = {
      drawing: { subject: { kind: "anatomy", system }, shot, ink: PALETTES.green },
      alt: `${title}, with the part that each row draws in its own colour`,
    };
    const stage = (points: number): Panel => ({
      drawing: { subject: { kind: "chaos", system, points, seed: 1 }, shot, ink },
      alt: `${title}, as ${counted(points, "scattered point")}`,
      label: counted(points, "point"),
    });
    return {
      plate,
      download: routes.plate(downloadName(plate.key)),
      anatomy: this.#image(file, anatomy, ANATOMY_SIDES),
      stages: STAGE_POINTS.map((points) => this.#image(file, stage(points), PANEL_SIDES)),
    };
  }
}
