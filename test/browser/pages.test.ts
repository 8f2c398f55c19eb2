import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { XMLParser } from "fast-xml-parser";
import { describe, expect, inject, test } from "vitest";
import { readTableFile } from "../../src/formats/read/file.ts";
import { loadGallery } from "../../src/gallery/gallery.ts";
import { axeViolations, sidewaysScroll, useBrowser } from "../support/browser.ts";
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

test.each([...new Set([...KINDS, ...ENTRIES])])(
  "at 320 px, /%s shows its images and does not scroll sideways",
  async (path) => {
    const page = await open(home + path, {
      viewport: { width: 320, height: 640 },
      allowMissing: path.startsWith("no/"),
    });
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
  },
);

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
  "the first view of %s is within its weight, and does not shift",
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
  },
);

describe("an entry's page", () => {
  const barnsley = `${home}ferns/barnsley/`;

  test("reads whole without JavaScript, and shows no dead control", async () => {
    const page = await open(barnsley, { javaScriptEnabled: false });
    const text = await page.locator("main").innerText();
    for (const words of [
      "Fractals Everywhere",
      "20 December 2026",
      "Shrinks to 85%, turns 2.7° clockwise",
      "[0.01, 0.86)",
      "−2.1819 to 2.6558",
      "1.835",
      "1,000,000 points",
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
    await page.waitForURL((url) => !url.pathname.includes("barnsley"));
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

test("the home page searches and sorts at once", async () => {
  const page = await open(home);
  const shown = () =>
    page
      .locator(".cards li:visible a")
      .evaluateAll((links) => links.map((link) => link.href.split("/").at(-2)));
  await page.getByRole("searchbox").fill("JURGENS fern");
  expect(await shown()).toEqual(["peitgen"]);
  await page.getByRole("searchbox").fill("");
  await page.getByRole("combobox").selectOption("maps");
  expect((await shown()).slice(0, 3)).toEqual(["umbel", "six-map-tree", "five-map-tree"]);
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
