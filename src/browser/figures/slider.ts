import { FigureError } from "../../gallery/figures/figure-error.ts";
import { panelLabel } from "../../gallery/figures/labels.ts";
import {
  formatCell,
  movingCells,
  printedRows,
  type MovingCell,
} from "../../gallery/figures/moving-cells.ts";
import type { Slider } from "../../gallery/figures/panel.ts";
import { subjectFor } from "../../gallery/figures/recipe.ts";
import { settingAt } from "../../gallery/figures/series.ts";
import type { System } from "../../ifs/affine.ts";
import type { Camera } from "../../ifs/geometry/camera.ts";
import { cameraOf } from "../../ifs/geometry/shot.ts";
import type { Drawing, Subject } from "../../plates/drawing.ts";
import { sleep } from "../animation.ts";
import { declaredSizeOf } from "../canvas.ts";
import { pageLocale, t } from "../locale.ts";
import { LiveFrame, type LiveFigure } from "./live-frame.ts";

/** How long the slider must rest before the draft gives way to a final image. */
const DEBOUNCE_MS = 120;

type Pass = "draft" | "final" | "refinement";

/** One number on a slider, which moves the table and the image together. */
export class SliderFigure implements LiveFigure {
  readonly #figure: HTMLElement;
  readonly #slider: Slider;
  /** The prerendered drawing that the figure opens on. */
  readonly #opening: Drawing;
  readonly #frame: LiveFrame;
  readonly #cells: MovingCell[];
  /** Lets a drawing under way tell when it is out of date. */
  #moveCount = 0;

  constructor(figure: HTMLElement, slider: Slider, opening: Drawing) {
    this.#figure = figure;
    this.#slider = slider;
    this.#opening = opening;
    this.#frame = new LiveFrame(figure);
    this.#cells = movingCells(slider.recipe, slider.series);
  }

  moveTo(place: number): void {
    const { recipe, series } = this.#slider;
    const setting = settingAt(series, place);
    this.#frame.setPlace(place, panelLabel(setting, series.names, pageLocale()));
    this.#moveCount++;
    try {
      const subject = subjectFor(recipe, setting);
      this.#updateCells(printedRows(recipe, subject.system));
      this.#draw(subject);
    } catch (cause) {
      // Two tables with attractors can have one between them that has none.
      if (!(cause instanceof FigureError)) throw cause;
      this.#frame.worker.cancel();
      this.#frame.isBusy = false;
      this.#frame.setStatus(t("live.no-picture"));
    }
  }

  #updateCells(system: System): void {
    for (const { row, column, places } of this.#cells) {
      for (const cell of this.#figure.querySelectorAll(`[data-cell=${column}${row + 1}]`)) {
        cell.textContent = formatCell(system[row][column], places);
      }
    }
  }

  #cameraFor(subject: Subject): Camera {
    const { shot } = this.#opening;
    if (subject.kind !== "chaos" || this.#slider.reframe) return this.#frame.cameraFor(shot);
    // Dots are a pixel each, so they are drawn at the size of the panels, to look as those do.
    return cameraOf(shot, ...declaredSizeOf(this.#frame.prerendered));
  }

  /** A draft, then the image proper, then better ones for as long as any grain shows. */
  async #draw(subject: Subject): Promise<void> {
    const frame = this.#frame;
    const moveCount = this.#moveCount;
    const request = {
      drawing: { ...this.#opening, subject },
      camera: this.#cameraFor(subject),
      reframe: this.#slider.reframe,
    };

    frame.isBusy = true;
    let pass: Pass = subject.kind === "chaos" ? "final" : "draft";
    while (true) {
      const options = { draft: pass === "draft", refine: pass === "refinement" };
      const image = await frame.worker.draw({ ...request, ...options });
      if (image) frame.show(image);
      if (pass === "draft") await sleep(DEBOUNCE_MS);
      const hasMovedOn = moveCount !== this.#moveCount;
      if (hasMovedOn) return;
      if (!image) break;
      pass = pass === "draft" ? "final" : "refinement";
    }
    frame.isBusy = false;
  }
}
