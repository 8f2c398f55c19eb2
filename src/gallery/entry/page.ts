import { error, hasErrors, type Problem } from "../../formats/problem.ts";
import type { Row, Weighting } from "../../formats/table.ts";
import { quoted } from "../../formats/words.ts";
import type { Framing } from "../../ifs/geometry/framing.ts";
import type { Shot } from "../../ifs/geometry/shot.ts";
import type { Ink } from "../../plates/colour/ink.ts";
import { FigureFault } from "../figures/fault.ts";
import { panelsOf, type Model, type Panel } from "../figures/figures.ts";
import { problemsIn, type FileProblem } from "../file-problem.ts";
import { linkProse, type LinkedProse, type PictureUse } from "../links/linked-prose.ts";
import { fernFault, type Surroundings } from "../links/references.ts";
import { routes } from "../routes.ts";
import type { Entry } from "./entry.ts";
import type { PageFields } from "./schema.ts";

/** An entry with no errors, and with everything that it refers to resolved. */
export interface Page extends Omit<PageFields, "figures"> {
  id: string;
  file: string;
  content: LinkedProse;
  figures: Record<string, Panel[]>;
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

/** Stops a figure whose fern has errors of its own, which are reported there. */
class BrokenFern extends Error {}

function figuresOf(entry: Entry, surroundings: Surroundings, problems: Problem[]): Page["figures"] {
  const modelFor = (id?: string): Model => {
    const fault = fernFault(entry, id, surroundings);
    if (fault) throw new FigureFault(`cannot be drawn. ${fault[0]}`, fault[1]);
    const fern = id === undefined ? entry : surroundings.entries.get(routes.fern(id));
    if (!fern?.specimen || !fern.fields.values) throw new BrokenFern();
    return { title: fern.fields.values.title, rows: fern.specimen.table.rows, look: fern.look };
  };
  const figures = Object.entries(entry.fields.values?.figures ?? {}).map(([name, figure]) => {
    try {
      return [name, panelsOf(figure, modelFor)];
    } catch (cause) {
      if (cause instanceof FigureFault) {
        problems.push(
          error(
            entry.fields.lineOf("figures", name),
            `Figure ${quoted(name)} ${cause.message}`,
            cause.fix,
          ),
        );
      } else if (!(cause instanceof BrokenFern)) throw cause;
      return [name, []];
    }
  });
  return Object.fromEntries(figures);
}

/** Sets an entry among the others. There is no page if any problem is an error. */
export function pageOf(
  entry: Entry,
  surroundings: Surroundings,
): { page?: Page; pictures: PictureUse[]; problems: FileProblem[] } {
  const own = [...entry.problems];
  const figures = figuresOf(entry, surroundings, own);
  const { problems: inProse, ...content } = linkProse(entry, surroundings);
  const problems = [...problemsIn(entry, own), ...inProse];
  const { pictures } = content;
  if (hasErrors(problems) || !entry.fields.values) return { pictures, problems };
  const { id, file } = entry;
  const { title, description, author, date, tags, source, draft } = entry.fields.values;
  const fields = { title, description, author, date, tags, source, draft };
  return { page: { id, file, figures, content, ...fields }, pictures, problems };
}
