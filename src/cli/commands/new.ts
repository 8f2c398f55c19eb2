import { starterRows } from "../../formats/starter.ts";
import { quoted } from "../../formats/words.ts";
import type { EntryDraft } from "../../formats/write/entry.ts";
import type { Fern } from "../../gallery/entry/page.ts";
import { suggestion } from "../../gallery/file-problem.ts";
import { readIndex } from "../../gallery/gallery-index.ts";
import { galleryOf, type Gallery } from "../../gallery/gallery.ts";
import { routes, slugOf } from "../../gallery/routes.ts";
import type { Locale } from "../../language/locale.ts";
import { nameOfInk } from "../../plates/colour/ink-names.ts";
import { CommandError } from "../../site/command-error.ts";
import { createEntry, exactId } from "../create-entry.ts";

function starterDraft(title: string, locale: Locale): EntryDraft {
  const paragraphs = [locale.t("new.prompt")];
  return { fields: { title, color: "green" }, rows: starterRows(locale), paragraphs };
}

/** By its id or, failing that, by its id or title in any spelling. */
function findFern(ferns: readonly Fern[], name: string): Fern {
  const slug = slugOf(name);
  const fern =
    ferns.find(({ id }) => id === name) ??
    ferns.find(({ id, title }) => slugOf(id) === slug || slugOf(title) === slug);
  if (fern) return fern;
  const ids = ferns.map(({ id }) => id);
  const fix = suggestion(name, ids, "Leave out --from.");
  throw new CommandError(
    `There is no fern ${quoted(name)} to start from, or it has errors. ${fix}`,
  );
}

function copiedDraft({ ferns, index }: Gallery, from: string, title: string): EntryDraft {
  const fern = findFern(ferns, from);
  // Not `view`, which would crop the fern as soon as its numbers were changed.
  const { flip, rotate, stretch } = index.entries.get(routes.fern(fern.id))!.look;
  const fields = { title, color: nameOfInk(fern.ink), flip, rotate, stretch, source: fern.source };
  const paragraphs = [index.site.locale.t("new.variation", { title: fern.title })];
  return { fields, rows: fern.rows, paragraphs };
}

export function newEntry(root: string, title: string, { from }: { from?: string }): void {
  const index = readIndex(root);
  const id = exactId(index, title);
  const draft =
    from === undefined
      ? starterDraft(title, index.site.locale)
      : copiedDraft(galleryOf(index), from, title);
  console.log(createEntry(root, id, draft));
}
