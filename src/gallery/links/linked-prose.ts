// Resolves all that an entry's prose refers to, and reads the prose that it imports.
import type { Root } from "hast";
import { MAX_ENTRY_BYTES } from "../../formats/limits.ts";
import { error, type Problem } from "../../formats/problem.ts";
import { PICTURE_NAME } from "../../pictures/format.ts";
import type { Entry } from "../entry/entry.ts";
import { problemsIn, type FileProblem, type SourceFile } from "../file-problem.ts";
import { ENTRY_EXTENSION, openFile } from "../files.ts";
import { splitEntry } from "../front-matter/front-matter.ts";
import { COMPONENTS } from "../prose/components.ts";
import { readProse, type Prose } from "../prose/prose.ts";
import { lineOf } from "../prose/tree.ts";
import { pathOf } from "../routes.ts";
import { destinationOf, type Address } from "./addresses.ts";
import { attributeOf, changeAddresses, nameOfTag, tagsIn, type Tag } from "./attributes.ts";
import { importedFile, missingImport } from "./imports.ts";
import { nameFault, type Surroundings } from "./references.ts";

/** One file's prose, with its addresses as the published site has them, but for the base. */
export interface Body {
  file: string;
  tree: Root;
  /** The front matter of an imported file, which the importer may read. */
  frontMatter: Record<string, unknown>;
}

/** A place where prose shows, links to or imports a picture. */
export interface PictureUse {
  file: string;
  /** Where it is published. An imported picture has no path of ours. */
  path?: string;
  kind: Address["kind"];
  /** The prose, for a message about the picture. */
  from: { file: string; line: number };
}

export interface LinkedProse {
  /** The entry's own, and then each that it imports. */
  bodies: Body[];
  /** The project's other files that the prose leads to, by the path at which each is published. */
  attachments: Record<string, string>;
  pictures: PictureUse[];
  /** Whether the page needs KaTeX's stylesheet. */
  hasMaths: boolean;
}

function kindOf(tag: Tag, attribute: string): Address["kind"] {
  if (nameOfTag(tag) === "a") return "link";
  return nameOfTag(tag) === "img" && attribute === "src" ? "picture" : "media";
}

/** What is left of a [[link]] or an ![[embed]] that leads nowhere. */
function leaveOnlyWords(tag: Tag): void {
  const alt = attributeOf(tag, "alt") ?? attributeOf(tag, "arialabel");
  const children = alt ? [{ type: "text", value: alt }] : tag.children;
  Object.assign(tag, {
    type: "mdxJsxTextElement",
    tagName: null,
    name: null,
    attributes: [],
    children,
  });
}

class Linker {
  readonly linked: LinkedProse = { bodies: [], attachments: {}, pictures: [], hasMaths: false };
  readonly problems: FileProblem[] = [];
  readonly #entry: Entry;
  readonly #surroundings: Surroundings;

  constructor(entry: Entry, surroundings: Surroundings) {
    this.#entry = entry;
    this.#surroundings = surroundings;
  }

  add(source: SourceFile, prose: Prose, frontMatter: Body["frontMatter"] = {}): void {
    const tree = structuredClone(prose.tree);
    this.linked.bodies.push({ file: source.file, tree, frontMatter });
    this.linked.hasMaths ||= prose.hasMaths;
    const problems = [
      ...tagsIn(tree).flatMap((tag) => [
        ...this.#checkName(tag, prose),
        ...this.#resolve(tag, source.file),
      ]),
      ...prose.imports.flatMap(({ target, line }) => this.#import(target, source.file, line)),
    ];
    for (const problem of problemsIn(source, problems)) this.problems.push(problem);
  }

  #checkName(tag: Tag, { declared }: Prose): Problem[] {
    const name = nameOfTag(tag);
    if (!Object.hasOwn(COMPONENTS, name) || declared.has(name)) return [];
    const [attribute, kind] = COMPONENTS[name];
    const target = attributeOf(tag, attribute);
    // An attribute in braces is known only when the page is built.
    const fault = target === null ? null : nameFault(kind, target, this.#entry, this.#surroundings);
    return fault ? [error(lineOf(tag), ...fault)] : [];
  }

  #resolve(tag: Tag, from: string): Problem[] {
    const problems: Problem[] = [];
    const line = lineOf(tag);
    let leadsNowhere = false;
    changeAddresses(tag, (target, attribute) => {
      const kind = kindOf(tag, attribute);
      const found = destinationOf(
        { kind, target, line },
        { ...this.#entry, file: from },
        this.#surroundings,
      );
      const { address = target, file, isPicture, problem } = found;
      // An imported file may be written for another place too, where its links do lead somewhere.
      const isExcused = kind === "link" && from !== this.#entry.file;
      if (problem) problems.push(isExcused ? { ...problem, severity: "warning" } : problem);
      if (address === null) leadsNowhere = true;
      if (!address || !file) return address;
      const path = pathOf(address);
      if (isPicture) this.linked.pictures.push({ file, path, kind, from: { file: from, line } });
      else this.linked.attachments[path] = file;
      return address;
    });
    if (leadsNowhere) leaveOnlyWords(tag);
    return problems;
  }

  #import(target: string, from: string, line: number): Problem[] {
    const { root } = this.#surroundings;
    const file = importedFile(target, from, root);
    const fault = file ? null : missingImport(target, root);
    if (!file) return fault ? [error(line, ...fault)] : [];
    if (PICTURE_NAME.test(file)) {
      this.linked.pictures.push({ file, kind: "media", from: { file: from, line } });
    }
    if (!ENTRY_EXTENSION.test(file) || target.includes("?")) return [];
    if (file === this.#entry.file || file === from) {
      return [error(line, `This would put ${file} inside itself.`, "Remove the import.")];
    }
    if (this.linked.bodies.some((body) => body.file === file)) return [];

    const { source, prose, frontMatter } = readImported(root, file);
    this.problems.push(...problemsIn(source, prose.problems));
    this.add(source, prose, frontMatter);
    return [];
  }
}

/** A file of prose that is no entry, and so need have no front matter. */
export function readImported(
  root: string,
  file: string,
): { source: SourceFile; prose: Prose; frontMatter: Body["frontMatter"] } {
  const { source, problems } = openFile(root, file, MAX_ENTRY_BYTES);
  const sections = splitEntry(source.text);
  const frontMatter = sections?.keys.typed ?? {};
  const prose = readProse(sections?.body ?? source.text, file, frontMatter, [
    "props",
    "frontmatter",
    "import",
  ]);
  return { source, frontMatter, prose: { ...prose, problems: [...problems, ...prose.problems] } };
}

export function linkProse(
  entry: Entry,
  surroundings: Surroundings,
): LinkedProse & { problems: FileProblem[] } {
  const linker = new Linker(entry, surroundings);
  linker.add(entry, entry.prose);
  return { ...linker.linked, problems: linker.problems };
}
