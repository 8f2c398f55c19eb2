// Checks that a fern, a figure or a region that an entry names is there to be shown.
import { quoted } from "../../formats/words.ts";
import type { EntryHead } from "../entry/head.ts";
import type { Fault } from "../fault.ts";
import { suggestion } from "../file-problem.ts";
import { entryFolder } from "../folders.ts";
import { routeOf, type GalleryIndex } from "../gallery-index.ts";
import type { NameKind } from "../prose/components.ts";
import { routes } from "../routes.ts";
import type { Origin } from "./destination.ts";

const isDraft = (entry: EntryHead): boolean => entry.fields.values?.draft ?? false;

export function originOf(entry: EntryHead): Origin {
  return { file: entry.file, route: routeOf(entry), isDraft: isDraft(entry) };
}

/** Only a draft may refer to a draft. */
export function draftFault(from: Origin, to: EntryHead): Fault | null {
  if (!isDraft(to) || from.isDraft) return null;
  const message = `${to.file} is a draft, so the published site does not have it.`;
  return { message, fix: "Publish it, or leave it out here." };
}

/** Why `from` cannot show the fern with this id, if it cannot. No id means its own fern. */
export function fernFault(
  from: EntryHead,
  id: string | undefined,
  { entries, folders }: GalleryIndex,
): Fault | null {
  if (id === undefined) {
    if (from.kind === "fern") return null;
    return { message: "No fern is named.", fix: "Name one with fern, such as barnsley." };
  }
  const fern = entries.get(routes.fern(id));
  if (fern) return draftFault(originOf(from), fern);
  const ids = [...entries.values()].filter(({ kind }) => kind === "fern").map((entry) => entry.id);
  const fix = suggestion(id, ids, `Add it to ${entryFolder("fern", folders)}/.`);
  return { message: `There is no fern ${quoted(id)}.`, fix };
}

/** Checks that what a component names is there. `name` is undefined where it names nothing. */
export function nameFault(
  kind: NameKind,
  name: string | undefined,
  from: EntryHead,
  index: GalleryIndex,
): Fault | null {
  const checkAmong = (known: readonly string[], fixIfNone?: string): Fault | null => {
    if (name !== undefined && known.includes(name)) return null;
    const message =
      name === undefined ? `No ${kind} is named.` : `There is no ${kind} ${quoted(name)}.`;
    return { message, fix: suggestion(name ?? "", known, fixIfNone) };
  };
  const { values, invalidKeys } = from.fields;
  switch (kind) {
    case "figure":
      // Figures that could not be read have been reported already.
      if (!values || invalidKeys.includes("figures")) return null;
      return checkAmong(
        Object.keys(values.figures),
        'Define it under "figures:" in the front matter.',
      );
    case "region":
      return checkAmong(Object.keys(index.regions));
    case "fern":
      return fernFault(from, name, index);
  }
}
