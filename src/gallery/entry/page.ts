// Turns an entry into a page, by resolving its figures and links against the rest of the gallery.
import { error, hasErrors, type Problem } from "../../formats/problem.ts";
import type { Row, Weighting } from "../../formats/table.ts";
import { quoted } from "../../formats/words.ts";
import { frondRoles } from "../../ifs/frond/frond.ts";
import type { Framing } from "../../ifs/geometry/framing.ts";
import type { Shot } from "../../ifs/geometry/shot.ts";
import { directionOfLanguage, directionOfText, type Direction } from "../../language/direction.ts";
import { PALETTES, type Ink } from "../../plates/colour/ink.ts";
import { addressProblems } from "../address-problems.ts";
import { FigureError } from "../figures/figure-error.ts";
import { makeFigure } from "../figures/make-panels.ts";
import type { Figure, FigureFern } from "../figures/panel.ts";
import { problemsIn, type FileProblem } from "../file-problem.ts";
import { pageFieldsOf, type FigureFields, type PageFields } from "../front-matter/schema.ts";
import type { GalleryIndex } from "../gallery-index.ts";
import type { PictureUse } from "../links/linked-files.ts";
import { linkProse, type LinkedProse } from "../links/linked-prose.ts";
import { fernFault } from "../links/references.ts";
import { Memo } from "../memo.ts";
import { plainTextOf } from "../prose/plain-text.ts";
import { routes } from "../routes.ts";
import type { Entry } from "./entry.ts";
import { drawableTable } from "./head.ts";

/** An entry with no errors, and with everything that it refers to resolved. */
export interface Page extends Omit<PageFields, "figures"> {
  id: string;
  file: string;
  /** The direction of its own words. */
  dir: Direction;
  /** When it was published, if its date has a time of day. */
  instant?: string;
  content: LinkedProse;
  figures: Record<string, Figure>;
}

export interface Fern extends Page {
  alt: string;
  rows: Row[];
  /** What to call each row: the author's names or, if there are none, its role in a frond. */
  parts: (string | undefined)[];
  weighting: Weighting;
  ink: Ink;
  shot: Shot;
  framing: Framing;
  dimension: number | null;
}

/** Stops a figure whose fern has errors of its own, which are reported in that fern's file. */
class BrokenFernError extends Error {}

const NO_FIGURE: Figure = { inputs: [], panels: () => [] };

/** The fern that a figure in `entry` names, or the entry's own if it names none. */
function findFigureFern(entry: Entry, id: string | undefined, index: GalleryIndex): FigureFern {
  const fault = fernFault(entry, id, index);
  if (fault) throw new FigureError(`cannot be drawn. ${fault.message}`, fault.fix);
  const fern = id === undefined ? entry : index.entries.get(routes.fern(id));
  const table = fern && drawableTable(fern);
  if (!table || !fern.fields.values) throw new BrokenFernError();
  return { title: fern.fields.values.title, rows: table.rows, look: fern.look };
}

/** A figure that cannot be drawn has no panels, and its error is added to `problems`. */
function resolveFigures(
  entry: Entry,
  index: GalleryIndex,
  problems: Problem[],
  memo: Memo,
): Page["figures"] {
  const tryFigure = (name: string, figure: FigureFields): Figure => {
    try {
      return makeFigure(figure, (id) => findFigureFern(entry, id, index), entry.locale, memo);
    } catch (cause) {
      if (cause instanceof BrokenFernError) return NO_FIGURE;
      if (!(cause instanceof FigureError)) throw cause;
      const line = entry.fields.lineOf("figures", name);
      problems.push(error(line, `Figure ${quoted(name)} ${cause.message}`, cause.fix));
      return NO_FIGURE;
    }
  };
  const figures = Object.entries(entry.fields.values?.figures ?? {});
  return Object.fromEntries(figures.map(([name, figure]) => [name, tryFigure(name, figure)]));
}

/** Its language's direction or, if it names none, that of most of its words. */
function directionOf({ lang, title, description }: PageFields, entry: Entry): Direction {
  if (lang) return directionOfLanguage(lang);
  const words = [title, description, plainTextOf(entry.prose.tree)].join(" ");
  return directionOfText(words) ?? entry.locale.dir;
}

/** Resolves an entry's figures and links. There is no page if any problem is an error. */
export function pageOf(
  entry: Entry,
  index: GalleryIndex,
  memo = new Memo(),
): { page?: Page; pictures: PictureUse[]; problems: FileProblem[] } {
  const ownProblems = [...entry.problems, ...addressProblems(entry, index)];
  const figures = resolveFigures(entry, index, ownProblems, memo);
  const { problems: linkProblems, ...content } = linkProse(entry, index);
  const problems = [...problemsIn(entry, ownProblems), ...linkProblems];
  const { pictures } = content;
  if (hasErrors(problems) || !entry.fields.values) return { pictures, problems };
  const { id, file, instant } = entry;
  const fields = pageFieldsOf(entry.fields.values);
  const dir = directionOf(fields, entry);
  return { page: { id, file, dir, instant, ...fields, figures, content }, pictures, problems };
}

function partNames(rows: Row[], { look, locale }: Entry): Fern["parts"] {
  const typedNames = rows.map(({ part }) => part);
  if (typedNames.some(Boolean)) return typedNames;
  return frondRoles(rows, look.flip)?.map((role) => locale.t(`part.${role}`)) ?? typedNames;
}

/** A fern's page, with its table and all that its plate needs. */
export function fernOf(page: Page, entry: Entry): Fern | undefined {
  const { values } = entry.fields;
  if (!entry.measured || !values) return undefined;
  const { table, framing, dimension, shot } = entry.measured;
  const { rows, weighting } = table;
  const ink = values.color ?? PALETTES.green;
  const alt = values.alt ?? [page.title, page.description].filter(Boolean).join(": ");
  const parts = partNames(rows, entry);
  return { ...page, alt, ink, shot, framing, dimension, rows, parts, weighting };
}
