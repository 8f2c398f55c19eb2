import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { XMLParser } from "fast-xml-parser";
import { SyntaxValidator } from "fast-xml-validator";
import sharp from "sharp";
import { afterAll, beforeAll, expect, test } from "vitest";
import { axeViolations, sidewaysScroll, useBrowser } from "../support/browser.ts";
import { crawl, snapshot } from "../support/crawl.ts";
import { build, createProject, startServer } from "../support/project.ts";
import { entry, KOCH_TEXT } from "../support/tables.ts";

const WORDS = `</script><b id=x>"&amp; {1+1} $& ]]> import.meta.env.SITE`;
const quoted = JSON.stringify(WORDS);
const BODY = `---

A rule came first.[^1] ![A red square](red.png) ![A public square](/red.png)

| Name | ${"Wide | ".repeat(12)}
| --- | ${"--- | ".repeat(12)}
| A | ${"123456 | ".repeat(12)}

$$
${"x + ".repeat(40)}x
$$

\`\`\`js
const answer = 42;
\`\`\`

<Table /> <Formulas fern="100" /> <Code />

[^1]: A footnote.`;

const NOTEBOOK = `+++
title = "Notebook %%SECRET%%"
summary = "From Hugo. %%SECRET%%"
tags = ["C++", "C#"]
+++
import Shared from "./_shared.mdx";

From $5 to $10, p<0.01. %%SECRET%% <!-- SECRET --> See [[100%|the curve]] and [its picture](../ferns/red.png).

> [!warning]- A *folded* callout
> With ==a mark==.

> [!NOTE]
> ![[ferns/red.png|An embedded square|100]] <img src=../ferns/red.png alt="A raw square">

<Shared />`;

const open = useBrowser();
let root, server;
beforeAll(async () => {
  const red = await sharp({ create: { width: 600, height: 20, channels: 3, background: "red" } })
    .png()
    .toBuffer();
  const fields = ["description", "author", "source", "alt"]
    .map((key) => `${key}: ${quoted}`)
    .join("\n");
  root = createProject({
    "content/articles/notebook.markdown": NOTEBOOK,
    "content/articles/_shared.mdx": "Shared words. %%SECRET%%",
    "content/articles/plan.md":
      "---\ntitle: SECRET\ntags: SECRET\npublished: false\n---\n[SECRET](plan.txt)",
    "content/articles/plan.txt": "SECRET",
    "common/notes.txt": "Linked to.",
    "content/ferns/fern #2.mdx": entry({
      title: quoted,
      maps: KOCH_TEXT.replace("\n", () => ` "${WORDS.replaceAll('"', '""')}"\n`),
      fields: `${fields}\ntags: [${quoted}]`,
    }),
    "content/ferns/100%.mdx": Buffer.from(
      `\ufeff${entry({ maps: KOCH_TEXT, fields: "color: white", body: BODY }).replaceAll("\n", "\r\n")}`,
      "utf16le",
    ),
    "content/ferns/Points/Fougère.md": entry({ title: "W".repeat(60), maps: "0.5 0 0 0.5 1 1" }),
    "content/ferns/draft.mdx": entry({
      title: "Unfinished",
      fields: "draft: true\ntags: unfinished",
    }),
    "content/ferns/red.png": red,
    "public/red.png": red,
    "content/site.yaml": `title: ${quoted}`,
    "content/custom.css": "h1 { letter-spacing: 1px }",
  });
  if (process.platform !== "win32")
    symlinkSync("../common/notes.txt", join(root, "public/notes.txt"));
  await build(root, "--base", "/a/b");
  server = await startServer(root, "preview");
});
afterAll(() => server.stop());

test("awkward file names all have pages, and a draft leaves no trace", async () => {
  const { broken, paths } = await crawl(server.url, "http://localhost:4321");
  expect(broken).toEqual([]);
  expect(paths.filter((path) => /^ferns\/.*\/$|unfinished/.test(path)).sort()).toEqual([
    "ferns/100/",
    "ferns/fern-2/",
    "ferns/points/fougere/",
  ]);
});

