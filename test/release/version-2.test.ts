// What format version 2 (commit 210cdea) added to the site. recorded.json holds what that commit
// gave for the gallery beside it. Neither may change: a later release adds a fixture of its own.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { beforeAll, describe, expect, test } from "vitest";
import { parse } from "yaml";
import recorded from "../fixtures/release-2/recorded.json";
import { useBrowser } from "../support/browser.ts";
import { build, CHECKOUT, createProject, startServer } from "../support/project.ts";

const open = useBrowser();
const FIXTURE = join(CHECKOUT, "test/fixtures/release-2");
/** Every private note, draft and unused file of the fixture holds this word. */
const PRIVATE = "unpublishable";
let dist, home;

beforeAll(async () => {
  const fixtureText = (path) => readFileSync(join(FIXTURE, path), "utf8");
  const withheld = parse(fixtureText("withheld.yaml")).map((keys, i) => [
    `content/articles/withheld-${i}.md`,
    `---\ntitle: ${PRIVATE}\n${keys}\n---\n`,
  ]);
  const root = createProject({
    ...Object.fromEntries(withheld),
    "content/articles/dialects-in-mdx.mdx": fixtureText("content/articles/dialects.md"),
  });
  cpSync(FIXTURE, root, { recursive: true });
  await build(root, "--base", "/pinned/");
  const server = await startServer(root, "preview");
  dist = join(root, "dist");
  home = server.url;
  return server.stop;
});

const openStill = (path) => open(home + path, { javaScriptEnabled: false });
const missingFrom = (text, phrases) => phrases.filter((phrase) => !text.includes(phrase));

/** The words of the block that a fragment leads to. */
const textAt = (page, fragment) =>
  page.evaluate(
    (id) => document.getElementById(id).closest("p, li, h2, h3, div, aside").textContent.trim(),
    decodeURIComponent(fragment.slice(1)),
  );

async function pictureAt(address) {
  const response = await fetch(new URL(address, home));
  return sharp(await response.bytes());
}

/** Which of red, green and blue is strongest in the ink at a plate's top, and at its bottom. */
async function huesAtEnds(image) {
  const picture = await pictureAt(await image.getAttribute("src"));
  const onWhite = await picture.flatten({ background: "white" }).png().toBuffer();
  const pixels = await sharp(onWhite).trim({ background: "white" }).raw().toBuffer();
  const endLength = 3 * Math.round(pixels.length / 3 / 25);
  return [pixels.subarray(0, endLength), pixels.subarray(-endLength)].map((end) => {
    const sums = [0, 0, 0];
    end.forEach((value, i) => (sums[i % 3] += value));
    return ["red", "green", "blue"][sums.indexOf(Math.max(...sums))];
  });
}

/**
 * What a reader gets from a page, as one line: its visible words, with «kind: words» round each
 * part that has a meaning. Markup that has none, such as a wrapper or a class, leaves no trace.
 */
function readingOf(page) {
  return page.locator("main").evaluate((main) => {
    const KINDS = {
      "math[display=block]": "displayed formula",
      math: "formula",
      pre: "code block",
      code: "code",
      "em, i": "emphasis",
      "strong, b": "strong",
      "del, s": "struck",
      mark: "highlight",
      sub: "low",
      sup: "high",
      h1: "title",
      "h2, h3, h4, h5, h6": "heading",
      li: "item",
      dt: "term",
      dd: "definition",
      th: "header",
      td: "cell",
      "details[open]": "unfolded",
      details: "folded",
      "[role=note], aside": "callout",
      blockquote: "quotation",
      figcaption: "caption",
    };
    const local = (url) => url.replace(location.origin, "");

    function read(node) {
      if (node.nodeType === Node.TEXT_NODE) return node.data;
      if (node.nodeType !== Node.ELEMENT_NODE) return "";
      const { display } = getComputedStyle(node);
      if (node.matches("video, audio"))
        return `«${node.localName}: ${local(node.currentSrc || node.src)}»`;
      if (display === "none" || node.matches("[aria-hidden=true], annotation")) return "";
      if (node.matches("br")) return " «new line» ";
      if (node.matches("img")) return `«picture: ${node.alt}»`;
      if (node.matches("[type=checkbox]")) return node.checked ? "«ticked» " : "«unticked» ";

      const isPlain = node.matches("math, pre");
      const parts = [...node.childNodes].map(read).join("");
      const words = isPlain ? parts.replace(/«[^:]+: |»/g, "") : parts;
      const kind = node.matches("a[href]")
        ? `link to ${local(node.href)}`
        : Object.entries(KINDS).find(([selector]) => node.matches(selector))?.[1];
      const text = kind ? `«${kind}: ${words.trim()}»` : words;
      return /^(inline|math|contents)/.test(display) || node.closest("math") ? text : ` ${text} `;
    }

    return read(main)
      .replace(/\s+/g, " ")
      .replace(/» ([,.])/g, "»$1");
  });
}

