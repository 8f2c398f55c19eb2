// Where each link and image in prose leads on the published site.
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { error, warning, type Problem } from "../../formats/problem.ts";
import { quoted } from "../../formats/words.ts";
import { formatOf } from "../../pictures/format.ts";
import type { Entry } from "../entry/entry.ts";
import { suggestion } from "../file-problem.ts";
import { ENTRY_EXTENSION } from "../files.ts";
import { BY_NAME } from "../prose/foreign/links.ts";
import { DOWNLOAD_TYPES, encoded, pathOf, routes } from "../routes.ts";
import { toFile } from "./attachments.ts";
import { entriesCalled, filesCalled, isFile } from "./lookup.ts";
import { draftFault, routeOf, type Fault, type Surroundings } from "./references.ts";

/** An address as it was typed. A "picture" is that of an <img>, and "media" is any other but a link's. */
export interface Address {
  kind: "link" | "picture" | "media";
  target: string;
  line: number;
}

/** With no `address`, the typed one stands. With null, only its words do. */
export interface Destination {
  address?: string | null;
  /** A file in the project that must be published at the address. */
  file?: string;
  isPicture?: boolean;
  problem?: Problem;
}

/** What every site has, outside its ferns and articles. */
const BUILT_IN =
  /^\/((ferns|articles|tags(\/[^/]+)?|playground)?(\/?index\.html)?|(plates|_astro)\/.*|rss\.xml|sitemap\.xml|404\.html|favicon\.svg|custom\.css)$/;

/** Obsidian names a heading by its words, and a block by ^id. */
function fragmentOf(url: string): string {
  const [fragment] = /#[^#]*$/.exec(url) ?? [""];
  const words = pathOf(fragment.slice(1));
  if (words.startsWith("^")) return `#${encoded(words.slice(1))}`;
  if (!fragment || !(url.startsWith(BY_NAME) || words.includes(" "))) {
    return fragment.replace(/[<>\s]/g, encodeURIComponent);
  }
  const id = words.toLowerCase().replace(/[^\p{L}\p{N}\p{M} _-]/gu, "");
  return `#${encoded(id.replaceAll(" ", "-"))}`;
}

/** The entry whose page or download has this path. */
function ownerOf(path: string, { entries }: Surroundings): Entry | undefined {
  const owner = entries.get(`${posix.dirname(path)}/`);
  const isOwned =
    owner &&
    (path.endsWith("/index.html") ||
      DOWNLOAD_TYPES.some((type) => routes.download(owner.id, type) === path));
  return isOwned ? owner : entries.get(`${path}/`);
}

function notFound(
  { kind, target }: Address,
  name: string,
  path: string,
  { entries }: Surroundings,
): Fault {
  if (kind !== "link") {
    return [
      `There is no ${kind === "media" ? "file" : "image"} ${quoted(name || target)}.`,
      "Put it beside the entry, or in public/ and start its address with /.",
    ];
  }
  if (target.startsWith(BY_NAME)) {
    const names = [...entries.values()].map(({ file }) => posix.parse(file).name);
    return [`There is no page or file called ${quoted(name)}.`, suggestion(name, names, "Add it.")];
  }
  if (/^www\./.test(target)) {
    return [`The link ${quoted(name)} leads to no page of this site.`, "Start it with https://."];
  }
  const section = /^\/(fern|article)s\//.exec(path)?.[1];
  if (!section || /\.(?!html?$)\w+$/.test(name.replace(ENTRY_EXTENSION, ""))) {
    return [
      `The link ${quoted(name)} leads to nothing in this gallery.`,
      "Put the file beside the entry or in public/, or give a whole https:// address.",
    ];
  }
  const meant = `/${section}s/${posix.basename(path).replace(ENTRY_EXTENSION, "")}/`;
  return [
    `The link ${quoted(name)} leads to no ${section}.`,
    suggestion(meant, [...entries.keys()]),
  ];
}

function locate(
  reference: Address,
  name: string,
  path: string,
  from: Entry,
  surroundings: Surroundings,
): Destination | Fault {
  const { kind, target } = reference;
  const isByName = target.startsWith(BY_NAME);
  if (name === "" && kind !== "picture") {
    return target.startsWith("?") ? {} : { address: fragmentOf(target) };
  }
  if (!isByName && name !== "") {
    if (kind === "picture" && isFile(surroundings.root, `public${path}`)) {
      return toFile(`public${path}`, reference, surroundings.root);
    }
    if (BUILT_IN.test(path) || existsSync(join(surroundings.root, "public", path))) return {};
    const owner = kind === "picture" ? undefined : ownerOf(path, surroundings);
    if (owner) return draftFault(from, owner) ?? {};
  }

  const files = filesCalled(name, from, surroundings);
  const isPage =
    ENTRY_EXTENSION.test(name) || (files.length === 0 && (isByName || !name.startsWith("/")));
  const pages = kind === "link" && isPage ? entriesCalled(name, from, surroundings) : [];
  // A file that was set aside, such as _oak.md, is not the entry that has its name.
  const isSetAside = files.length === 1 && !pages.some(({ file }) => file === files[0]);
  const found = pages.length > 0 && !isSetAside ? pages.map(({ file }) => file) : files;
  if (found.length === 0) return notFound(reference, name, path, surroundings);
  if (found.length > 1) {
    return [
      `${quoted(name)} could be ${found.toSorted().slice(0, 5).join(" or ")}.`,
      "Give its folder as well.",
    ];
  }
  if (found === files) return toFile(files[0], reference, surroundings.root);
  return draftFault(from, pages[0]) ?? { address: routeOf(pages[0]) + fragmentOf(target) };
}

export function destinationOf(
  reference: Address,
  from: Entry,
  surroundings: Surroundings,
): Destination {
  const { kind, target, line } = reference;
  const isByName = target.startsWith(BY_NAME);
  const isImage = kind === "picture";
  if (isImage && /^(https?:)?\/\//i.test(target)) {
    return {
      problem: warning(
        line,
        "This image would be fetched from another site.",
        "Save it beside the entry.",
      ),
    };
  }
  if (/^(file:|[a-z]:[\\/%]|obsidian:|sandbox:)/i.test(target)) {
    return {
      problem: warning(
        line,
        `${quoted(target)} works only where it was written.`,
        "Put the file beside the entry, and give its name.",
      ),
    };
  }
  if (/^data:image\/[^,]*;base64,/.test(target) && formatOf(target)) {
    return toFile(target, reference, surroundings.root) as Destination;
  }
  if (!isByName && /^([a-z][\w+.-]*:|\/\/)/i.test(target)) return {};

  const name = pathOf(isByName ? target.slice(BY_NAME.length) : target).replaceAll("\\", "/");
  const path = posix.resolve(routeOf(from), name);
  const found = locate(reference, name, path, from, surroundings);
  if (!Array.isArray(found)) return found ?? {};
  // Notebooks are full of [[links]] to pages not yet written, and a site may share its host with others.
  if (isByName) return { address: null, problem: warning(line, ...found) };
  const isCertain = isImage || (kind === "link" && /^\/(ferns|articles)\//.test(path));
  return { problem: (isCertain ? error : warning)(line, ...found) };
}
