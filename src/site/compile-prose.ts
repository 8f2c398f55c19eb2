// A tree of prose to a JavaScript module. Astro's own Markdown settings play no part.
import type { Root } from "hast";
import { mdxToJs } from "satteri";
import { changeAddresses, nameOfTag, tagsIn } from "../gallery/links/attributes.ts";
import type { Body } from "../gallery/links/linked-prose.ts";
import { readScript } from "../gallery/prose/javascript.ts";
import { withBase } from "../gallery/routes.ts";

function importsAndExports(tree: Root): string {
  return tree.children.map((node) => (node.type === "mdxjsEsm" ? `${node.value}\n` : "")).join("");
}

/** `provider` is the module whose `useMDXComponents` gives the components that need no import. */
export function compileProse({ tree, frontMatter }: Body, base: string, provider: string): string {
  for (const tag of tagsIn(tree)) {
    changeAddresses(tag, (address) => withBase(base, address));
    // A browser drops a line break that opens one of these, so a real one needs another before it.
    const [first] = /^(pre|textarea)$/.test(nameOfTag(tag)) ? tag.children : [];
    if (first?.type === "text") first.value = first.value.replace(/^\n/, "\n\n");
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
    // Astro gives these two for any Markdown that is imported.
    declared.includes("Content") ? "" : "export { _Content as Content };",
    declared.includes("frontmatter")
      ? ""
      : `export const frontmatter = ${JSON.stringify(frontMatter)};`,
  ].join("\n");
}
