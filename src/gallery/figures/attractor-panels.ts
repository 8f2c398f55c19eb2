// Figures that show an attractor: exactly, by the chaos game, as its anatomy, or as a family's
// V-variable mixture. Where the panels differ by a number, a slider runs through them.
import { union } from "../../ifs/geometry/bounds.ts";
import type { Shot } from "../../ifs/geometry/shot.ts";
import type { Locale } from "../../language/locale.ts";
import { PALETTES } from "../../plates/colour/ink.ts";
import { shotFor, type Subject } from "../../plates/drawing.ts";
import type { FigureFields, Look } from "../front-matter/schema.ts";
import { FigureError } from "./figure-error.ts";
import { panelLabel } from "./labels.ts";
import { openingPanelOf } from "./moving-cells.ts";
import { askedOpening } from "./opening.ts";
import type { FigureFern, Panel, Slider } from "./panel.ts";
import { subjectFor, type PanelSetting, type Recipe } from "./recipe.ts";
import { seriesOf } from "./series.ts";

/** A list gives each panel its own value, and a single value serves them all. */
function panelSettings(figure: FigureFields): { settings: PanelSetting[]; varyingNames: string[] } {
  const { points, seed, blend, set } = figure;
  const lists = Object.entries({ points, seed, amount: blend?.amount, ...set }).filter(
    (entry): entry is [string, number[]] => entry[1] !== undefined,
  );
  const varying = lists.filter(([, values]) => values.length > 1);
  const lengths = new Set(varying.map(([, values]) => values.length));
  if (lengths.size > 1) {
    throw new FigureError(
      "has lists of different lengths.",
      "Give each list one value for each panel.",
    );
  }
  const [panelCount = 1] = lengths;
  const settings = Array.from({ length: panelCount }, (_, panel) =>
    Object.fromEntries(lists.map(([name, values]) => [name, values[panel] ?? values[0]])),
  );
  return { settings, varyingNames: varying.map(([name]) => name) };
}

/** With one view, the panels can be compared. */
function withSharedView(shots: readonly Shot[]): Shot[] {
  const view = union(shots.map((shot) => shot.view));
  return shots.map((shot) => ({ ...shot, view }));
}

/** The alt text of a panel that shows a subject drawn from the ferns with these titles. */
export function describeSubject(subject: Subject, titles: string[], { t, list }: Locale): string {
  const title = list(titles);
  switch (subject.kind) {
    case "family":
      return t("alt.family", { titles: title });
    case "anatomy":
      return t("alt.anatomy", { title });
    case "chaos":
      return t("alt.chaos", { title, count: subject.points });
    default:
      return title;
  }
}

/** `ferns` holds the figure's family, or else its one fern. Throws at a fault, and frames later. */
export function attractorPanels(
  figure: FigureFields,
  ferns: readonly FigureFern[],
  look: Look,
  locale: Locale,
  blendTarget?: FigureFern,
): () => Panel[] {
  const { anatomy, v = 2 } = figure;
  const family = ferns.map(({ rows }) => rows);
  const recipe: Recipe = { system: family[0], target: blendTarget?.rows, anatomy, flip: look.flip };
  const { settings, varyingNames } = panelSettings(figure);
  const subjects = settings.map((setting): Subject => {
    if (figure.family) return { kind: "family", family, v, seed: setting.seed ?? 1 };
    return subjectFor(recipe, setting);
  });

  const series = seriesOf(settings, varyingNames);
  const stopName = series?.names.find((name) => name !== "seed");
  const asked = askedOpening(figure.opens, stopName ? settings.map((each) => each[stopName]) : []);
  const reframe = Boolean(blendTarget && !look.view);
  const live: Slider | undefined = series ? { kind: "slider", recipe, series, reframe } : undefined;
  const titles = ferns.map(({ title }) => title);
  const describe = (subject: Subject): string => {
    const words = describeSubject(subject, titles, locale);
    return figure.view ? locale.t("alt.close-up", { subject: words }) : words;
  };
  return () => {
    const openingPanel = asked ?? (series && openingPanelOf(recipe, series));
    const ownShots = subjects.map((subject) => shotFor(subject, look));
    // Two blended ferns have no common unit, so no one view suits every panel.
    const shots = blendTarget ? ownShots : withSharedView(ownShots);
    return subjects.map((subject, panel) => {
      const label = panelLabel(settings[panel], varyingNames, locale) || undefined;
      const alt = figure.alt ?? describe(subject);
      return {
        drawing: { subject, shot: shots[panel], ink: look.color ?? PALETTES.green },
        label,
        isCloseUp: Boolean(look.view),
        alt: label ? `${alt}: ${label}` : alt,
        fern: figure.fern,
        live,
        mark: series?.marks[panel],
        isOpening: panel === openingPanel,
      };
    });
  };
}
