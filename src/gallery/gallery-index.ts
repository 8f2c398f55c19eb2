// What every command needs of a gallery: its files, and the front matter of its entries.
import { join } from "node:path";
import { MAX_ENTRY_BYTES } from "../formats/limits.ts";
import { ENTRY_KINDS, readHead, type EntryHead, type EntryKind } from "./entry/head.ts";
import { entriesBelow, idOf, listFolder, openFile, type BadSymlink } from "./files.ts";
import { DEFAULT_FOLDERS, entryFolder, type Folders } from "./folders.ts";
import { readRegions, type Region } from "./regions.ts";
import { routes, tagSlug } from "./routes.ts";
import { readSite, type Site } from "./settings/site.ts";

/** Everything that an entry may refer to: other entries, files and regions of source code. */
export interface GalleryIndex {
  /** The project's folder. */
  root: string;
  folders: Folders;
  /** Whether the gallery is part of a larger site, whose other pages are unknown here. */
  hasHost: boolean;
  site: Site;
  /** Every entry, ferns first. */
  heads: readonly EntryHead[];
  /** The same by route. Of two entries with one route, this has the first. */
  entries: ReadonlyMap<string, EntryHead>;
  /** The first entry that has each old address. */
  redirects: ReadonlyMap<string, EntryHead>;
  /** For each tag's slug, the first name that has it, and that name's entry. */
  tags: ReadonlyMap<string, { name: string; file: string }>;
  /** Everything in the two folders, as paths in the project. */
  files: readonly string[];
  badLinks: readonly BadSymlink[];
  /** What `<Source region="…" />` may name. */
  regions: Record<string, Region>;
}

interface IndexOptions extends Partial<Pick<GalleryIndex, "folders" | "hasHost">> {
  /** An earlier index of the same gallery. An entry whose text is unchanged keeps its head. */
  previous?: GalleryIndex;
}

/** The address of an entry's page, such as "/ferns/barnsley/". */
export function routeOf({ kind, id }: EntryHead): string {
  return routes[kind](id);
}

/** A map in which, of two pairs with one key, the first stands. */
function byFirstKey<Value>(pairs: [string, Value][]): Map<string, Value> {
  return new Map(pairs.toReversed());
}

function redirectsOf(head: EntryHead): [string, EntryHead][] {
  return head.fields.values?.redirect_from.map((path) => [path, head]) ?? [];
}

function tagsOf({ file, fields }: EntryHead): [string, { name: string; file: string }][] {
  return fields.values?.tags.map((name) => [tagSlug(name), { name, file }]) ?? [];
}

export function readIndex(root: string, options: IndexOptions = {}): GalleryIndex {
  const { folders = DEFAULT_FOLDERS, hasHost = false, previous } = options;
  const site = readSite(root, folders);
  const { locale } = site;
  const isSameLocale = JSON.stringify(locale) === JSON.stringify(previous?.site.locale);
  const reusable = isSameLocale ? previous?.heads : [];
  const previousHeads = new Map(reusable?.map((head) => [head.file, head]));

  function readHeads(kind: EntryKind): EntryHead[] {
    const folder = entryFolder(kind, folders);
    return entriesBelow(join(root, folder)).map((path) => {
      const { source, problems } = openFile(
        root,
        `${folder}/${path}`,
        MAX_ENTRY_BYTES,
        locale.lang,
      );
      const known = previousHeads.get(source.file);
      // A problem may lie in the bytes, which the text does not show.
      const isClean = problems.length === 0 && known?.problems.length === 0;
      return isClean && known.text === source.text
        ? known
        : readHead(source, { kind, id: idOf(path), locale }, problems);
    });
  }

  const heads = ENTRY_KINDS.flatMap(readHeads);
  const listings = [folders.content, folders.public].map((folder) => listFolder(root, folder));
  return {
    root,
    folders,
    hasHost,
    site,
    heads,
    entries: byFirstKey(heads.map((head) => [routeOf(head), head])),
    redirects: byFirstKey(heads.flatMap(redirectsOf)),
    tags: byFirstKey(heads.flatMap(tagsOf)),
    files: listings.flatMap(({ files }) => files),
    badLinks: listings.flatMap(({ badLinks }) => badLinks),
    regions: previous?.regions ?? readRegions(),
  };
}
