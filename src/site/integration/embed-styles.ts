// Confines styles/embed.css, and the gallery's stylesheets that it imports, to the elements that
// <Plate> and <Table> put in a host's page.
import { join } from "node:path";
import { bundle, type Selector, type SelectorComponent } from "lightningcss";
import { PACKAGE_ROOT } from "../../package.ts";
import type { VitePlugin } from "./vite-types.ts";

const STYLESHEET = join(PACKAGE_ROOT, "src/styles/embed.css");
const EMBED: SelectorComponent = { type: "class", name: "fern-embed" };
const DESCENDANT: SelectorComponent = { type: "combinator", value: "descendant" };
/** Twice, so that these rules win over a host's for a class of the same name, such as .note. */
const STRONG_EMBED = [EMBED, EMBED];
/** Of no weight, so that any rule of the host's can set a variable. */
const WEAK_EMBED: SelectorComponent = { type: "pseudo-class", kind: "where", selectors: [[EMBED]] };

const isRoot = (part: SelectorComponent): boolean =>
  part.type === "pseudo-class" && part.kind === "root";

/**
 * The embed stands in for the page's root, but takes its theme from the real one:
 *
 *     td              → .fern-embed.fern-embed td
 *     .scripted td    → .fern-embed.fern-embed.scripted td
 *     :root           → :where(.fern-embed)
 *     :root[a="b"]    → :root[a="b"] :where(.fern-embed)
 */
function confined(selector: Selector): Selector {
  if (JSON.stringify(selector).includes('"scripted"')) {
    return [...STRONG_EMBED, ...selector.filter((part) => !isRoot(part))];
  }
  if (!isRoot(selector[0])) return [...STRONG_EMBED, DESCENDANT, ...selector];
  return selector.length === 1 ? [WEAK_EMBED] : [...selector, DESCENDANT, WEAK_EMBED];
}

export const embedStylesPlugin: VitePlugin = {
  name: "fern-embed-styles",
  enforce: "pre",
  load: {
    filter: { id: /\/src\/styles\/embed\.css($|\?)/ },
    handler(id) {
      if (join(id.split("?")[0]) !== STYLESHEET) return null;
      const visitor = { Selector: confined, Rule: { "font-face": () => [] } };
      return bundle({ filename: STYLESHEET, visitor }).code.toString();
    },
  },
};
