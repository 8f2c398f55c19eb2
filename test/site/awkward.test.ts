import { XMLParser } from "fast-xml-parser";
import { SyntaxValidator } from "fast-xml-validator";
import sharp from "sharp";
import { afterAll, beforeAll, expect, test } from "vitest";
import { axeViolations, sidewaysScroll, useBrowser } from "../support/browser.ts";
import { crawl } from "../support/crawl.ts";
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

const open = useBrowser();
let server;
beforeAll(async () => {
  const red = await sharp({ create: { width: 600, height: 20, channels: 3, background: "red" } })
    .png()
    .toBuffer();
  const fields = ["description", "author", "source", "alt"]
    .map((key) => `${key}: ${quoted}`)
    .join("\n");
  const root = createProject({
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
    const size = await page
      .getByAltText(alt)
      .evaluate(async (image) =>
        [await image.decode(), image.getAttribute("width"), image.naturalWidth].slice(1),
      );
    expect(size).toEqual(["600", 600]);
  }
  expect(
    await page.locator("main > hr, .footnotes, .katex-display, .coefficients, .excerpts").count(),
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
