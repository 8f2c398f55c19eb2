// Where each link and image in prose leads on the published site.
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { warning } from "../../formats/problem.ts";
import { quoted } from "../../formats/words.ts";
import { extensionFor, formatOfSource } from "../../pictures/format.ts";
import type { EntryHead } from "../entry/head.ts";
import { errorAt, warningAt, type Fault } from "../fault.ts";
import { closeMatch, suggestion } from "../file-problem.ts";
import { ENTRY_EXTENSION } from "../files.ts";
import { routeOf, type GalleryIndex } from "../gallery-index.ts";
import { WIKI_SCHEME } from "../prose/foreign/links.ts";
import { BUILT_IN_PATH, encodePath, pathOf } from "../routes.ts";
import { destinationOfFile, destinationOfPicture } from "./attachments.ts";
import type { Destination, Origin, TypedAddress } from "./destination.ts";
import { entriesCalled, entryPublishedAt, filesCalled, isFile } from "./lookup.ts";
import { draftFault } from "./references.ts";

/** "https://example.org" or "//example.org" */
const WEB_ADDRESS = /^(https?:)?\/\//i;
/** The same, or with any other scheme: "mailto:me@example.org". */
const EXTERNAL_ADDRESS = /^([a-z][\w+.-]*:|\/\/)/i;
/** "file:///oak.png" or "C:\oak.png" */
const LOCAL_ADDRESS = /^(file:|[a-z]:[\\/%]|obsidian:|sandbox:)/i;
const PASTED_PICTURE = /^data:image\/[^,]*;base64,/;
/** ".pdf", but not ".html" */
const NON_PAGE_EXTENSION = /\.(?!html?$)\w+$/;
const MAX_CANDIDATES_LISTED = 5;

const UNCHANGED: Destination = {};

/** An address within this site. */
interface InternalAddress extends TypedAddress {
  isWikiLink: boolean;
  /** Decoded, and without its query or fragment: "../Old Oak.md". */
  name: string;
  /** Where a browser would take that from the entry's page: "/ferns/Old Oak.md". */
  path: string;
}

function parseInternal(typed: TypedAddress, from: Origin): InternalAddress {
  const isWikiLink = typed.target.startsWith(WIKI_SCHEME);
  const url = isWikiLink ? typed.target.slice(WIKI_SCHEME.length) : typed.target;
  const name = pathOf(url).replaceAll("\\", "/");
  return { ...typed, isWikiLink, name, path: posix.resolve(from.route, name) };
}

/** Obsidian names a heading by its words, and a block by ^id: "#The Tip" → "#the-tip", "#^a1" → "#a1". */
function publishedFragment({ target, isWikiLink }: InternalAddress): string {
  const fragment = /#[^#]*$/.exec(target)?.[0];
  if (!fragment) return "";
  const words = pathOf(fragment.slice(1));
  if (words.startsWith("^")) return `#${encodePath(words.slice(1))}`;
  const namesHeading = isWikiLink || words.includes(" ");
  if (!namesHeading) return fragment.replace(/[<>\s]/g, encodeURIComponent);
  const id = words.toLowerCase().replace(/[^\p{L}\p{N}\p{M} _-]/gu, "");
  return `#${encodePath(id.replaceAll(" ", "-"))}`;
}

function notFoundFault(address: InternalAddress, { entries }: GalleryIndex): Fault {
  const { kind, target, name, path } = address;
  if (kind !== "link") {
    const message = `There is no ${kind === "media" ? "file" : "image"} ${quoted(name || target)}.`;
    return { message, fix: "Put it beside this file, or in public/ and start its address with /." };
  }
  if (address.isWikiLink) {
    const names = [...entries.values()].map(({ file }) => posix.parse(file).name);
    const fix = suggestion(name, names, "Add it.");
    return { message: `There is no page or file called ${quoted(name)}.`, fix };
  }
  if (target.startsWith("www.")) {
    const message = `The link ${quoted(name)} leads to no page of this site.`;
    return { message, fix: "Start it with https://." };
  }
  const entryKind = entryKindAt(path);
  if (!entryKind || NON_PAGE_EXTENSION.test(name.replace(ENTRY_EXTENSION, ""))) {
    const likelyPage = closeMatch(`${path}/`, [...entries.keys()]);
    const fix = likelyPage
      ? `Did you mean "${likelyPage}"?`
      : "Put the file beside this one or in public/, or give a whole https:// address.";
    return { message: `The link ${quoted(name)} leads to nothing in this gallery.`, fix };
  }
  const likelyRoute = `/${entryKind}s/${posix.basename(path).replace(ENTRY_EXTENSION, "")}/`;
  const fix = suggestion(likelyRoute, [...entries.keys()]);
  return { message: `The link ${quoted(name)} leads to no ${entryKind}.`, fix };
}

/** "/ferns/oak" → "fern" */
function entryKindAt(path: string): string | undefined {
  return /^\/(fern|article)s\//.exec(path)?.[1];
}

