import { expect, inject, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { picturesShown } from "../../support/pdf.ts";

const { url: home } = inject("site");
const open = useBrowser();

test("printing includes the pictures that were never scrolled to", async () => {
  const page = await open(`${home}ferns/barnsley/`);
  const pdf = await page.pdf({ format: "A4" });
  await page.emulateMedia({ media: "print" });
  const shown = await page.locator("main img:visible").count();
  expect(shown).toBeGreaterThanOrEqual(3);
  expect(picturesShown(pdf)).toBe(shown);
  expect(pdf.toString("latin1").match(/\/Type \/Page\b/g).length).toBeLessThanOrEqual(4);
});

// A recent Chromium loads lazy pictures for a PDF by itself, which would hide a fault in the page.
test("every picture, an author's too, is loaded by the end of beforeprint", async () => {
  const page = await open(`${home}ferns/barnsley/`);
  const { before, after } = await page.evaluate(async () => {
    const { src, srcset } = document.querySelector(".similar img");
    document
      .querySelector("main")
      .insertAdjacentHTML(
        "beforeend",
        `<img loading="lazy" src="${src}" srcset="${srcset}" sizes="90vw" width="90" height="90">`,
      );
    const missing = () =>
      [...document.querySelectorAll("main img:not(.similar *)")]
        .filter((image) => image.naturalWidth === 0)
        .map((image) => image.src);
    const before = missing();
    dispatchEvent(new Event("beforeprint"));
    // A new source is taken up in a microtask.
    await Promise.resolve();
    return { before, after: missing() };
  });
  expect(before.length).toBeGreaterThanOrEqual(2);
  expect(after).toEqual([]);
});

test("a picture below the plate waits for the reader, unless it is in sight from the start", async () => {
  const isLoaded = (page) => page.locator(".anatomy img").evaluate((image) => image.complete);
  const page = await open();
  await page.goto(`${home}ferns/sea-fan/`, { waitUntil: "networkidle" });
  expect(await isLoaded(page)).toBe(false);
  await page.setViewportSize({ width: 1280, height: 2400 });
  await expect.poll(() => isLoaded(page)).toBe(true);
});
