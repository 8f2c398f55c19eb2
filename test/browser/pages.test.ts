import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { XMLParser } from "fast-xml-parser";
import { describe, expect, inject, test } from "vitest";
import { readTableFile } from "../../src/formats/read/file.ts";
import { filesBelow } from "../../src/gallery/files.ts";
import { loadGallery } from "../../src/gallery/gallery.ts";
import { axeViolations, PHONE, sidewaysScroll, useBrowser } from "../support/browser.ts";
import { crawl } from "../support/crawl.ts";
import { CHECKOUT } from "../support/project.ts";
import { BARNSLEY, numbersOf } from "../support/tables.ts";

const { url: home } = inject("site");
const open = useBrowser();
const { ferns, articles } = loadGallery(CHECKOUT);
const ENTRIES = [
  ...ferns.map(({ id }) => `ferns/${id}/`),
  ...articles.map(({ id }) => `articles/${id}/`),
];
const KINDS = [
  "",
  "ferns/barnsley/",
  "articles/how-a-fern-grows/",
  "articles/",
  "tags/",
  "tags/fern/",
  "playground/",
  "no/such/page/",
];

test("under a base path, no address is broken and every entry is reached", async () => {
  const { broken, paths } = await crawl(home, "https://example.org");
  expect(broken).toEqual([]);
  expect(paths).toEqual(expect.arrayContaining(ENTRIES));
});

/** At 320 px, every image shows in its own shape, with words for it, and nothing scrolls sideways. */
async function expectToFitSmallPhone(page) {
  await page.setViewportSize({ width: 320, height: 640 });
  const faults = await page.evaluate(() =>
    Promise.all(
      [...document.images].map(async (image) => {
        image.loading = "eager";
        await image.decode();
        const shapeError = Math.abs(
          image.naturalWidth -
            (image.naturalHeight * image.getAttribute("width")) / image.getAttribute("height"),
        );
        return image.alt.length > 10 && shapeError < 3 ? [] : image.src;
      }),
    ),
  );
  expect(faults.flat()).toEqual([]);
  expect(await sidewaysScroll(page)).toBe(0);
}

test.each([...new Set([...KINDS, ...ENTRIES])].filter((path) => !path.startsWith("ferns/")))(
  "/%s fits a small phone",
  async (path) => {
    await expectToFitSmallPhone(await open(home + path, { allowMissing: path.startsWith("no/") }));
  },
);

test("the built site is under 40 MB", () => {
  const dist = join(inject("site").root, "dist");
  const bytes = filesBelow(dist).reduce((sum, path) => sum + statSync(join(dist, path)).size, 0);
  expect(bytes).toBeLessThan(40e6);
});

describe.each(["light", "dark"])("on the %s theme", (colorScheme) => {
  test.each(KINDS)("axe finds nothing on /%s", async (path) => {
    expect(
      await axeViolations(
        await open(home + path, { colorScheme, allowMissing: path.startsWith("no/") }),
      ),
    ).toEqual([]);
  });
});

test.each(ferns.map(({ id }) => id))(
  "the first view of %s is within its weight and does not shift, and it fits a small phone",
  async (id) => {
    const page = await open();
    const weights = [];
    page.on("response", (response) => {
      weights.push(
        response.body().then((body) => ({
          bytes: gzipSync(body).length,
          isScript: response.url().endsWith(".js"),
        })),
      );
    });
    await page.goto(`${home}ferns/${id}/`, { waitUntil: "networkidle" });
    const files = await Promise.all(weights);
    const inline = await page.evaluate(() =>
      [...document.scripts].map((script) => script.text).join(""),
    );
    const total = (some) => some.reduce((sum, { bytes }) => sum + bytes, 0);
    expect(total(files)).toBeLessThanOrEqual(200_000);
    expect(
      total(files.filter(({ isScript }) => isScript)) + gzipSync(inline).length,
    ).toBeLessThanOrEqual(10_000);
    const shift = await page.evaluate(() => {
      const observer = new PerformanceObserver(() => {});
      observer.observe({ type: "layout-shift", buffered: true });
      return observer.takeRecords().reduce((sum, { value }) => sum + value, 0);
    });
    expect(shift).toBeLessThan(0.01);
    await expectToFitSmallPhone(page);
  },
);

