// The pictures that an entry from elsewhere keeps beside it.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, posix, resolve, sep } from "node:path";
import { warning, type Problem } from "../../formats/problem.ts";
import { quoted } from "../../formats/words.ts";
import type { Entry } from "../../gallery/entry/entry.ts";
import { changeAddresses, tagsIn } from "../../gallery/links/attributes.ts";
import { isFile } from "../../gallery/links/lookup.ts";
import { WIKI_SCHEME } from "../../gallery/prose/foreign/links.ts";
import { lineOf } from "../../gallery/prose/tree.ts";
import { pathOf } from "../../gallery/routes.ts";
import { PICTURE_NAME } from "../../pictures/format.ts";

/** The bytes of pictures, by their paths from the entry. */
export type Pictures = ReadonlyMap<string, Buffer>;

/** "/oak.png", "https://…" or "data:…", but not "oak.png". */
const ABSOLUTE_ADDRESS = /^(\/|[a-z][\w+.-]*:)/i;

function addressesIn({ prose }: Entry): { target: string; line: number }[] {
  const addresses = [...prose.imports];
  for (const tag of tagsIn(prose.tree)) {
    changeAddresses(tag, (target) => {
      addresses.push({ target, line: lineOf(tag) });
      return target;
    });
  }
  return addresses;
}

/** Someone else's entry must not be able to publish a picture from elsewhere on the disk. */
function liesIn(folder: string, path: string): boolean {
  if (path.startsWith("../") || !isFile(folder, path)) return false;
  return realpathSync(join(folder, path)).startsWith(join(realpathSync(folder), sep));
}

export function picturesBeside(
  root: string,
  entry: Entry,
): { pictures: Pictures; problems: Problem[] } {
  const folder = dirname(resolve(root, entry.file));
  const pictures = new Map<string, Buffer>();
  const problems: Problem[] = [];
  for (const { target, line } of addressesIn(entry)) {
    const address = pathOf(target.replace(WIKI_SCHEME, "")).replaceAll("\\", "/");
    if (ABSOLUTE_ADDRESS.test(address) || !PICTURE_NAME.test(address)) continue;
    const path = posix.normalize(address);
    if (liesIn(folder, path)) {
      pictures.set(path, readFileSync(join(folder, path)));
      continue;
    }
    const message = `The picture ${quoted(address)} is not in the entry's folder, so it was not copied.`;
    problems.push(warning(line, message, "Put it beside the new entry."));
  }
  return { pictures, problems };
}

/** Whether a different file in the folder has the name of one of the pictures. */
export function clashesIn(folder: string, pictures: Pictures): boolean {
  return [...pictures].some(([path, bytes]) => {
    if (!existsSync(join(folder, path))) return false;
    return !isFile(folder, path) || !readFileSync(join(folder, path)).equals(bytes);
  });
}
