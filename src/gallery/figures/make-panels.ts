// From a figure's keys to its panels. To add a kind of figure, give it keys in schema.ts, say in
// check-figure.ts which keys they clash with, and choose its `-panels.ts` file here.
import type { Locale } from "../../language/locale.ts";
import type { FigureFields, Look } from "../front-matter/schema.ts";
import type { Memo } from "../memo.ts";
import { attractorPanels } from "./attractor-panels.ts";
import { checkFigure } from "./check-figure.ts";
import { machinePanels } from "./machine-panels.ts";
import type { Figure, FigureFern } from "./panel.ts";

/** `findFern` finds a fern by its id, or the entry's own if given none. Throws at a fault. */
export function makeFigure(
  figure: FigureFields,
  findFern: (id?: string) => FigureFern,
  locale: Locale,
  memo: Memo,
): Figure {
  const ferns = figure.family?.map((id) => findFern(id)) ?? [findFern(figure.fern)];
  checkFigure(figure, ferns);
  const blendTarget = figure.blend && findFern(figure.blend.to);

  const inheritedLook = { ...ferns[0].look };
  // One fern's view need not hold a mixture of it with others.
  if (figure.family || blendTarget) inheritedLook.view = undefined;
  const look: Look = { ...inheritedLook, ...figure };

  const isMachine = figure.start || figure.rounds;
  const framePanels = isMachine
    ? machinePanels(figure, ferns[0], look, locale)
    : attractorPanels(figure, ferns, look, locale, blendTarget);
  const inputs = ["panels", figure, ferns, blendTarget, locale];
  return { inputs, panels: () => memo.get(inputs, framePanels) };
}
