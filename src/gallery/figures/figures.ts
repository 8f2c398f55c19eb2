import type { Row } from "../../formats/table.ts";
import { counted, listed } from "../../formats/words.ts";
import type { Affine } from "../../ifs/affine.ts";
import { union } from "../../ifs/geometry/bounds.ts";
import type { Shot } from "../../ifs/geometry/shot.ts";
import { PALETTES } from "../../plates/colour/ink.ts";
import { shotFor, type Drawing, type Subject } from "../../plates/drawing.ts";
import type { FigureFields, Look } from "../entry/schema.ts";
import { checkFigure } from "./checks.ts";
import { FigureFault } from "./fault.ts";
import { machinePanels } from "./machine-panels.ts";
import { openingOf } from "./moving-cells.ts";
import { subjectFor, type Recipe, type Setting } from "./recipe.ts";
import { labelOf, seriesOf, type Series } from "./series.ts";
import type { ShapeName } from "./start-shapes.ts";

/** A figure whose panels are stops on a slider. */
export interface Slider {
  kind: "slider";
  recipe: Recipe;
  series: Series;
  /** Whether each picture is framed by itself. */
  reframe: boolean;
}

/** A figure whose panels are rounds of the copy machine. */
export interface Machine {
  kind: "machine";
  /** Sends the unit square, where the named shapes lie, to the table's coordinates. */
  placement: Affine;
  /** Undefined for an outline of the author's. */
  start?: ShapeName;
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
  /** The live figure that the panel is part of, and its place on that figure's slider. */
  live?: Slider | Machine;
  mark?: number;
  /** Whether the live figure shows this panel until it is touched. */
  isOpening?: boolean;
}

/** What a figure needs to know of a fern. */
export interface Model {
  title: string;
  rows: Row[];
  look: Look;
}

/** Each panel's numbers. A list gives each panel its own value, and a single value serves them all. */
function settingsOf(figure: FigureFields): { settings: Setting[]; names: string[] } {
  const { points, seed, blend, set } = figure;
  const lists = Object.entries({ points, seed, amount: blend?.amount, ...set }).filter(
    (entry): entry is [string, number[]] => entry[1] !== undefined,
  );
  const long = lists.filter(([, values]) => values.length > 1);
  const length = long[0]?.[1].length ?? 1;
  if (long.some(([, values]) => values.length !== length)) {
    throw new FigureFault(
      "has lists of different lengths.",
      "Give each list one value for each panel.",
    );
  }
  const settings = Array.from({ length }, (_, panel) =>
    Object.fromEntries(lists.map(([name, values]) => [name, values[panel] ?? values[0]])),
  );
  return { settings, names: long.map(([name]) => name) };
}

const MAX_REMEMBERED = 2000;
const shots = new Map<string, Shot>();

/** Many panels show one table, and `dev` asks for them all again at every save. */
function rememberedShot(subject: Subject, { view, rotate, stretch, flip }: Look): Shot {
  const look = { view, rotate, stretch, flip };
  const key = JSON.stringify([subject.kind === "family" ? subject : subject.system, look]);
  const shot = shots.get(key) ?? shotFor(subject, look);
  if (shots.size >= MAX_REMEMBERED) shots.clear();
  shots.set(key, shot);
  return shot;
}

function altFor(subject: Subject, models: readonly Model[]): string {
  const names = listed(models.map(({ title }) => title));
  if (subject.kind === "family") return `A frond that mixes the rules of ${names}`;
  if (subject.kind === "anatomy") {
    return `${names}, with the part that each row draws in its own colour`;
  }
  return subject.kind === "chaos"
    ? `${names}, as ${counted(subject.points, "scattered point")}`
    : names;
}

/** A figure's pictures. `modelFor` finds a fern by its id, or the entry's own if given none. */
export function panelsOf(figure: FigureFields, modelFor: (id?: string) => Model): Panel[] {
  const models = figure.family?.map((id) => modelFor(id)) ?? [modelFor(figure.fern)];
  checkFigure(figure, models);
  const target = figure.blend && modelFor(figure.blend.to);
  const look: Look = {
    ...models[0].look,
    ...(figure.family || target ? { view: undefined } : {}),
    ...figure,
  };
  if (figure.start || figure.rounds) return machinePanels(figure, models[0], look);

  const family = models.map(({ rows }) => rows);
  const { anatomy, v = 2, fern } = figure;
  const recipe: Recipe = { system: family[0], target: target?.rows, anatomy, flip: look.flip };
  const { settings, names } = settingsOf(figure);
  const subjects = settings.map((setting): Subject =>
    figure.family
      ? { kind: "family", family, v, seed: setting.seed ?? 1 }
      : subjectFor(recipe, setting),
  );
  const series = seriesOf(settings, names);
  const reframe = Boolean(target && !look.view);
  const live: Slider | undefined = series ? { kind: "slider", recipe, series, reframe } : undefined;
  const opening = series && openingOf(recipe, series);

  const own = subjects.map((subject) => rememberedShot(subject, look));
  // Panels share a frame so that they can be compared, but two blended ferns have no common unit.
  const view = union(own.map((shot) => shot.view));
  return subjects.map((subject, panel) => {
    const shot = target ? own[panel] : { ...own[panel], view };
    const label = labelOf(settings[panel], names) || undefined;
    const alt = figure.alt ?? altFor(subject, models) + (figure.view ? ", in close-up" : "");
    return {
      drawing: { subject, shot, ink: look.color ?? PALETTES.green },
      label,
      isCloseUp: Boolean(look.view),
      alt: label ? `${alt}: ${label}` : alt,
      fern,
      live,
      mark: series?.marks[panel],
      isOpening: panel === opening,
    };
  });
}
