import { describe, expect, inject, test } from "vitest";
import { readTableFile } from "../../src/formats/read/file.ts";
import { PHONE, useBrowser } from "../support/browser.ts";
import { BARNSLEY, numbersOf } from "../support/tables.ts";

const { url: home } = inject("site");
const open = useBrowser();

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
