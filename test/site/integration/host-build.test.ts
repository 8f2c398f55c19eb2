// `astro build` in someone else's site.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { serve } from "../../../src/site/serve/static-server.ts";
import { axeViolations, sidewaysScroll, useBrowser } from "../../support/browser.ts";
import { snapshot } from "../../support/crawl.ts";
import {
  astro,
  astroBuild,
  createHost,
  followAddresses,
  galleryFiles,
  hostConfig,
} from "../../support/host.ts";
import { halves, located } from "../../support/photos.ts";
import { writeFiles } from "../../support/project.ts";
import { entry, KOCH_TEXT } from "../../support/tables.ts";

const open = useBrowser();
const site = "https://example.org";

/** Builds a host by itself, and then with a gallery. */
async function buildBoth({ others = "", options, settings, files = {}, gallery }) {
  const root = createHost({ ...files, ...hostConfig(others, settings) });
  await astroBuild(root);
  const alone = snapshot(root);
  writeFiles(root, { ...gallery, ...hostConfig(`fernGallery(${options}), ${others}`, settings) });
  const log = await astroBuild(root);
  return { root, alone, both: snapshot(root), log };
}

const changedFiles = ({ alone, both }) =>
  [...alone.keys()].filter((path) => alone.get(path) !== both.get(path));

