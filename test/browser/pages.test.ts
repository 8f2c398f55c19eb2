import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { XMLParser } from "fast-xml-parser";
import { describe, expect, inject, test } from "vitest";
import { filesBelow } from "../../src/gallery/files.ts";
import { loadGallery } from "../../src/gallery/gallery.ts";
import { axeViolations, sidewaysScroll, useBrowser } from "../support/browser.ts";
import { crawl } from "../support/crawl.ts";
import { CHECKOUT } from "../support/project.ts";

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
