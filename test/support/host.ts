// An Astro site of someone else's, to put a gallery in.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { CHECKOUT, createProject, start } from "./project.ts";
import { entry, KOCH_TEXT } from "./tables.ts";

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>';

/** The site's own files, which know nothing of ferns. */
export const HOST_FILES = {
  "package.json": '{ "type": "module" }',
  "src/site.css": `body { font-family: sans-serif; max-width: 40rem; margin: auto }
.note, .notice { padding: 3rem; background: yellow }
button { color: magenta }`,
  "src/Layout.astro": `---
import "./site.css";
---
<html lang="en">
  <head><meta charset="utf-8" /><meta name="viewport" content="width=device-width" /><title>Host</title></head>
  <body><main><slot /></main></body>
</html>`,
  "src/pages/index.astro": `---
import Layout from "../Layout.astro";
import { Content } from "../_words.md";
---
<Layout>
  <b>Two</b>
  <i>lines</i>
  <Content />
  <script>console.debug("The host's own");</script>
</Layout>`,
  "src/_words.md": 'It costs $5 or $10, "really". %%Not private here.%%',
  // On a busy machine, Shiki can run out of time on a larger grammar, and colour less.
  "src/pages/about.md": "---\nlayout: ../Layout.astro\n---\n# About\n\n```json\n[1, true]\n```",
  "src/pages/404.astro": "<p>The host's own 404</p>",
  "src/pages/rss.xml.js": 'export const GET = () => new Response("<rss>Host</rss>");',
  "public/sitemap.xml": "<urlset/>",
  "public/favicon.svg": SVG,
  "public/files/map.svg": SVG,
};

/** A gallery in `folder`, with every kind of link, and a page of the host's that shows its ferns. */
export function galleryFiles(folder = "content") {
  return {
    [`${folder}/ferns/koch.mdx`]: entry({
      title: "Koch",
      maps: KOCH_TEXT,
      fields: "tags: [curve]\nfigures:\n  few: { points: 500 }",
      body: '<Figure name="few" />\n\n[Next door](../deep/other/#main) and [its table](/ferns/deep/other/other.csv).',
    }),
    [`${folder}/ferns/deep/other.md`]: entry({
      title: "Other",
      maps: KOCH_TEXT.replace("0.5", "0.4"),
    }),
    [`${folder}/articles/links.md`]: `---
title: Links
---
[Home](/), [[Koch]], [tags](/tags), [the feed](/rss.xml), [the host](/about), $x$.

![Beside](./beside.svg) ![Public](/files/map.svg)`,
    [`${folder}/articles/beside.svg`]: SVG,
    [`${folder}/custom.css`]: "h1 { background: url(articles/beside.svg) }",
    [`${folder}/pages/legal.md`]: "---\ntitle: Legal\nredirect_from: /terms/\n---\n[Me](/legal)",
    [`${folder}/site.yaml`]: `logo: articles/beside.svg
nav: [{ label: Law, href: /legal/ }, { label: Map, href: /files/map.svg }]`,
    "src/pages/garden.astro": `---
import { Plate, Table } from "fern-gallery/components";
import Layout from "../Layout.astro";
---
<Layout>
  <h1>Garden</h1>
  <p class="note">Mine</p>
  <Plate fern="koch" />
  <Table fern="koch" />
  <Plate fern="deep/other" />
  <Table fern="deep/other" />
</Layout>`,
  };
}

const FROM_SOURCE = pathToFileURL(join(CHECKOUT, "src/site/integration/index.ts")).href;

/** `integrations` is JavaScript, which may call `fernGallery` and `mdx`. */
export function hostConfig(integrations, settings = {}, from = FROM_SOURCE) {
  const text = `import fernGallery from "${from}";
${integrations.includes("mdx(") ? 'import mdx from "@astrojs/mdx";' : ""}
const settings = ${JSON.stringify(settings)};
export default { ...settings, devToolbar: { enabled: false }, integrations: [${integrations}] };`;
  return { "astro.config.mjs": text };
}

/** A host in which only its own dependencies can be found, as under pnpm. */
export function createHost(files) {
  const root = createProject({ ...HOST_FILES, ...files });
  mkdirSync(join(root, "node_modules/@astrojs"), { recursive: true });
  for (const name of ["astro", "@astrojs/mdx"])
    symlinkSync(join(CHECKOUT, "node_modules", name), join(root, "node_modules", name), "junction");
  symlinkSync(CHECKOUT, join(root, "node_modules/fern-gallery"), "junction");
  return root;
}

export function astro(root, ...args) {
  const script = join(root, "node_modules/astro/bin/astro.mjs");
  const env = { ASTRO_TELEMETRY_DISABLED: "1", ASTRO_DISABLE_UPDATE_CHECK: "true", NO_COLOR: "1" };
  return start(process.execPath, [script, ...args], root, env);
}

export async function astroBuild(root) {
  const { code, stdout, stderr } = await astro(root, "build").finished;
  if (code !== 0) throw new Error(stdout + stderr);
  return stdout + stderr;
}

/** Starts Astro's dev server, and gives its origin. */
export async function astroDev(root) {
  // Without that flag, Astro may put itself in the background.
  const { child, output, finished } = astro(root, "dev", "--port", "0", "--ignore-lock");
  const origin = await new Promise((resolve, reject) => {
    child.stdout.on("data", () => {
      const [found] = /http:\/\/localhost:\d+(?=\D)/.exec(output.stdout) ?? [];
      if (found) resolve(found);
    });
    finished.then(({ stdout, stderr }) => reject(new Error(stdout + stderr)));
  });
  const stop = () => {
    child.kill();
    return finished;
  };
  return { origin, output, stop };
}

/** Follows every address from a page. `read` gives a path's text, or null if nothing is there. */
export async function followAddresses(first, read) {
  const seen = new Set([first]);
  const broken = [];
  for (const path of seen) {
    const text = await read(path);
    if (text === null) broken.push(path);
    const addresses =
      text?.matchAll(/(?: (?:href|src)="|<link>https:\/\/example.org)(\/[^"<#]*)/g) ?? [];
    for (const [, address] of addresses) seen.add(address.replaceAll("&amp;", "&"));
  }
  return { broken, paths: [...seen] };
}
