import { FigureFault } from "../../gallery/figures/fault.ts";
import type { Slider } from "../../gallery/figures/figures.ts";
import {
  movingCells,
  printed,
  printedRows,
  type MovingCell,
} from "../../gallery/figures/moving-cells.ts";
import { subjectFor } from "../../gallery/figures/recipe.ts";
import { labelHtml, labelOf, settingAt } from "../../gallery/figures/series.ts";
import type { System } from "../../ifs/affine.ts";
import { cameraOf } from "../../ifs/geometry/shot.ts";
import type { Drawing, Subject } from "../../plates/drawing.ts";
import { LiveFrame } from "./live-frame.ts";
import type { Behaviour } from "./load-on-touch.ts";

/** How long the slider must rest before the draft gives way to a finished picture. */
const REST_MS = 120;

/** One number on a slider, which moves the table, the formula and the picture together. */
export class SliderFigure implements Behaviour {
  readonly #figure: HTMLElement;
  readonly #slider: Slider;
  readonly #opening: Drawing;
  readonly #frame: LiveFrame;
  readonly #cells: MovingCell[];
  /** Counts the moves, so that a drawing can tell when it is out of date. */
  #moves = 0;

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
    const label = labelOf(setting, series.names);
    this.#frame.setPlace(place, label, labelHtml(label));
    this.#moves++;
    try {
      const subject = subjectFor(recipe, setting);
      this.#print(printedRows(recipe, subject.system));
      this.#draw(subject);
    } catch (cause) {
      // Two tables with attractors can have one between them that has none.
      if (!(cause instanceof FigureFault)) throw cause;
      this.#frame.worker.cancel();
      this.#figure.removeAttribute("aria-busy");
      this.#frame.say("There is no picture here, because the maps no longer shrink.");
    }
  }

  #print(system: System): void {
    for (const { row, column, places } of this.#cells) {
      for (const cell of this.#figure.querySelectorAll(`[data-cell=${column}${row + 1}]`)) {
        cell.textContent = printed(system[row][column], places);
      }
    }
  }

  async #draw(subject: Subject): Promise<void> {
    const frame = this.#frame;
    const move = this.#moves;
    const { shot } = this.#opening;
    const isDots = subject.kind === "chaos";
    // Dots are a pixel each, so they are drawn at the size of the panels, to look as those do.
    const [width, height] = ["width", "height"].map((side) =>
      Number(frame.image.getAttribute(side)),
    );
    const camera =
      isDots && !this.#slider.reframe ? cameraOf(shot, width, height) : frame.cameraFor(shot);
    const request = {
      drawing: { ...this.#opening, subject },
      camera,
      reframe: this.#slider.reframe,
    };

    this.#figure.setAttribute("aria-busy", "true");
    // A draft, then the picture proper, then better ones for as long as any grain shows.
    for (let pass = isDots ? 1 : 0; ; pass++) {
      const picture = await frame.worker.draw({ ...request, draft: pass === 0, refine: pass > 1 });
      if (picture) frame.show(picture);
      if (pass === 0) await new Promise((resolve) => setTimeout(resolve, REST_MS));
      if (move !== this.#moves) return;
      if (!picture) break;
    }
    this.#figure.removeAttribute("aria-busy");
  }
}
