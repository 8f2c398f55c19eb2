import { quoted } from "../../formats/words.ts";
import type { Entry } from "../entry/entry.ts";
import { suggestion } from "../file-problem.ts";
import type { NameKind } from "../prose/components.ts";
import { routes } from "../routes.ts";

/** What prose may refer to. */
export interface Surroundings {
  root: string;
  /** Every entry, by its route. */
  entries: ReadonlyMap<string, Entry>;
  /** Everything in content/ and public/, as paths in the project. */
  files: readonly string[];
  regions: readonly string[];
}

export const routeOf = (entry: Entry): string => routes[entry.kind](entry.id);
const isDraft = (entry: Entry): boolean => entry.fields.values?.draft ?? false;

export type Fault = [message: string, fix: string] | null;

export function draftFault(from: Entry, to: Entry): Fault {
  if (!isDraft(to) || isDraft(from)) return null;
  return [
    `${to.file} is a draft, so the published site does not have it.`,
    "Publish it, or leave it out here.",
  ];
}

/** Why `from` cannot show the fern with this id, if it cannot. */
export function fernFault(from: Entry, id: string | undefined, { entries }: Surroundings): Fault {
  if (id === undefined) {
    return from.kind === "fern"
      ? null
      : ["No fern is named.", "Name one with fern, such as barnsley."];
  }
  const fern = entries.get(routes.fern(id));
  if (fern) return draftFault(from, fern);
  const ids = [...entries.values()].filter(({ kind }) => kind === "fern").map((entry) => entry.id);
  return [`There is no fern ${quoted(id)}.`, suggestion(id, ids, "Add it to content/ferns/.")];
}

/** Checks that what a component names is there. `target` is undefined where it names nothing. */
export function nameFault(
  kind: NameKind,
  target: string | undefined,
  from: Entry,
  surroundings: Surroundings,
): Fault {
  const choose = (known: readonly string[], whenNone?: string): Fault => {
    if (target !== undefined && known.includes(target)) return null;
    const message =
      target === undefined ? `No ${kind} is named.` : `There is no ${kind} ${quoted(target)}.`;
    return [message, suggestion(target ?? "", known, whenNone)];
  };
  const { values, faulty } = from.fields;
  switch (kind) {
    case "figure":
      if (!values || faulty.includes("figures")) return null;
      return choose(Object.keys(values.figures), 'Define it under "figures:" in the front matter.');
    case "region":
      return choose(surroundings.regions);
    case "fern":
      return fernFault(from, target, surroundings);
  }
}
