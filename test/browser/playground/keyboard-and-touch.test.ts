import { expect, test } from "vitest";
import { centreOf, PHONE, sidewaysScroll, swipe, useBrowser } from "../../support/browser.ts";
import { cell, handle, playground, slider, tableOf, traitsOn } from "./helpers.ts";

const open = useBrowser();

const SMALL_PHONE = { ...PHONE, viewport: { width: 390, height: 700 } };

test("the keyboard alone works the sliders, tabs, handles and cells, and the address keeps up gently", async () => {
  const page = await open(playground);
  const tabTo = async (locator, key = "Tab") => {
    const isFocused = () => locator.evaluate((element) => element === document.activeElement);
    for (let tabs = 0; tabs < 40 && !(await isFocused()); tabs++) await page.keyboard.press(key);
  };
  await page.evaluate(() => {
    const replace = history.replaceState.bind(history);
    window.writes = [];
    history.replaceState = (...args) => window.writes.push(performance.now()) && replace(...args);
  });
  await tabTo(slider(page, "Curl"));
  for (let presses = 0; presses < 20; presses++) await page.keyboard.press("ArrowLeft");
  expect((await traitsOn(page)).curl).toBeGreaterThan(0.5);
  const [, main] = await tableOf(page);
  await expect.poll(() => page.url()).toContain(main.join(","));
  const writes = await page.evaluate("writes");
  expect(writes.filter((time, i) => time - writes[i - 1] < 300)).toEqual([]);

  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("End");
  await tabTo(handle(page, "move"), "Shift+Tab");
  await page.keyboard.press("ArrowUp");
  await tabTo(cell(page, "a of row 1"));
  await page.keyboard.press("ArrowUp");
  const table = await tableOf(page);
  expect([table[0][0], table[2][5] > 1.6]).toEqual([0.005, true]);
});

test("on a phone, picture, sliders and whole numbers share one screen, and scrolling never edits", async () => {
  const page = await open(playground, SMALL_PHONE);
  const scrolled = () => page.evaluate(() => scrollY);
  const [x, y] = await centreOf(slider(page, "Closeness"));
  await swipe(page, [[x - 20, y]], [[x + 40, y + 4]]);
  await expect.poll(async () => (await traitsOn(page)).step).toBeGreaterThan(0.9);
  const table = await tableOf(page);
  const isWhole = (input) => {
    const { right, bottom } = input.getBoundingClientRect();
    return input.scrollWidth <= input.clientWidth && right <= innerWidth && bottom <= innerHeight;
  };
  for (const input of await page.locator("tbody input").all())
    expect(await input.evaluate(isWhole), "a cell is cut short or off the screen").toBe(true);
  expect([await sidewaysScroll(page), await scrolled()]).toEqual([0, 0]);

  for (const control of [slider(page, "Width"), cell(page, "b of row 3")]) {
    await page.evaluate(() => scrollTo(0, 0));
    const [x, y] = await centreOf(control);
    await swipe(page, [[x - 10, y]], [[x + 25, y - 220]]);
    await expect.poll(scrolled).toBeGreaterThan(150);
    expect(await tableOf(page)).toEqual(table);
  }
  await page.getByLabel("Title").focus();
  expect((await page.locator(".stage").boundingBox()).y).toBeCloseTo(0, 0);
});

test("on a phone, a finger drags a handle without scrolling the page", async () => {
  const page = await open(playground, SMALL_PHONE);
  await page.getByRole("tab", { name: "Frames" }).tap();
  const [x, y] = await centreOf(handle(page, "move"));
  await swipe(page, [[x, y]], [[x, y - 60]]);
  await expect.poll(async () => (await tableOf(page))[2][5]).toBeGreaterThan(3);
  expect(await page.evaluate(() => scrollY)).toBe(0);
});
