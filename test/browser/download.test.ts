import { readFileSync } from "node:fs";
import sharp from "sharp";
import { expect, inject, test } from "vitest";
import { axeViolations, PHONE, sidewaysScroll, useBrowser } from "../support/browser.ts";

const open = useBrowser();
const { url } = inject("site");
const ENTRY = `${url}ferns/fishbone/`;

const press = (page, name) => page.getByRole("button", { name }).click();
const status = (page) => page.locator(".downloads output").textContent();

async function opened(address, options) {
  const page = await open(address, options);
  await page.locator(".downloads summary").click();
  return page;
}

async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return { name: download.suggestedFilename(), file: readFileSync(await download.path()) };
}

test("a PNG and an outline are made when asked for, and not before", async () => {
  const page = await opened(ENTRY);
  expect(page.workers()).toEqual([]);
  await page.getByLabel("Longer side").selectOption("2000");
  await page.getByLabel("Ground").selectOption("clear");
  const png = await saved(page, page.getByText("Save PNG"));
  expect(png.name).toBe("fishbone.png");
  expect(await sharp(png.file).metadata()).toMatchObject({ height: 2000, density: 300 });
  expect((await sharp(png.file).stats()).channels[3]).toMatchObject({ min: 0, max: 255 });

  const length = page.getByLabel("Length of the outline");
  await length.fill("long");
  await press(page, "Save SVG");
  expect(await status(page)).toBe("Give a length from 1 to 10,000 mm.");
  await length.fill("12,5");
  await page.getByLabel("Unit").selectOption("cm");
  const svg = await saved(page, page.getByText("Save SVG"));
  expect(svg.name).toBe("fishbone.svg");
  expect(String(svg.file)).toMatch(/height="12.5cm"[^]*<title>Fishbone[^]*fill="none"[^]*Z"/);
  expect(await status(page)).toBe("Made fishbone.svg.");
  expect(await axeViolations(page)).toEqual([]);
});

test("it says so when its worker fails, can be stopped, and then still works", async () => {
  const page = await opened(ENTRY);
  const serve = (body) =>
    page.route(/worker/, (route) => route.fulfill({ contentType: "text/javascript", body }));
  await serve("onmessage = () => { throw new RangeError('No memory') }");
  await press(page, "Save PNG");
  await expect.poll(() => status(page)).toContain("could not be made");

  await serve("onmessage = () => postMessage({ done: 0.25 })");
  await press(page, "Save PNG");
  await expect.poll(() => page.locator(".downloads progress").getAttribute("value")).toBe("0.25");
  await page.locator(".downloads").getByText("Stop", { exact: true }).click();
  expect(await status(page)).toBe("Stopped.");

  await page.unrouteAll();
  expect((await saved(page, page.getByText("Save SVG"))).name).toBe("fishbone.svg");
});

test("on a phone the menu stays on the screen, and closes on Escape or a press outside", async () => {
  const page = await opened(ENTRY, PHONE);
  const menu = page.locator(".downloads .menu");
  await expect.poll(() => sidewaysScroll(page)).toBe(0);
  const { x, width } = await menu.boundingBox();
  expect([x >= 0, x + width <= PHONE.viewport.width]).toEqual([true, true]);
  await page.keyboard.press("Escape");
  expect(await menu.isVisible()).toBe(false);
  await page.locator(".downloads summary").click();
  await page.getByRole("heading", { level: 1 }).click();
  expect(await menu.isVisible()).toBe(false);
});

test("without JavaScript it offers the files that exist, and nothing else", async () => {
  const page = await opened(ENTRY, { ...PHONE, javaScriptEnabled: false });
  expect(await page.locator(".downloads button:visible").count()).toBe(0);
  const names = [];
  for (const link of await page.locator(".downloads a").all())
    names.push((await saved(page, link)).name);
  expect(names).toEqual(["png", "ifs", "csv", "ipynb"].map((type) => `fishbone.${type}`));
});