async function expectPhrases(page, path) {
  expect(missingFrom(await readingOf(page), recorded.pages[path])).toEqual([]);
}

describe("the built files", () => {
  test("have every route", () => {
    expect(recorded.routes.filter((path) => !existsSync(join(dist, path)))).toEqual([]);
  });

  test("lead from /tags/c/ to the ferns of both C++ and C#", () => {
    const html = readFileSync(join(dist, "tags/c/index.html"), "utf8");
    expect(missingFrom(html, ["/pinned/ferns/upright/", "/pinned/ferns/hanging/"])).toEqual([]);
  });

  test("have an exact copy of each attachment", () => {
    for (const [address, source] of Object.entries(recorded.copies))
      expect(readFileSync(join(dist, address))).toEqual(readFileSync(join(FIXTURE, source)));
  });

  test.each(recorded.pictureAddresses)("answer %s with a picture", async (address) => {
    const picture = await pictureAt(address);
    await expect(picture.metadata()).resolves.toHaveProperty("width");
  });

  test("hold no private note, draft or unused file", () => {
    const leaks = readdirSync(dist, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name))
      .filter((path) => readFileSync(path).includes(PRIVATE));
    expect(leaks).toEqual([]);
  });
});

describe("the pages", () => {
  test.each(["dialects", "dialects-in-mdx"])("%s means all that it meant", async (name) => {
    const { phrases, leftOut, pictureWidths, footnotes } = recorded.dialects;
    const page = await openStill(`articles/${name}/`);
    const reading = await readingOf(page);
    expect.soft(missingFrom(reading, phrases)).toEqual([]);
    expect.soft(leftOut.filter((phrase) => reading.includes(phrase))).toEqual([]);

    const loaded = await page
      .locator("main img")
      .evaluateAll((images) =>
        images.filter((image) => image.naturalWidth > 0).map(({ alt, width }) => [alt, width]),
      );
    expect.soft(Object.fromEntries(loaded)).toMatchObject(pictureWidths);
    const whole = page.getByRole("link", { name: "The whole photograph" });
    const picture = await pictureAt(await whole.evaluate((link) => link.href));
    await expect(picture.metadata()).resolves.toHaveProperty("width");

    for (const [sentence, note] of Object.entries(footnotes)) {
      const mark = page.getByText(sentence).getByRole("link");
      expect(await textAt(page, await mark.getAttribute("href"))).toContain(note);
    }
    expect(await textAt(page, "#own-id")).toContain("A named heading");
  });

  test.each(["articles/plain/", "articles/2024-07-08-a-post/"])(
    "/%s means all that it meant",
    async (path) => expectPhrases(await openStill(path), path),
  );

  test("a fern in MDX has its words, its anchors, its named ramp and its CSS variable", async () => {
    const page = await openStill("ferns/upright/");
    await expectPhrases(page, "ferns/upright/");
    expect(await textAt(page, "#a-heading")).toContain("A heading");
    expect(await textAt(page, "#named-block")).toBe("A paragraph with a name.");

    const plate = page.getByAltText("A frond with a ramp.").first();
    expect(await huesAtEnds(plate)).toEqual(["red", "green"]);

    const darkness = () =>
      page.evaluate(() => getComputedStyle(document.body).getPropertyValue("--darkness"));
    expect(await darkness()).toBe("0%");
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await darkness()).toBe("100%");
  });

  test("a fern in TOML has its words, and hangs from the first colour of its ramp", async () => {
    const page = await openStill("ferns/hanging/");
    await expectPhrases(page, "ferns/hanging/");
    const plate = page.getByAltText("A summary in TOML.").first();
    expect(await huesAtEnds(plate)).toEqual(["blue", "red"]);
  });

  test("every kind of figure has its panels, its slider and its table", async () => {
    const page = await open(`${home}articles/figures/`);
    await expectPhrases(page, "articles/figures/");
    const figure = (caption) => page.getByRole("figure").filter({ hasText: caption });
    for (const [caption, { hasSlider }] of Object.entries(recorded.figures))
      expect(await figure(caption).getByRole("slider").count(), caption).toBe(Number(hasSlider));

    for (const [caption, table] of Object.entries(recorded.figureTables)) {
      const cells = await figure(caption).getByRole("cell").allTextContents();
      const numbers = cells.map((cell) => Number(cell.replace("−", "-")));
      expect(numbers, caption).toEqual(table.flat().map((cell) => expect.closeTo(cell, 2)));
    }

    expect(await huesAtEnds(page.getByAltText("Righted."))).toEqual(["red", "green"]);

    await page.emulateMedia({ media: "print" });
    for (const [caption, { panels }] of Object.entries(recorded.figures)) {
      const sources = await figure(caption)
        .locator("img:visible")
        .evaluateAll((images) => images.map(({ src }) => src));
      expect(new Set(sources).size, caption).toBe(panels);
    }
  });
});

