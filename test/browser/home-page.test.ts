import { describe, expect, inject, test } from "vitest";
import { readIndex } from "../../src/gallery/gallery-index.ts";
import { axeViolations, useBrowser } from "../support/browser.ts";
import { CHECKOUT } from "../support/project.ts";

const { url: home } = inject("site");
const open = useBrowser();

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
    expect(new Set(pictures).size).toBe(readIndex(CHECKOUT).heads.length);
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
