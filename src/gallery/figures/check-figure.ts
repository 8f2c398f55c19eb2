import { listed, quoted } from "../../formats/words.ts";
import { suggestion } from "../file-problem.ts";
import type { FigureFields } from "../front-matter/schema.ts";
import { FigureError } from "./figure-error.ts";
import type { FigureFern } from "./panel.ts";
import { cellNamed, TRAIT_NAMES } from "./recipe.ts";

type Key = keyof FigureFields;

const NOT_FOR_MACHINES: Key[] = ["points", "seed", "anatomy", "set", "blend", "view"];

/** Each key, and those that cannot stand beside it. */
const CLASHES: [Key, Key[]][] = [
  ["family", ["fern", "points", "anatomy", "set", "blend", "start", "rounds"]],
  ["points", ["anatomy"]],
  ["start", NOT_FOR_MACHINES],
  ["rounds", NOT_FOR_MACHINES],
];

function checkSetName(name: string, rowCount: number): void {
  if (cellNamed(name) || TRAIT_NAMES.includes(name)) return;
  const fix = /\d/.test(name)
    ? `Name a column and a row from 1 to ${rowCount}, such as b2.`
    : suggestion(name, TRAIT_NAMES);
  throw new FigureError(`sets ${quoted(name)}, which is no cell or trait.`, fix);
}

/** Throws if a figure's keys make no sense together, or for its ferns. */
export function checkFigure(figure: FigureFields, ferns: readonly FigureFern[]): void {
  for (const [key, others] of CLASHES) {
    if (!figure[key]) continue;
    const clash = others.find((other) => figure[other]);
    if (clash) throw new FigureError(`cannot have both ${key} and ${clash}.`, "Remove one.");
  }
  if (figure.v && !figure.family) {
    throw new FigureError("has v but no family.", "Add family: [one-fern, another].");
  }
  if (ferns.length === 0) throw new FigureError("has an empty family.", "Name one fern or more.");
  if (ferns.some(({ rows }) => rows.length !== ferns[0].rows.length)) {
    const counts = listed(ferns.map(({ title, rows }) => `${title} has ${rows.length}`));
    throw new FigureError(
      `needs a family with the same number of maps, but ${counts}.`,
      "Choose ferns that match.",
    );
  }
  for (const name of Object.keys(figure.set ?? {})) checkSetName(name, ferns[0].rows.length);
}
