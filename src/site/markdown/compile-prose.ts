// A tree of prose to a JavaScript module. Astro's own Markdown settings play no part.
import type { Nodes, Root } from "hast";
import { mdxToJs } from "satteri";
import { changeAddresses, nameOfTag, tagsIn, type ProseTag } from "../../gallery/links/attributes.ts";
import type { ProseBody } from "../../gallery/links/linked-prose.ts";
import { readScript } from "../../gallery/prose/javascript.ts";
import { nodesIn } from "../../gallery/prose/tree.ts";
import { withBase } from "../../gallery/routes.ts";

function importsAndExports(tree: Root): string {
  return tree.children.map((node) => (node.type === "mdxjsEsm" ? `${node.value}\n` : "")).join("");
}

function keepContentExact(tag: ProseTag): void {
  const name = nameOfTag(tag);
  const [first] = tag.children;
  // A browser drops a line break that opens one of these, so a real one needs another before it.
  if (/^(pre|textarea)$/.test(name) && first?.type === "text") {
    first.value = first.value.replace(/^\n/, "\n\n");
  }
  if (tag.type === "element" || !/^(script|style)$/.test(name) || !first) return;
  // As children, these would be escaped like any text.
  const parts = nodesIn<Nodes>(tag).flatMap((node) => {
    if (node.type === "text") return JSON.stringify(node.value);
    return /Expression$/.test(node.type) && "value" in node && node.value ? node.value : [];
  });
  const value = { type: "mdxJsxAttributeValueExpression" as const, value: `[${parts}].join("")` };
  tag.attributes.push({ type: "mdxJsxAttribute", name: "set:html", value });
  tag.children = [];
}

/** `provider` is the module whose `useMDXComponents` gives the components that need no import. */
export function compileProse({ tree, frontMatter }: ProseBody, base: string, provider: string): string {
  for (const tag of tagsIn(tree)) {
    changeAddresses(tag, (address) => withBase(base, address));
    keepContentExact(tag);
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
    code.replace(/^export default MDXContent;$(?![^]*^export default MDXContent;$)/m, ""),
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