describe("in a plain host", () => {
  let built;
  beforeAll(async () => {
    const photos = {
      "src/mine.jpg": await located(halves(), "jpeg"),
      "src/pages/photo.astro":
        '---\nimport url from "../mine.jpg?url";\n---\n<a href={url}>Mine</a>',
    };
    built = await buildBoth({
      options: '{ prefix: "/atlas" }',
      settings: { site, vite: { build: { assetsInlineLimit: 0 } } },
      files: photos,
      gallery: {
        ...galleryFiles(),
        "content/articles/theirs.jpg": await located(halves(30, 30), "jpeg"),
        "content/articles/photo.mdx":
          '---\ntitle: Photo\n---\nimport url from "./theirs.jpg?url";\n\n<a href={url}>Theirs</a>',
      },
    });
  });
  async function garden(options) {
    const server = await serve(join(built.root, "dist"), 0);
    onTestFinished(() => void server.close());
    return open(`http://localhost:${server.address().port}/garden/`, options);
  }

  test("the host's own files come out byte for byte the same, and nothing is warned of", () => {
    expect([...built.alone.keys()]).toEqual(
      expect.arrayContaining(["index.html", "404.html", "rss.xml", "about/index.html"]),
    );
    expect(changedFiles(built)).toEqual([]);
    expect(built.log).not.toMatch(/warn/i);
    const added = [...built.both.keys()].filter((path) => !built.alone.has(path));
    expect(added.filter((path) => !/^(atlas|_astro)\//.test(path))).toEqual(["garden/index.html"]);
  });

  test("a picture that an entry imports loses its position, and the host's keeps it", () => {
    const hasExif = (name) =>
      [...built.both].find(([path]) => path.startsWith(`_astro/${name}`))[1].includes("Exif");
    expect([hasExif("theirs"), hasExif("mine")]).toEqual([false, true]);
  });

  test("words keep their spaces, though Astro drops those between lines", () => {
    expect(built.both.get("atlas/index.html")).toContain("grows from these numbers and nothing");
    expect(built.both.get("atlas/ferns/koch/index.html")).toContain(
      "row\xe2\x80\x99s colour. <span",
    );
  });

  test("each plate in the host's page zooms by itself, and leaves the address alone", async () => {
    const page = await garden();
    const second = page.locator("fern-plate").nth(1);
    await second.getByRole("button", { name: "Zoom in" }).click();
    await second.locator('.stage.zoomed[aria-busy="false"]').waitFor();
    expect(await page.locator("output").allTextContents()).toEqual(["1×", "2×"]);
    expect(new URL(page.url()).hash).toBe("");
    expect(await page.locator("table caption").allTextContents()).toEqual([
      "Coefficients of Koch",
      "Coefficients of Other",
    ]);
    expect(await axeViolations(page)).toEqual([]);
  });

  test("neither's styles reach the other's elements", async () => {
    const page = await garden({ viewport: { width: 320, height: 700 }, colorScheme: "dark" });
    const style = (selector, name) =>
      page.$eval(selector, (element, name) => getComputedStyle(element)[name], name);
    expect(await style("main > .note", "color")).toBe("rgb(0, 0, 0)");
    expect(await style("h1", "fontWeight")).toBe("700");
    expect(await style("html", "colorScheme")).toBe("normal");
    expect(await style("fern-plate .notice", "paddingTop")).toBe("0px");
    expect(await style("fern-plate [name=in]", "color")).toBe("rgb(228, 230, 218)");
    expect(await style("fern-plate img", "filter")).toContain("invert(1)");
    expect(await sidewaysScroll(page)).toBe(0);
  });

  test("without JavaScript the plates show, and their controls do not", async () => {
    const page = await garden({ javaScriptEnabled: false });
    expect(await page.locator("fern-plate img:visible").count()).toBe(2);
    expect(await page.locator("button:visible").count()).toBe(0);
  });

  test.each([
    [
      "src/pages/atlas/tags.astro",
      "<p>Mine</p>",
      /src\/pages\/atlas\/tags.astro and .* at \/atlas\/tags\./,
      true,
    ],
    ["content/ferns/bad.mdx", entry({ maps: "1 2 3" }), /content\/ferns\/bad.mdx:\d+: error/, true],
    [
      "src/pages/[...slug].astro",
      '---\nexport const getStaticPaths = () => [{ params: { slug: "atlas/ferns/koch" } }];\n---\n',
      /\[\.\.\.slug\].astro and .* at \/atlas\/ferns\/koch\./,
      false,
    ],
    [
      "src/pages/typo.astro",
      '---\nimport { Plate } from "fern-gallery/components";\n---\n<Plate fern="kosh" />',
      /\/typo\/: error: <Plate> names "kosh"[^]*Did you mean "koch"/,
      false,
    ],
  ])("%s stops the build, with a message and no stack", async (path, text, message, keepsSite) => {
    writeFiles(built.root, { [path]: text });
    onTestFinished(() => rmSync(join(built.root, path)));
    const { code, stderr } = await astro(built.root, "build").finished;
    expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
    expect(stderr).not.toMatch(/\n\s+at /);
    if (keepsSite) expect(existsSync(join(built.root, "dist/atlas/index.html"))).toBe(true);
  });
});

test("beside MDX, under a base, in files named .html, every address leads to a file", async () => {
  const built = await buildBoth({
    others: "mdx()",
    options: '{ prefix: "en/ferns/", content: "src/gallery" }',
    settings: { site, base: "/repo", build: { format: "file" }, trailingSlash: "never" },
    files: {
      "src/pages/post.mdx": 'import Words from "../_words.md";\n\n# {1 + 1} -- $x$\n\n<Words />',
    },
    gallery: {
      ...galleryFiles("src/gallery"),
      "src/gallery/ferns/draft.md": entry({ maps: KOCH_TEXT, fields: "draft: true" }),
    },
  });
  expect(built.alone.get("post.html")).toContain("Not private here");
  expect(changedFiles(built)).toEqual([]);
  const read = (path) => built.both.get(decodeURI(path).replace("/repo/", "")) ?? null;
  const { broken, paths } = await followAddresses("/repo/garden.html", read);
  // That link is the author's own, to a page of the host's.
  expect(broken).toEqual(["/repo/about"]);
  expect(paths).toEqual(
    expect.arrayContaining([
      "/repo/en/ferns.html",
      "/repo/en/ferns/ferns/deep/other.html",
      "/repo/en/ferns/ferns/deep/other/other.csv",
      "/repo/en/ferns/rss.xml",
      "/repo/en/ferns/legal.html",
      "/repo/files/map.svg",
    ]),
  );
  expect(read("/repo/en/ferns/terms/index.html")).toContain("url=/repo/en/ferns/legal.html");
  const [, background] = /url\("(.*)"\)/.exec(read(paths.find((path) => /custom/.test(path))));
  expect(read(background)).toContain("<svg");
  expect([...built.both.keys()].filter((path) => path.includes("draft"))).toEqual([]);
});
