import { expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import {
  cell,
  chooseTool,
  drag,
  handle,
  message,
  plateOf,
  playground,
  press,
  tableOf,
} from "./helpers.ts";

const open = useBrowser();

test("numbers can be typed, scrubbed, added and removed, and the address keeps them", async () => {
  const page = await open(playground);
  await cell(page, "b of map 2").fill("1/20");
  await drag(page, cell(page, "a of map 3"), [50, 0]);
  await press(page, "Add a map");
  await press(page, "Remove map 5");
  expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe("Remove map 4");
  await press(page, "Undo");
  await press(page, "Remove map 1");
  await press(page, "Undo");
  await press(page, "Redo");
  await page.getByLabel("Palette").selectOption("plum");
  const table = await tableOf(page);
  expect([table.length, table[0][1], table[1][0]]).toEqual([4, 0.05, 0.25]);

  await expect.poll(() => page.url()).toContain("plum");
  const again = await open(page.url());
  expect([await tableOf(again), await plateOf(again)]).toEqual([table, await plateOf(page)]);
});

test("fog and spray are blamed on the map that made them", async () => {
  const page = await open(playground);
  await chooseTool(page, "Frames");
  await drag(page, handle(page, "turn"), [-150, -150]);
  expect(await message(page)).toMatch(/^Map 3 makes fog/);
  await press(page, "Undo");
  expect(await message(page)).toBe("");
  await drag(page, handle(page, "move"), [-90, 60]);
  expect(await message(page)).toMatch(/^Map 3 makes spray: its copy has come away/);
  await press(page, "Undo");
  await cell(page, "d of map 2").fill("1.1");
  expect(await message(page)).toMatch(/^Map 2 makes spray: its copy is 110%/);
});

test("a system with no attractor says why, keeps the last picture, and cannot be exported", async () => {
  const page = await open(
    `${playground}#sketch=${JSON.stringify({
      title: "x",
      color: "green",
      rows: [
        [0.5, 0, 0, 0.5, 0, 0, 1],
        [0.5, 0, 0, 0.5, 1, 1, 1],
      ],
    })}`,
  );
  const before = await plateOf(page);
  await cell(page, "a of map 2").fill("9");
  await page.keyboard.press("Enter");
  expect(await message(page)).toContain("no attractor: row 2 does not shrink");
  expect([await plateOf(page), await page.locator("[name=mdx]").isDisabled()]).toEqual([
    before,
    true,
  ]);
});
