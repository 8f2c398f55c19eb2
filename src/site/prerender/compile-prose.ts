// A tree of prose to a JavaScript module. Astro's own Markdown settings play no part.
import type { Nodes, Root } from "hast";
import { mdxToJs } from "satteri";
import {
  changeAddresses,
  nameOfTag,
  tagsIn,
  type ProseTag,
} from "../../gallery/links/attributes.ts";
import type { ProseBody } from "../../gallery/links/linked-prose.ts";
import { readScript } from "../../gallery/prose/javascript.ts";
import { nodesIn } from "../../gallery/prose/tree.ts";

function importsAndExports(tree: Root): string {
  return tree.children.map((node) => (node.type === "mdxjsEsm" ? `${node.value}\n` : "")).join("");
}

/** A browser drops a line break that opens a <pre>, so a real one needs another before it. */
function keepOpeningLineBreak(tag: ProseTag): void {
  const [first] = tag.children;
  if (/^(pre|textarea)$/.test(nameOfTag(tag)) && first?.type === "text") {
    first.value = first.value.replace(/^\n/, "\n\n");
  }
}

/** Moves the content of a JSX <script> or <style> to `set:html`. As children, it would be escaped. */
function keepCodeUnescaped(tag: ProseTag): void {
  const isCode = /^(script|style)$/.test(nameOfTag(tag));
  if (tag.type === "element" || !isCode || tag.children.length === 0) return;
  const parts = nodesIn<Nodes>(tag).flatMap((node) => {
    if (node.type === "text") return JSON.stringify(node.value);
    return /Expression$/.test(node.type) && "value" in node && node.value ? node.value : [];
  });
  const value = { type: "mdxJsxAttributeValueExpression" as const, value: `[${parts}].join("")` };
  tag.attributes.push({ type: "mdxJsxAttribute", name: "set:html", value });
  tag.children = [];
}

/** The compiler's own export, which comes last. The prose may quote the same line. */
const DEFAULT_EXPORT = /^export default MDXContent;$(?![^]*^export default MDXContent;$)/m;

/**
 * Changes the tree. `provider` is the module whose `useMDXComponents` gives the components that need
 * no import.
 */
export function compileProse(
  { tree, frontMatter }: Pick<ProseBody, "tree" | "frontMatter">,
  toSiteAddress: (address: string) => string,
  provider: string,
): string {
  for (const tag of tagsIn(tree)) {
    changeAddresses(tag, toSiteAddress);
    keepOpeningLineBreak(tag);
    keepCodeUnescaped(tag);
  }
  const script = importsAndExports(tree);
  const declared = readScript(script)?.declared ?? [];
  // `export const components` replaces elements by name, so those cannot be written out in advance.
  const replacesElements = declared.includes("components");
  const ignoreElements = replacesElements ? script.match(/\w+/g)! : [];
  const { code } = mdxToJs("", {
    hastPlugins: [{ name: "prose", before: (root, context) => context.replaceNode(root, tree) }],
    optimizeStatic: { component: "Fragment", prop: "set:html", ignoreElements },
    jsxImportSource: "astro",
    providerImportSource: provider,
    elementAttributeNameCase: "html",
  });

  const own = replacesElements ? "...components," : "";
  return [
    code.replace(DEFAULT_EXPORT, ""),
    `const _Content = (props) => MDXContent({ ...props, components: { ${own} ...props?.components } });`,
    "export default _Content;",
    // Marked as MDX, its own errors are reported, and not a search for some other renderer.
    '_Content[Symbol.for("mdx-component")] = true;',
    // Astro gives these two for any Markdown that is imported.
    declared.includes("Content") ? "" : "export { _Content as Content };",
    declared.includes("frontmatter")
      ? ""
      : `export const frontmatter = ${JSON.stringify(frontMatter)};`,
  ].join("\n");
}
