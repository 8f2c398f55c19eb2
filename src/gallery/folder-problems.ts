// What is wrong with the gallery's folders, and with no one entry.
import { readFileSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { MAX_ENTRY_BYTES } from "../formats/limits.ts";
import { error, warning, type Problem } from "../formats/problem.ts";
import { quoted } from "../formats/words.ts";
import { formatOf } from "../pictures/format.ts";
import { hasPosition } from "../pictures/position.ts";
import type { FileProblem } from "./file-problem.ts";
import { ENTRY_EXTENSION, openFile, type Listing } from "./files.ts";
import { splitEntry } from "./front-matter/front-matter.ts";
import type { Surroundings } from "./links/references.ts";

const about = (file: string, problem: Problem): FileProblem => ({ ...problem, file, excerpt: "" });

function badLink(root: string, { path, fault }: Listing["badLinks"][0]): FileProblem {
  const target = quoted(readlinkSync(join(root, path)));
  const message =
    fault === "loop"
      ? `This symbolic link to ${target} makes a loop, so it is passed over.`
      : `This symbolic link leads to ${target}, which does not exist, so it is passed over.`;
  return about(path, warning(1, message, "Point it at a file or at another folder, or remove it."));
}

/** By file and time of change, so that `dev` does not read every picture again at each save. */
const positions = new Map<string, boolean>();

function positionWarning(path: string): Problem | null {
  const key = `${path} ${statSync(path).ctimeMs}`;
  if (!positions.has(key)) {
    positions.set(key, formatOf(path) !== null && hasPosition(readFileSync(path)));
  }
  if (!positions.get(key)) return null;
  return warning(
    1,
    "This picture says where it was taken, and files in public/ are published as they are.",
    "Move it to content/, where the position is removed, or export it without its location.",
  );
}

function fileProblem(
  root: string,
  file: string,
  sources: ReadonlyMap<string, string>,
): Problem | null {
  if (file.startsWith("public/")) {
    const source = sources.get(realpathSync(join(root, file)));
    if (!source) return positionWarning(join(root, file));
    const message = `Through a symbolic link, this would publish the source of ${source}, which is private.`;
    return error(1, message, "Remove the link, or point it at files that are not entries.");
  }
  if (!/^content\/(ferns|articles)\//.test(file)) return null;
  if (/\/_posts\//.test(file)) {
    return warning(
      1,
      "This is passed over, since its folder's name starts with _.",
      "Rename the folder to publish it.",
    );
  }
  if (posix.parse(file).name !== "_index") return null;
  const { typed, lineOf } =
    splitEntry(openFile(root, file, MAX_ENTRY_BYTES).source.text)?.keys ?? {};
  // With its own key for a replacer, stringify follows no alias round in a circle.
  if (!/"draft":"(true|yes)"/i.test(JSON.stringify([typed?.cascade].flat(), ["draft"]))) {
    return null;
  }
  const fix = "Put draft: true in each entry, or start the folder's name with _.";
  return error(
    lineOf?.("cascade") ?? 1,
    "A cascade does not make drafts of the pages below it here.",
    fix,
  );
}

export function folderProblems(
  { root, entries, files }: Surroundings,
  badLinks: Listing["badLinks"],
): FileProblem[] {
  const secret = [...entries.values()].filter(
    ({ text, fields }) => fields.values?.draft || text.includes("%%"),
  );
  const sources = new Map(secret.map(({ file }) => [realpathSync(join(root, file)), file]));
  return [
    // Editors mark an open file with a hidden link that leads nowhere.
    ...badLinks.filter(({ path }) => !/\/\.#[^/]*$/.test(path)).map((link) => badLink(root, link)),
    ...files
      .filter((file) => file.startsWith("public/") || ENTRY_EXTENSION.test(file))
      .flatMap((file) => {
        const problem = fileProblem(root, file, sources);
        return problem ? about(file, problem) : [];
      }),
  ];
}
