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
  published,
  tableOf,
} from "./helpers.ts";

const open = useBrowser();

test("numbers can be typed, scrubbed, added and removed, and the address keeps them", async () => {
  const page = await open(playground);
  await cell(page, "b of row 2").fill("1/20");
  await drag(page, cell(page, "a of row 3"), [50, 0]);
  await press(page, "Add a row");
  await press(page, "Remove row 5");
  expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe("Remove row 4");
  await press(page, "Undo");
  await press(page, "Remove row 1");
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
  expect(await message(page)).toMatch(/^Row 3 makes fog/);
  await press(page, "Undo");
  expect(await message(page)).toBe("");
  await drag(page, handle(page, "move"), [-90, 60]);
  expect(await message(page)).toMatch(/^Row 3 makes spray: its copy has come away/);
  await press(page, "Undo");
  await cell(page, "d of row 2").fill("1.1");
  expect(await message(page)).toMatch(/^Row 2 makes spray: its copy is 110%/);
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
  await cell(page, "a of row 2").fill("9");
  await page.keyboard.press("Enter");
  expect(await message(page)).toContain("no attractor: row 2 does not shrink");
  expect([await plateOf(page), await page.locator("[name=mdx]").isDisabled()]).toEqual([
    before,
    true,
  ]);
});

test("a fern is turned and stretched as its entry says, and a drag follows the pointer", async () => {
  const turned = await open(`${playground}#fern=bleeding-heart`);
  await turned.getByLabel("Title").fill("Mine");
  await turned.getByLabel("Title").blur();
  await expect.poll(() => decodeURIComponent(turned.url())).toContain('"rotate":-10');

  const design = {
    title: "A",
    color: "green",
    rows: published("barnsley"),
    rotate: 90,
    stretch: 0.5,
  };
  const page = await open(`${playground}#sketch=${encodeURIComponent(JSON.stringify(design))}`);
  await chooseTool(page, "Frames");
  const frame = await page.locator('polygon[data-row="0"]').evaluate((stem) => {
    const { width, height } = stem.getBBox();
    return { width, height };
  });
  // The stem is upright in the table, and lies level here.
  expect(frame).toEqual({ width: expect.toSatisfy((x) => x > 5), height: expect.closeTo(0) });
  const before = await handle(page, "move").boundingBox();
  await drag(page, handle(page, "move"), [-30, 0], async () => {
    const held = await handle(page, "move").boundingBox();
    expect(Math.hypot(held.x - before.x + 30, held.y - before.y)).toBeLessThan(2);
  });
  const [, , [, , , , e, f]] = await tableOf(page);
  expect([e, f > 2]).toEqual([0, true]);
});
