// Two things that would be published at one address: entries, old addresses, tags and public files.
import { error, warning, type Problem } from "../formats/problem.ts";
import { quoted } from "../formats/words.ts";
import type { EntryHead } from "./entry/head.ts";
import { routeOf, type GalleryIndex } from "./gallery-index.ts";
import { entryPublishedAt } from "./links/lookup.ts";
import { BUILT_IN_PATH, comparableName, fileOfPage, routes, tagSlug } from "./routes.ts";

/** A page cannot have one of these names, or lie in a folder that has. */
const RESERVED_PAGE_ID = /^(ferns|articles|tags|playground|plates|files|404|index)(\/|$)/;

/** The public file that is published at a page's path, or in place of one of its folders. */
function publicFileAt(path: string, { files, folders, hasHost }: GalleryIndex): string | undefined {
  // A host's files are compared with ours once it is built.
  if (hasHost) return undefined;
  const wanted = `${folders.public}${fileOfPage(path)}/`;
  return files.find((file) => wanted.startsWith(`${file}/`));
}

function routeProblems(entry: EntryHead, index: GalleryIndex): Problem[] {
  const route = routeOf(entry);
  if (entry.kind === "page" && RESERVED_PAGE_ID.test(entry.id)) {
    return [error(1, `The gallery keeps the address ${route} for itself.`, "Rename the file.")];
  }
  const owner = index.entries.get(route)!;
  if (owner.file !== entry.file) {
    const message = `${owner.file} and ${entry.file} would both be published at ${route}.`;
    return [error(1, message, "Rename one of them.")];
  }
  const publicFile = publicFileAt(route, index);
  if (!publicFile) return [];
  const message = `${publicFile} is published at ${route}, in place of this entry.`;
  return [warning(1, message, "Rename or remove one of them.")];
}

/** What is published at one of an entry's old addresses, if anything is, but a redirect to it. */
export function occupantOf(
  path: string,
  entry: EntryHead,
  index: GalleryIndex,
): string | undefined {
  // Many disks ignore case, and the gallery's own addresses are in lower case.
  const bare = path.toLowerCase().replace(/(?<=.)\/$/, "");
  if (BUILT_IN_PATH.test(bare)) return "one of the gallery's own pages";
  const published = entryPublishedAt(bare, index);
  if (published && !published.fields.values?.draft) return published.file;
  const first = index.redirects.get(path)!;
  return first.file === entry.file ? publicFileAt(path, index) : `a redirect to ${first.file}`;
}

function redirectProblems(entry: EntryHead, index: GalleryIndex): Problem[] {
  const { values, lineOf } = entry.fields;
  return (values?.redirect_from ?? []).flatMap((path, i) => {
    const occupant = occupantOf(path, entry, index);
    if (!occupant) return [];
    const message = `${path} is not redirected here, since it is the address of ${occupant}.`;
    return warning(lineOf("redirect_from", i), message, "Take it off the list.");
  });
}

function tagProblems({ fields }: EntryHead, index: GalleryIndex): Problem[] {
  return (fields.values?.tags ?? []).flatMap((tag) => {
    const { name, file } = index.tags.get(tagSlug(tag))!;
    if (comparableName(name) === comparableName(tag)) return [];
    const message = `The tag ${quoted(tag)} shares the page ${routes.tag(tag)} with ${quoted(name)}, in ${file}.`;
    const fix = "If they are one tag, spell them alike. If not, add a word to one of them.";
    return warning(fields.lineOf("tags"), message, fix);
  });
}

/** A file from outside the gallery has no address, and so none of these. */
export function addressProblems(entry: EntryHead, index: GalleryIndex): Problem[] {
  const head = index.heads.find(({ file }) => file === entry.file);
  if (!head) return [];
  return [routeProblems, redirectProblems, tagProblems].flatMap((check) => check(head, index));
}
