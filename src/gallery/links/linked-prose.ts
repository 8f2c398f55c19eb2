// Resolves all that an entry's prose refers to, and reads the prose that it imports.
import type { Root } from "hast";
import { MAX_ENTRY_BYTES } from "../../formats/limits.ts";
import { error, type Problem } from "../../formats/problem.ts";
import { PICTURE_NAME } from "../../pictures/format.ts";
import type { Entry } from "../entry/entry.ts";
import { errorAt } from "../fault.ts";
import { problemsIn, type FileProblem, type SourceFile } from "../file-problem.ts";
import { ENTRY_EXTENSION, openFile } from "../files.ts";
import { splitEntry } from "../front-matter/split-entry.ts";
import type { GalleryIndex } from "../gallery-index.ts";
import { COMPONENTS } from "../prose/components.ts";
import { readProse, type Prose } from "../prose/prose.ts";
import { lineOf } from "../prose/tree.ts";
import { attributeOf, changeAddresses, nameOfTag, tagsIn, type ProseTag } from "./attributes.ts";
import type { TypedAddress } from "./destination.ts";
import { importedFile, missingImportFault } from "./imports.ts";
import { addLinkedFile, type LinkedFiles } from "./linked-files.ts";
import { nameFault, originOf } from "./references.ts";
import { resolveAddress } from "./resolve-address.ts";

/** One file's prose, with its addresses as the published site has them, but for the base. */
export interface ProseBody {
  file: string;
  tree: Root;
  /** The front matter of an imported file, which the importer may read. */
  frontMatter: Record<string, unknown>;
}

export interface LinkedProse extends LinkedFiles {
  /** The entry's own, and then each that it imports. */
  bodies: ProseBody[];
  /** Whether the page needs KaTeX's stylesheet. */
  hasMaths: boolean;
}

function addressKind(tag: ProseTag, attribute: string): TypedAddress["kind"] {
  if (nameOfTag(tag) === "a") return "link";
  return nameOfTag(tag) === "img" && attribute === "src" ? "picture" : "media";
}

/** Makes a [[link]] or an ![[embed]] that leads nowhere into a JSX fragment of its words. */
function replaceWithWords(tag: ProseTag): void {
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

/** Gathers the bodies, files and problems of one entry, through all that it imports. */
class Linker {
  readonly linked: LinkedProse = { bodies: [], attachments: {}, pictures: [], hasMaths: false };
  readonly problems: FileProblem[] = [];
  readonly #entry: Entry;
  readonly #index: GalleryIndex;

  constructor(entry: Entry, index: GalleryIndex) {
    this.#entry = entry;
    this.#index = index;
  }

  add(source: SourceFile, prose: Prose, frontMatter: ProseBody["frontMatter"] = {}): void {
    const tree = structuredClone(prose.tree);
    this.linked.bodies.push({ file: source.file, tree, frontMatter });
    this.linked.hasMaths ||= prose.hasMaths;
    const problems = [
      ...tagsIn(tree).flatMap((tag) => [
        ...this.#checkComponent(tag, prose),
        ...this.#resolveAddresses(tag, source.file),
      ]),
      ...prose.imports.flatMap(({ target, line }) => this.#followImport(target, source.file, line)),
    ];
    for (const problem of problemsIn(source, problems)) this.problems.push(problem);
  }

  #checkComponent(tag: ProseTag, { declared }: Prose): Problem[] {
    const name = nameOfTag(tag);
    if (!Object.hasOwn(COMPONENTS, name) || declared.has(name)) return [];
    const { attribute, kind } = COMPONENTS[name];
    const target = attributeOf(tag, attribute);
    // An attribute in braces is known only when the page is built.
    if (target === null) return [];
    const fault = nameFault(kind, target, this.#entry, this.#index);
    return fault ? [errorAt(lineOf(tag), fault)] : [];
  }

  #resolveAddresses(tag: ProseTag, from: string): Problem[] {
    const problems: Problem[] = [];
    const line = lineOf(tag);
    // A relative path starts from the file that it was typed in, which may be an imported one.
    const origin = { ...originOf(this.#entry), file: from };
    let leadsNowhere = false;
    changeAddresses(tag, (target, attribute) => {
      const kind = addressKind(tag, attribute);
      const typed = { kind, target, line };
      const found = resolveAddress(typed, origin, this.#index);
      const { address = target, problem } = found;
      // An imported file may be written for another place too, where its links do lead somewhere.
      const isExcused = kind === "link" && from !== this.#entry.file;
      if (problem) problems.push(isExcused ? { ...problem, severity: "warning" } : problem);
      if (address === null) leadsNowhere = true;
      addLinkedFile(this.linked, found, typed, from);
      return address;
    });
    if (leadsNowhere) replaceWithWords(tag);
    return problems;
  }

  #followImport(target: string, from: string, line: number): Problem[] {
    const { root } = this.#index;
    const file = importedFile(target, from, root);
    if (!file) {
      const fault = missingImportFault(target, root);
      return fault ? [errorAt(line, fault)] : [];
    }
    if (PICTURE_NAME.test(file)) {
      this.linked.pictures.push({ file, kind: "media", from: { file: from, line } });
    }
    if (!ENTRY_EXTENSION.test(file) || target.includes("?")) return [];
    if (file === this.#entry.file || file === from) {
      return [error(line, `This would put ${file} inside itself.`, "Remove the import.")];
    }
    if (this.linked.bodies.some((body) => body.file === file)) return [];

    const { source, prose, frontMatter } = readImported(this.#index, file);
    this.problems.push(...problemsIn(source, prose.problems));
    this.add(source, prose, frontMatter);
    return [];
  }
}

/** A file of prose that is no entry, and so need have no front matter. */
export function readImported(
  { root, site }: GalleryIndex,
  file: string,
): { source: SourceFile; prose: Prose; frontMatter: ProseBody["frontMatter"] } {
  const { source, problems } = openFile(root, file, MAX_ENTRY_BYTES, site.locale.lang);
  const sections = splitEntry(source.text);
  const frontMatter = sections?.keys.typed ?? {};
  const predefined = ["props", "frontmatter", "import"];
  const options = { fields: frontMatter, locale: site.locale, predefined };
  const prose = readProse(sections?.body ?? source.text, file, options);
  return { source, frontMatter, prose: { ...prose, problems: [...problems, ...prose.problems] } };
}

export function linkProse(
  entry: Entry,
  index: GalleryIndex,
): LinkedProse & { problems: FileProblem[] } {
  const linker = new Linker(entry, index);
  linker.add(entry, entry.prose);
  return { ...linker.linked, problems: linker.problems };
}