describe("an entry's page", () => {
  const barnsley = `${home}ferns/barnsley/`;

  test("reads whole without JavaScript, and shows no dead control", async () => {
    const page = await open(barnsley, { javaScriptEnabled: false });
    expect(await page.locator("main").innerText()).not.toMatch(/Shrinks|box-counting|import/);
    for (const summary of await page.locator(".fold summary").all()) await summary.click();
    const text = await page.locator("main").innerText();
    for (const words of [
      "Fractals Everywhere",
      "20 December 2026",
      "Shrinks to 85%, turns 2.7° clockwise",
      "[0.01, 0.86)",
      "−2.1819 to 2.6558",
      "1.835",
      "import turtle",
      "import numpy",
      "from PIL",
    ]) {
      expect(text).toContain(words);
    }
    expect(await page.locator("tbody tr").nth(3).locator("td").allInnerTexts()).toEqual([
      "−0.15",
      "0.28",
      "0.26",
      "0.24",
      "0",
      "0.44",
      "0.07",
      "Largest right leaflet",
    ]);
    expect(await page.locator("math").nth(1).locator("mn").allTextContents()).toEqual([
      "0.85",
      "0.04",
      "−0.04",
      "0.85",
      "0",
      "1.6",
    ]);
    expect(await page.locator("button:visible").count()).toBe(0);
    expect(await page.getByText("Edit this page").getAttribute("href")).toBe(
      "https://github.com/someone/ferns/edit/main/content/ferns/barnsley.mdx",
    );
  });

  test("is set on two edges, and is short", async () => {
    const page = await open(`${home}ferns/male-fern/`, { viewport: { width: 1440, height: 900 } });
    const blocks =
      "main :is(h1, h2, h3, .flow > p, .plate, figcaption, dl, table, .entry-actions, nav)";
    const edges = await page
      .locator(`${blocks}:visible`)
      .evaluateAll((all) => all.map((each) => Math.round(each.getBoundingClientRect().left)));
    expect([edges.length > 10, new Set(edges).size]).toEqual([true, 2]);
    expect((await page.locator("body").boundingBox()).height).toBeLessThan(2400);
  });

  test("speaks of fingers to a touch screen, and of a mouse to others", async () => {
    const textOn = async (device) => (await open(barnsley, device)).locator("main").innerText();
    expect(await textOn(PHONE)).not.toMatch(/click|arrow keys|point at/i);
    expect(await textOn({})).toMatch(/Click the plate[^]*Point at/);
  });

  test("lines its numbers up on the decimal point", async () => {
    const page = await open(barnsley);
    const units = await page.locator("tbody td:nth-child(2)").evaluateAll((cells) =>
      cells.map(({ firstChild: text }) => {
        const range = new Range();
        range.setStart(text, 0);
        range.setEnd(text, text.data.split(".")[0].length);
        return range.getBoundingClientRect().right;
      }),
    );
    expect(Math.max(...units) - Math.min(...units)).toBeLessThan(1);
  });

  test("says when p was rescaled", async () => {
    expect(await (await fetch(`${home}ferns/fractal-tree/`)).text()).toContain(
      "The p column is rescaled",
    );
    expect(await (await fetch(barnsley)).text()).not.toContain("The p column");
  });

  test("has tabs that work from the keyboard, and copies code and its own address", async () => {
    const page = await open(barnsley, { permissions: ["clipboard-read", "clipboard-write"] });
    const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
    await page.getByText("Draw it yourself").click();
    await page.getByRole("tab", { name: "TypeScript" }).press("ArrowLeft");
    await page.getByRole("button", { name: "Copy" }).click();
    await expect
      .poll(clipboard)
      .toMatch(/^# Barnsley fern\r?\nimport random[^]*turtle\.done\(\)\s+$/);
    await page.evaluate(() => delete Navigator.prototype.share);
    await page.getByRole("button", { name: "Share" }).click();
    await expect.poll(clipboard).toBe(barnsley);
  });

  test.each([".csv", ".ifs"])(
    "offers a %s file that reads back as its table",
    async (extension) => {
      const [{ rows }] = readTableFile(
        (await (await fetch(`${barnsley}barnsley${extension}`)).text()).replaceAll("\r", ""),
        extension,
      );
      expect(numbersOf(rows)).toEqual(BARNSLEY);
    },
  );

  test("keeps the reader's theme from page to page, and prints on white whatever it is", async () => {
    const page = await open(barnsley);
    const look = () =>
      page.evaluate(() => [
        getComputedStyle(document.documentElement).backgroundColor,
        getComputedStyle(document.images[0]).filter,
      ]);
    await page.getByRole("button", { name: "Dark theme" }).click();
    await page.getByRole("link", { name: /^Next/i }).click();
    await page.waitForURL((url) => url.href !== barnsley);
    expect(await look()).toEqual(["rgb(16, 22, 19)", expect.stringContaining("invert")]);
    await page.emulateMedia({ media: "print" });
    expect(await look()).toEqual(["rgb(255, 255, 255)", "none"]);
  });
});

test("the byline tells the table's source from the page's author", async () => {
  const page = await open(`${home}ferns/barnsley/`, { javaScriptEnabled: false });
  const facts = await page.locator(".byline > div").allTextContents();
  expect(facts.slice(0, 2)).toEqual([
    expect.stringMatching(/Table source\s*Michael Barnsley/),
    expect.stringMatching(/Page by\s*The fern-gallery project/),
  ]);
});

describe("the home page", () => {
  const idsOn = (page, cards) =>
    page
      .locator(`${cards} li:visible a`)
      .evaluateAll((links) => links.map((link) => link.href.split("/").at(-2)));

  test("lists plates and articles in their reading order, each with a picture", async () => {
    const page = await open(home, { javaScriptEnabled: false });
    expect(await page.locator("h3").allInnerTexts()).toEqual([
      "Ferns",
      "The herbarium",
      "Trees",
      "Leaves",
      "Flowers and grasses",
      "Curiosities",
    ]);
    const firsts = [await idsOn(page, ".shelves"), await idsOn(page, ".article-list")];
    expect(firsts.map(([id]) => id)).toEqual(["barnsley", "how-a-fern-grows"]);
    const pictures = await page
      .locator(".cards img")
      .evaluateAll((all) => all.map(({ src }) => src));
    expect(new Set(pictures).size).toBe(ENTRIES.length);
  });

  test("fetches its search at the first keystroke, finds articles too, and sorts", async () => {
    const page = await open();
    const fetched = [];
    page.on("request", (request) => /search/.test(request.url()) && fetched.push(request.url()));
    await page.goto(home);
    await page.getByRole("searchbox").focus();
    expect(fetched).toEqual([]);
    const shown = () => idsOn(page, ".collection");
    for (const [words, first] of [
      ["JUERGENS ferns", "peitgen"],
      ["photocopeir", "how-a-fern-grows"],
      ["thistles", "thistle"],
    ]) {
      await page.getByRole("searchbox").fill(words);
      await expect.poll(async () => (await shown())[0]).toBe(first);
    }
    expect([fetched.length, await axeViolations(page)]).toEqual([2, []]);
    await page.getByRole("searchbox").fill("");
    await page.getByRole("combobox").selectOption("maps");
    expect((await shown()).slice(0, 2)).toEqual(["crested-fern", "thistle"]);
  });

  test("leaves no card alone at the end of a grid, whatever their number", async () => {
    const page = await open(home);
    for (const width of [390, 768, 1440]) {
      await page.setViewportSize({ width, height: 900 });
      const orphaned = await page
        .locator(".cards")
        .first()
        .evaluate((list) => {
          const [card] = list.children;
          return Array.from({ length: 12 }, (_, i) => i + 2).filter((count) => {
            list.replaceChildren(...Array.from({ length: count }, () => card.cloneNode(true)));
            const [before, last] = [...list.children].slice(-2);
            return before.offsetTop !== last.offsetTop;
          });
        });
      expect([width, orphaned]).toEqual([width, []]);
    }
  });
});

test("an article quotes the real source, and typesets its maths", async () => {
  const page = await open(`${home}articles/how-a-fern-grows/`, { javaScriptEnabled: false });
  const quoted = await page.locator(".source pre").last().textContent();
  expect(quoted).toContain("function* chaosGame");
  expect(readFileSync(`${CHECKOUT}/src/ifs/chaos.ts`, "utf8")).toContain(quoted);
  expect(await page.locator(".katex-display .mtable").count()).toBe(4);
});

test("the feed lists every entry at its published address", async () => {
  const { rss } = new XMLParser().parse(await (await fetch(`${home}rss.xml`)).text());
  expect(rss.channel.item.map(({ link }) => link).sort()).toEqual(
    ENTRIES.map((path) => `https://example.org/repo/${path}`).sort(),
  );
});
