import { STARTER } from "../formats/starter.ts";
import { quoted } from "../formats/words.ts";
import type { EntryDraft } from "../formats/write/entry.ts";
import { suggestion } from "../gallery/file-problem.ts";
import { loadGallery, type Gallery } from "../gallery/gallery.ts";
import { idFor, routes, slugOf } from "../gallery/routes.ts";
import { nameOfInk } from "../plates/colour/ink-names.ts";
import { CommandError } from "../site/command-error.ts";
import { createEntry } from "./create.ts";

function copyOf({ ferns, surroundings }: Gallery, from: string, title: string): EntryDraft {
  const fern =
    ferns.find(({ id }) => id === from) ??
    ferns.find((each) => [each.id, each.title].map(slugOf).includes(slugOf(from)));
  if (!fern) {
    const fix = suggestion(
      from,
      ferns.map(({ id }) => id),
      "Leave out --from.",
    );
    throw new CommandError(
      `There is no fern ${quoted(from)} to start from, or it has errors. ${fix}`,
    );
  }
  // Not `view`, which would crop the fern as soon as its numbers were changed.
  const { flip, rotate, stretch } = surroundings.entries.get(routes.fern(fern.id))!.look;
  const fields = { title, color: nameOfInk(fern.ink), flip, rotate, stretch, source: fern.source };
  return { fields, rows: fern.rows, paragraphs: [`A variation on ${fern.title}.`] };
}

export function newEntry(root: string, title: string, { from }: { from?: string }): void {
  const gallery = loadGallery(root);
  const id = idFor(title);
  const taken = gallery.surroundings.entries.get(routes.fern(id));
  if (taken) throw new CommandError(`${taken.file} already exists. Choose another title.`);
  const paragraphs = ["Say what to look at, and which numbers cause it."];
  const draft =
    from === undefined
      ? { fields: { title, color: "green" }, rows: STARTER, paragraphs }
      : copyOf(gallery, from, title);
  console.log(createEntry(root, id, draft));
}