test("an author's words stay words, in the page and in the feed", async () => {
  const page = await open(`${server.url}ferns/fern-2/`);
  for (const selector of ["h1", ".lede", ".site-title", ".part", ".tags a"]) {
    expect((await page.locator(selector).first().textContent()).trim()).toBe(WORDS);
  }
  expect(await page.locator(".stage img").getAttribute("alt")).toBe(WORDS);
  expect(await page.locator('[property="og:title"]').getAttribute("content")).toBe(WORDS);
  expect(await page.locator(".chosen code").textContent()).toContain(WORDS);
  expect(await page.locator("#x").count()).toBe(0);
  await page.getByText("Open in playground").click();
  await expect.poll(() => page.getByLabel("Title").inputValue()).toBe(`After ${WORDS}`);

  const feed = await (await fetch(`${server.url}rss.xml`)).text();
  expect(SyntaxValidator.validate(feed)).toBe(true);
  expect(new XMLParser().parse(feed).rss.channel.item.map(({ title }) => title)).toContain(WORDS);
});

test("Markdown's own images, tables, maths, code and footnotes all work, under the owner's stylesheet", async () => {
  const page = await open(`${server.url}ferns/100/`, { viewport: { width: 320, height: 2000 } });
  for (const alt of ["A red square", "A public square"]) {
    const size = await page.getByAltText(alt).evaluate(async (image) => {
      await image.decode();
      return [image.getAttribute("width"), image.width];
    });
    expect(size).toEqual(["600", 288]);
  }
  expect(
    await page.locator(".flow > hr, .footnotes, .katex-display, .coefficients, .excerpts").count(),
  ).toBe(7);
  expect(
    await page.locator("h1").evaluate((heading) => getComputedStyle(heading).letterSpacing),
  ).toBe("1px");
  // White ink would not show on paper, so it is turned dark there.
  expect(
    await page.locator(".stage img").evaluate((image) => getComputedStyle(image).filter),
  ).toContain("invert");
  expect([await sidewaysScroll(page), await axeViolations(page)]).toEqual([0, []]);
});

test("nothing private is in any file of the site", () => {
  const files = snapshot(root);
  expect(files.get("articles/notebook/index.html")).toContain("Shared words.");
  expect(
    [...files]
      .filter(([path, text]) => /SECRET/.test(text) || /secret|plan\b/.test(path))
      .map(([path]) => path),
  ).toEqual([]);
});

test("a page from another tool shows its callouts and pictures", async () => {
  const page = await open(`${server.url}articles/notebook/`, {
    viewport: { width: 320, height: 2000 },
  });
  expect(await page.locator("main > p").first().textContent()).toBe(
    "From $5 to $10, p<0.01. See the curve and its picture.",
  );
  await page.getByText("A folded callout").click();
  expect(await page.locator("mark").isVisible()).toBe(true);
  const widths = (alt) =>
    page
      .getByAltText(alt)
      .evaluate(async (image) => (await image.decode(), [image.width, image.currentSrc.slice(-9)]));
  expect([await widths("An embedded square"), (await widths("A raw square"))[1]]).toEqual([
    [100, "-400.webp"],
    "-400.webp",
  ]);
  expect([await sidewaysScroll(page), await axeViolations(page)]).toEqual([0, []]);
});

test("C++ and C# have a page each, and the address that they once shared leads to both", async () => {
  const page = await open(`${server.url}tags/c/`);
  expect(await page.getByRole("link", { name: "Notebook" }).count()).toBe(1);
  await page.getByRole("link", { name: "C#" }).click();
  await page.waitForURL("**/tags/c-sharp/");
  expect(await page.locator("h1").textContent()).toBe("C#");
});

test.skipIf(process.platform === "win32")(
  "a relative symbolic link in public/ gives its target's content",
  async () => {
    expect(await (await fetch(`${server.url}notes.txt`)).text()).toBe("Linked to.");
  },
);

test.each(["", "ferns/points/fougere/", "ferns/fern-2/", "tags/", "playground/"])(
  "long words do not widen /%s",
  async (path) => {
    expect(
      await sidewaysScroll(
        await open(server.url + path, { viewport: { width: 320, height: 640 } }),
      ),
    ).toBe(0);
  },
);