describe("links", () => {
  test("a playground link keeps its ramp, its flip and its parents", async () => {
    const sketch =
      "%7B%22title%22%3A%22Mine%22,%22color%22%3A%22navy..gold%22,%22flip%22%3Atrue,%22from%22%3A%22upright%22,%22blended%22%3A%5B%22hanging%22%5D,%22photo%22%3A0,%22rows%22%3A%5B%5B0.3,0,0,0.3,0,0,1%5D,%5B0.3,0.125,0,0.3,0,4,1%5D%5D%7D";
    const page = await open(`${home}playground/#sketch=${sketch}`);
    await expect.poll(() => page.getByLabel("b of row 2").inputValue()).toBe("0.125");
    const proposal = page.locator("a[href*='github.com/someone/ferns/new/']");
    const entry = new URL(await proposal.getAttribute("href")).searchParams.get("value");
    const keys = parse(entry.split(/^---$/m)[1]);
    expect(keys).toMatchObject({ title: "Mine", color: "navy..gold", flip: true });
    const parents = ["Upright frond", "Hanging frond", "photo"];
    expect(missingFrom(JSON.stringify(keys.source), parents)).toEqual([]);

    await page.goto(`${home}playground/#photo`);
    await expect
      .poll(() => page.locator(":focus").allTextContents())
      .toEqual([expect.stringMatching(/photo/i)]);
  });

  test("a #view= link keeps its matrix and its rows", async () => {
    const page = await open(`${home}ferns/hanging/#view=0.1,3,40,0.8,-0.6,0.6,0.8`, {
      viewport: { width: 400, height: 500 },
    });
    const magnification = () => page.locator(".plate output").textContent();
    await expect.poll(magnification).toBe("40×");
    await page.locator(".plate").getByRole("button", { name: "Zoom out" }).click();
    await expect.poll(() => page.url()).toMatch(/#view=0\.1,3,20,0\.\d+,-0\.\d+,0\.\d+,0\.\d+$/);

    // Rows 2, 2 and 3 shrink by 0.75, 0.75 and 0.25.
    await page.goto(`${home}ferns/hanging/#view=0.1,3,40,1,0,0,1,2.2.3`);
    await expect.poll(magnification).toBe("284×");
  });
});