/** "../oak/" becomes "/ferns/oak/", since a host may publish the page without its last slash. */
function fromRoot({ target }: InternalAddress, from: Origin): Destination {
  if (target.startsWith("/")) return UNCHANGED;
  const { pathname, search, hash } = new URL(target, `http://localhost${from.route}`);
  return { address: pathname + search + hash };
}

/** Null unless the address already leads to something on the published site. */
function findOnSite(
  address: InternalAddress,
  from: Origin,
  index: GalleryIndex,
): Destination | Fault | null {
  const { kind, name, path } = address;
  if (address.isWikiLink || name === "") return null;
  const publicFile = index.folders.public + path;
  if (kind === "picture" && isFile(index.root, publicFile)) {
    return destinationOfFile(publicFile, address, index);
  }
  const found = fromRoot(address, from);
  if (BUILT_IN_PATH.test(path) || existsSync(join(index.root, publicFile))) return found;
  if (kind === "picture") return null;
  const entry = entryPublishedAt(path, index);
  if (entry) return draftFault(from, entry) ?? found;
  const moved = index.redirects.get(path) ?? index.redirects.get(`${path}/`);
  if (!moved) return null;
  return draftFault(from, moved) ?? { address: routeOf(moved) + publishedFragment(address) };
}

/** The entries that an address could mean, given the files that it could mean. */
function candidateEntries(
  { kind, name, isWikiLink }: InternalAddress,
  files: readonly string[],
  from: Origin,
  index: GalleryIndex,
): EntryHead[] {
  if (kind !== "link") return [];
  const isRelative = isWikiLink || !name.startsWith("/");
  const mayBeEntry = ENTRY_EXTENSION.test(name) || (files.length === 0 && isRelative);
  if (!mayBeEntry) return [];
  const entries = entriesCalled(name, from, index);
  // A file that is passed over, such as _oak.md, is not the entry that has its name.
  const isOtherFile = files.length === 1 && !entries.some(({ file }) => file === files[0]);
  return isOtherFile ? [] : entries;
}

/** Takes the address for the name of an entry's source, or of another file in the project. */
function findInProject(
  address: InternalAddress,
  from: Origin,
  index: GalleryIndex,
): Destination | Fault {
  const files = filesCalled(address.name, from, index);
  const entries = candidateEntries(address, files, from, index);
  const candidates = entries.length > 0 ? entries.map(({ file }) => file) : files;
  if (candidates.length === 0) return notFoundFault(address, index);
  if (candidates.length > 1) {
    const choices = candidates.toSorted().slice(0, MAX_CANDIDATES_LISTED).join(" or ");
    return {
      message: `${quoted(address.name)} could be ${choices}.`,
      fix: "Give its folder as well.",
    };
  }
  if (entries.length === 0) return destinationOfFile(files[0], address, index);
  const [entry] = entries;
  return draftFault(from, entry) ?? { address: routeOf(entry) + publishedFragment(address) };
}

function resolveInternal(address: InternalAddress, from: Origin, index: GalleryIndex): Destination {
  const { kind, target, line, name, path } = address;
  const isSamePage = name === "" && kind !== "picture";
  if (isSamePage) {
    return target.startsWith("?") ? UNCHANGED : { address: publishedFragment(address) };
  }

  const found = findOnSite(address, from, index) ?? findInProject(address, from, index);
  if (!("fix" in found)) return found;
  // Notebooks are full of [[links]] to pages not yet written.
  if (address.isWikiLink) return { address: null, problem: warningAt(line, found) };
  // Any other path may belong to another site on the same host.
  const mustBeOurs = kind === "picture" || (kind === "link" && entryKindAt(path) !== undefined);
  if (mustBeOurs) return { problem: errorAt(line, found) };
  const mayBeHosts = index.hasHost && name.startsWith("/");
  return mayBeHosts ? UNCHANGED : { problem: warningAt(line, found) };
}

export function resolveAddress(
  typed: TypedAddress,
  from: Origin,
  index: GalleryIndex,
): Destination {
  const { kind, target, line } = typed;
  if (kind === "picture" && WEB_ADDRESS.test(target)) {
    const message = "This image would be fetched from another site.";
    return { problem: warning(line, message, "Save it beside this file.") };
  }
  if (LOCAL_ADDRESS.test(target)) {
    const message = `${quoted(target)} works only where it was written.`;
    return { problem: warning(line, message, "Put the file beside this one, and give its name.") };
  }
  const pastedFormat = PASTED_PICTURE.test(target) && formatOfSource(target);
  if (pastedFormat) return destinationOfPicture(target, typed, extensionFor(pastedFormat));
  if (EXTERNAL_ADDRESS.test(target) && !target.startsWith(WIKI_SCHEME)) return UNCHANGED;
  return resolveInternal(parseInternal(typed, from), from, index);
}
