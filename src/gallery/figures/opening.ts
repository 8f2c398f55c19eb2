import { listed } from "../../formats/words.ts";
import { FigureError } from "./figure-error.ts";

/** The panel that a figure's `opens` names, if it has that key. `stops` has each panel's value. */
export function askedOpening(
  opens: number | undefined,
  stops: readonly number[],
): number | undefined {
  if (opens === undefined) return undefined;
  if (new Set(stops).size < 2) throw new FigureError("has opens, but no slider.", "Remove it.");
  if (stops.includes(opens)) return stops.indexOf(opens);
  throw new FigureError(
    `opens on ${opens}, which is not listed.`,
    `The choices are ${listed(stops)}.`,
  );
}
