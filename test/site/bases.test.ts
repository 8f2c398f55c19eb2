import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { astroAddress } from "../../src/site/build/build.ts";
import { serve } from "../../src/site/serve/static-server.ts";
import { crawl, snapshot } from "../support/crawl.ts";
import { build, createProject } from "../support/project.ts";
import { entry, KOCH_TEXT } from "../support/tables.ts";

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>';
const root = createProject({
  "content/ferns/シダ.mdx": entry({ maps: KOCH_TEXT, fields: "tags: [a b]" }),
  "content/articles/x.mdx": `---\ntitle: X\n---\n[a](/ferns/シダ/) <a href="/tags/">b</a> [c][d] ![e](/a%20b.svg) ![f](./beside.svg) $x$\n\n[d]: /playground/`,
  "content/articles/beside.svg": SVG,
  "content/custom.css": `h1 { color: light-dark(red, pink); background: url("/a b.svg"), url(type/mine.woff2) }`,
  "content/type/mine.woff2": "wOF2",
  "public/a b.svg": SVG,
  "public/.well-known/security.txt": "Contact: mailto:someone@example.org",
});

async function served() {
  const server = await serve(join(root, "dist"), 0);
  onTestFinished(() => void server.close());
  return `http://localhost:${server.address().port}`;
}

test.each([
  ["/", ""],
  ["/ferns", "ferns/"],
])("base %j asks Astro for the same site as %j", (base, builtBelow) => {
  const baseFor = (base) => astroAddress({ site: "https://example.org", base }).base;
  expect(baseFor(base)).toBe(baseFor(builtBelow));
});

test.each([
  ["", "/"],
  ["ferns/", "/ferns/"],
  ["/My.Ferns", "/My.Ferns/"],
])("with base %j, every address leads somewhere", async (base, path) => {
  await build(root, "--site", "https://example.org", "--base", base);
  const { broken, paths } = await crawl((await served()) + path, "https://example.org");
  expect(broken).toEqual([]);
  for (const kind of [
    /worker.*\.js$/,
    /\.woff2$/,
    /\.jpg$/,
    /-1440\.webp$/,
    /^rss\.xml$/,
    /^sitemap\.xml$/,
    /^a b\.svg$/,
    /beside/,
    /mine\.woff2$/,
    /^custom\.\w{8}\.css$/,
    /^ferns\/シダ\/シダ\.csv$/,
  ]) {
    expect(paths).toContainEqual(expect.stringMatching(kind));
  }
  const files = snapshot(root);
  expect([...files.keys()]).toEqual(
    expect.arrayContaining([".nojekyll", ".well-known/security.txt"]),
  );
  const robots = "User-agent: *\nAllow: /\n\nSitemap: https://example.org/sitemap.xml\n";
  expect(files.get("robots.txt")).toBe(path === "/" ? robots : undefined);
  expect(files.get("ferns/index.html")).toContain("1 plate");
  expect(files.get("articles/x/index.html")).toContain(
    `<link rel="canonical" href="https://example.org${path}articles/x/">`,
  );
});

test("the site needs nothing that Safari 16.4 lacks, and ships no font that it would not fetch", () => {
  const files = [...snapshot(root)];
  const having = (pattern) =>
    files
      .filter(([path, text]) => /\.(css|html|js)$/.test(path) && pattern.test(text))
      .map(([path]) => path);
  expect(having(/light-dark\(/)).toEqual([]);
  expect(having(/prefers-color-scheme:\s*dark/)).not.toEqual([]);
  expect(having(/&/).filter((path) => path.endsWith(".css"))).toEqual([]); // nested rules
  expect(files.map(([path]) => path).filter((path) => /\.(ttf|woff)$/.test(path))).toEqual([]);
});

test("the preview server behaves as Pages does", async () => {
  const home = `${await served()}/My.Ferns/`;
  const answer = async (path) => {
    const response = await fetch(new URL(path, home), { redirect: "manual" });
    return [
      response.status,
      response.headers.get("location") ?? (await response.text()).includes("Nothing grows here"),
    ];
  };
  expect(await answer("tags?q=1")).toEqual([301, "/My.Ferns/tags/?q=1"]);
  for (const path of [
    "Tags/",
    "/my.ferns/",
    "a/b/c/d",
    "rss.xml/",
    "%E0",
    "..%2Fcontent%2Fcustom.css",
  ])
    expect(await answer(path)).toEqual([404, true]);
});
