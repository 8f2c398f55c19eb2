import { loadGallery } from "../../src/gallery/gallery.ts";
import { readProse } from "../../src/gallery/prose/prose.ts";
import { withBase } from "../../src/gallery/routes.ts";
import { compileProse } from "../../src/site/prerender/compile-prose.ts";
import { createProject } from "./project.ts";

const escaped = (text) =>
  String(text).replace(/[&<]/g, (mark) => (mark === "&" ? "&amp;" : "&lt;"));
const htmlOf = (node) =>
  Array.isArray(node) ? node.map(htmlOf).join("") : (node?.html ?? escaped(node ?? ""));

/** A JSX runtime that writes HTML, with each formula as «its TeX», or ⟦its TeX⟧ if it is displayed. */
function jsx(tag, { children, "set:html": raw, ...props }) {
  if (typeof tag === "function") return tag({ children, ...props });
  const tex = /^<span class="katex[^]*<annotation[^>]*>([^]*)<\/annotation>/.exec(raw)?.[1];
  if (tex !== undefined) return { html: raw.includes("katex-display") ? `⟦${tex}⟧` : `«${tex}»` };
  const content = raw ?? htmlOf(children);
  if (tag === "fragment") return { html: content };
  const attributes = Object.entries(props).map(([key, value]) =>
    value === true ? ` ${key}` : ` ${key}="${String(value).replaceAll('"', "&quot;")}"`,
  );
  const rest = /^(img|br|hr|input|source)$/.test(tag) ? "" : `${content}</${tag}>`;
  return { html: `<${tag}${attributes.join("")}>${rest}` };
}

const RUNTIME = {
  _jsx: jsx,
  _jsxs: jsx,
  _Fragment: "fragment",
  _provideComponents: () => ({
    Fragment: "fragment",
    Figure: "figure",
    Table: "x-table",
    _CodeBlock: ({ code, lang }) => ({
      html: `<pre><code${lang === "plaintext" ? "" : ` class="language-${lang}"`}>${escaped(code)}\n</code></pre>`,
    }),
  }),
};

/** Compiles and runs prose that imports nothing. */
export function render(tree) {
  const code = compileProse(
    { tree, frontMatter: {} },
    (path) => withBase("/base/", path),
    "components",
  )
    .replace(/^(import|export (default _Content|\{ _Content)).*/gm, "")
    .replace(/^export /gm, "");
  const run = new Function(...Object.keys(RUNTIME), `${code}\nreturn _Content({});`);
  return htmlOf(run(...Object.values(RUNTIME)));
}

/** HTML with no line breaks between its blocks. */
const brief = (html) =>
  html
    .replaceAll("&gt;", ">")
    .replace(/(?<=[>⟧])\n+(?=[<⟦]|$)/g, "")
    .replace(/<div class="scrolls" tabindex="0">(⟦[^⟧]*⟧)<\/div>/g, "$1")
    .trim();

const said = (problems) =>
  problems.map(({ line, severity, message, fix }) => `${line} ${severity}: ${message} ${fix}`);

/** What a reader would get from some prose, and what its author would be told. */
export function published(text, file = "a.md") {
  const { tree, problems, hasMaths } = readProse(text, file, { fields: { title: "Oak" } });
  const isSound = problems.every(({ severity }) => severity !== "error");
  return { html: isSound ? brief(render(tree)) : null, said: said(problems), hasMaths };
}

export const article = (body = "", keys = "title: A") => `---\n${keys}\n---\n${body}`;

/** The same for prose that stands on line 4 of content/articles/here.md, among other files. */
export function publishedAmong(files, text) {
  const root = createProject({ ...files, "content/articles/here.md": article(text) });
  const { articles, problems } = loadGallery(root);
  const page = articles.find(({ id }) => id === "here");
  const html = page ? brief(render(page.content.bodies[0].tree)) : null;
  const pictures = page?.content.pictures.map(({ path, file }) => [path, file]) ?? [];
  const attachments = page && { ...page.content.attachments, ...Object.fromEntries(pictures) };
  return { html, said: said(problems), attachments };
}
