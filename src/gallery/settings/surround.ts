// What an owner puts round every page: a logo, links, a stylesheet and HTML for the head.
import { MAX_ENTRY_BYTES } from "../../formats/limits.ts";
import type { Problem } from "../../formats/problem.ts";
import { problemsIn, type FileProblem, type SourceFile } from "../file-problem.ts";
import { openFile } from "../files.ts";
import type { SiteFields } from "../front-matter/schema.ts";
import type { GalleryIndex } from "../gallery-index.ts";
import type { TypedAddress } from "../links/destination.ts";
import { addLinkedFile, type LinkedFiles } from "../links/linked-files.ts";
import { isFile } from "../links/lookup.ts";
import { resolveAddress } from "../links/resolve-address.ts";
import { checkHeadHtml } from "./head-html.ts";
import { changeCssAddresses } from "./stylesheet.ts";

/** Its addresses are as the published site has them, but for the base. */
export interface Surround extends LinkedFiles, Pick<SiteFields, "logo" | "nav" | "footer"> {
  /** content/custom.css, and where each address in it leads, if that is to the site. */
  stylesheet?: { text: string; addresses: [typed: string, published: string][] };
  headHtml?: string;
  problems: FileProblem[];
}

/** A stylesheet may hold its fonts, and is not parsed as an entry is. */
const MAX_FILE_BYTES = 64 * MAX_ENTRY_BYTES;

export function readSurround(index: GalleryIndex): Surround {
  const { root, folders, site } = index;
  const linked: LinkedFiles = { attachments: {}, pictures: [] };
  const problems: FileProblem[] = [];
  const report = (source: SourceFile, found: Problem[]): void =>
    void problems.push(...problemsIn(source, found));

  /** An address is taken as if it were typed on the home page. Null if it leads to nothing. */
  function resolve(typed: TypedAddress, source: SourceFile): string | null {
    const found = resolveAddress(typed, { file: source.file, route: "/", isDraft: false }, index);
    addLinkedFile(linked, found, typed, source.file);
    if (!found.problem) return found.address ?? typed.target;
    report(source, [found.problem]);
    return null;
  }

  function resolveSetting(kind: TypedAddress["kind"], target: string, line: number): string {
    return resolve({ kind, target, line }, site.source) ?? target;
  }

  function resolveLinks(key: "nav" | "footer"): SiteFields["nav"] {
    return site.settings[key].map(({ label, href }, i) => ({
      label,
      href: resolveSetting("link", href, site.lineOf(key, i, "href")),
    }));
  }

  function open(name: string): SourceFile | undefined {
    const file = `${folders.content}/${name}`;
    if (!isFile(root, file)) return undefined;
    const opened = openFile(root, file, MAX_FILE_BYTES, site.locale.lang);
    report(opened.source, opened.problems);
    return opened.source;
  }

  function resolveStylesheet(source: SourceFile): Surround["stylesheet"] {
    const addresses: [string, string][] = [];
    changeCssAddresses(source.text, (target, line) => {
      const address = resolve({ kind: "media", target, line }, source);
      if (address) addresses.push([target, address]);
      return target;
    });
    return { text: source.text, addresses };
  }

  const { logo } = site.settings;
  const css = open("custom.css");
  const head = open("head.html");
  if (head) report(head, checkHeadHtml(head.text));
  return {
    logo: logo && resolveSetting("picture", logo, site.lineOf("logo")),
    nav: resolveLinks("nav"),
    footer: resolveLinks("footer"),
    stylesheet: css && resolveStylesheet(css),
    headHtml: head?.text,
    ...linked,
    problems,
  };
}
