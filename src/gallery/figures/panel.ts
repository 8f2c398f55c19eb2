// A figure is a row of panels. A live one also has what a browser needs to draw between them.
import type { Row } from "../../formats/table.ts";
import type { Affine } from "../../ifs/affine.ts";
import type { Drawing } from "../../plates/drawing.ts";
import type { Look } from "../front-matter/schema.ts";
import type { Recipe } from "./recipe.ts";
import type { Series } from "./series.ts";
import type { ShapeName } from "./start-shapes.ts";

/** A figure whose panels are stops on a slider. */
export interface Slider {
  kind: "slider";
  recipe: Recipe;
  series: Series;
  /** Whether each position of the slider gets a view of its own. */
  reframe: boolean;
}

/** A figure whose panels are rounds of the copy machine. */
export interface Machine {
  kind: "machine";
  /** Sends the unit square, where the named shapes lie, to the table's coordinates. */
  placement: Affine;
  /** Undefined for an outline of the author's. */
  start?: ShapeName;
  /** The last round that the slider reaches. */
  last: number;
  /** How many copies each round makes. */
  copies: number;
}

export interface Panel {
  drawing: Drawing;
  /** What sets this panel apart from its neighbours. */
  label?: string;
  alt: string;
  isCloseUp?: boolean;
  /** The id of the fern whose rows these are, unless it is the entry's own. */
  fern?: string;
  /** The live figure that the panel is part of. */
  live?: Slider | Machine;
  /** The panel's position on that figure's slider. */
  mark?: number;
  /** Whether the live figure shows this panel until it is touched. */
  isOpening?: boolean;
}

/** A figure that has been checked. Framing its panels is slow, so that waits until they are needed. */
export interface Figure {
  /** All that its panels depend on. */
  inputs: unknown[];
  panels(): Panel[];
}

/** What a figure needs to know of a fern. */
export interface FigureFern {
  title: string;
  rows: Row[];
  look: Look;
}

/** The panel that stands for a figure: the one that it opens on if it is live, or else its first. */
export function openingOf<Shown extends Panel>(panels: readonly Shown[]): Shown | undefined {
  return panels.find(({ isOpening }) => isOpening) ?? panels.at(0);
}
