import { readFileSync } from "node:fs";
import sharp from "sharp";
import { expect, inject, test } from "vitest";
import { loadGallery } from "../../src/gallery/gallery.ts";
import { shapeOf } from "../../src/ifs/affine.ts";
import { centreOf, fingerprint, PHONE, swipe, useBrowser } from "../support/browser.ts";
import { snapshot } from "../support/crawl.ts";
import { build, createProject } from "../support/project.ts";
import { BARNSLEY, KOCH_TEXT, numbersOf, PUBLISHED, rowsOf } from "../support/tables.ts";

const { url: home } = inject("site");
const playground = `${home}playground/`;
const open = useBrowser();

const tableOf = (page) =>
  page
    .locator("tbody tr")
    .evaluateAll((rows) =>
      rows.map((row) =>
        [...row.querySelectorAll("input")].map(({ value }) => Number(value.replace("−", "-"))),
      ),
    );
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const cell = (page, name) => page.getByLabel(name, { exact: true });
const handle = (page, name) => page.locator(`.handle[name=${name}]`);
const message = (page) => page.getByRole("status").textContent();
const published = (id) => PUBLISHED.find((table) => table.id === id).maps;

async function picture(page) {
  await page.locator('canvas[aria-busy="false"]').waitFor();
  return fingerprint(page.locator("canvas"));
}

async function pull(page, locator, [dx, dy], whileHeld = async () => {}) {
  const [x, y] = await centreOf(locator);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 5 });
  await whileHeld();
  await page.mouse.up();
}

test("an entry opens in the playground, where its frames move, turn and stretch", async () => {
  const page = await open(`${home}ferns/culcita/`);
  await page.getByRole("link", { name: "Open in playground" }).click();
  const first = await picture(page);
  const table = published("culcita");
  expect(await tableOf(page)).toEqual(table);

  await pull(page, handle(page, "move"), [-40, 0], () =>
    expect.poll(() => fingerprint(page.locator("canvas"))).not.toBe(first),
  );
  expect((await tableOf(page))[2]).toEqual(
    table[2].with(
      4,
      expect.toSatisfy((e) => e < -0.3 && e > -0.6),
    ),
  );

  await press(page, "Undo");
  expect(await picture(page)).toBe(first);
  await pull(page, handle(page, "turn"), [20, -60]);
  expect(shapeOf(rowsOf(await tableOf(page))[2]).rotation).toSatisfy(
    (degrees) => degrees > 30 && degrees < 60,
  );

  await page.keyboard.press("ControlOrMeta+z");
  await pull(page, handle(page, "stretch"), [0, -20]);
  const stretched = (await tableOf(page))[2];
  expect([stretched[1], stretched[2] > 0.35, stretched[3]]).toEqual([-0.28, true, 0.11]);
});

test("numbers can be typed, scrubbed, added and removed, and the address keeps them", async () => {
  const page = await open(playground);
  await cell(page, "b of map 2").fill("1/20");
  await pull(page, cell(page, "a of map 3"), [50, 0]);
  await press(page, "Add a map");
  await press(page, "Remove map 1");
  await press(page, "Undo");
  await press(page, "Redo");
  await page.getByLabel("Palette").selectOption("plum");
  const table = await tableOf(page);
  expect([table.length, table[0][1], table[1][0]]).toEqual([4, 0.05, 0.25]);

  const again = await open(page.url());
  expect([await tableOf(again), await picture(again)]).toEqual([table, await picture(page)]);
});

test("the keyboard alone reaches a handle, a cell and the slider", async () => {
  const page = await open(playground);
  const tabTo = async (locator) => {
    for (
      let tabs = 0;
      tabs < 80 && !(await locator.evaluate((element) => element === document.activeElement));
      tabs++
    )
      await page.keyboard.press("Tab");
  };
  await tabTo(handle(page, "move"));
  await page.keyboard.press("ArrowUp");
  await tabTo(cell(page, "d of map 1"));
  await page.keyboard.press("ArrowUp");
  const table = await tableOf(page);
  expect([table[0][3], table[2][5] > 1.6]).toEqual([0.165, true]);
  await tabTo(page.getByRole("slider"));
  await page.keyboard.press("End");
  expect(await tableOf(page)).toEqual(published("culcita"));
  await page.keyboard.press("Home");
  expect(await tableOf(page)).toEqual(table);
});

test("on a phone, a finger drags a handle without scrolling the page", async () => {
  const page = await open(playground, PHONE);
  const [x, y] = await centreOf(handle(page, "move"));
  await swipe(page, [[x, y]], [[x, y - 60]]);
  await expect.poll(async () => (await tableOf(page))[2][5]).toBeGreaterThan(3);
  expect(await page.evaluate(() => scrollY)).toBe(0);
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
  const before = await picture(page);
  await cell(page, "a of map 2").fill("9");
  await page.keyboard.press("Enter");
  expect(await message(page)).toContain("no attractor: row 2 does not shrink");
  expect([
    await picture(page),
    await page.getByRole("button", { name: "Download entry" }).isDisabled(),
  ]).toEqual([before, true]);
});

test.each([
  ["#sketch=%7B%22title%22", "damaged"],
  ['#sketch={"title":"x","color":"green","rows":[[1,2]]}', "damaged"],
  ["#sketch=%E0%A4", "damaged"],
  ["#fern=<b>", 'no fern "<b>"'],
  [`#sketch=${"1".repeat(70_000)}`, "too long"],
])("a bad address gets a message and a fresh fern: %#", async (hash, words) => {
  const page = await open(playground + hash);
  expect([await message(page), await tableOf(page)]).toEqual([
    expect.stringContaining(words),
    BARNSLEY,
  ]);
});

test("a pasted and mutated table exports as a picture, and as an entry that builds unchanged", async () => {
  const page = await open(playground, { permissions: ["clipboard-read", "clipboard-write"] });
  await page.getByText("Paste a table").click();
  await page.getByLabel("A table to read").fill("1 2 3");
  await press(page, "Use this table");
  expect(await message(page)).toContain("Line 1: Row 1 has 3 numbers");
  await page.getByLabel("A table to read").fill(KOCH_TEXT);
  await press(page, "Use this table");
  await press(page, "Mutate");
  await page.getByLabel("Title").fill("Mine: {a} <b>");

  const saved = async (button) => {
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
    return [download.suggestedFilename(), readFileSync(await download.path())];
  };
  const [name, entry] = await saved("Download entry");
  const { searchParams, pathname } = new URL(
    await page.getByText("Add to the gallery").getAttribute("href"),
  );
  expect([pathname, searchParams.get("filename"), searchParams.get("value")]).toEqual([
    "/someone/ferns/new/main",
    "content/ferns/mine-a-b.mdx",
    String(entry),
  ]);
  await press(page, "Copy entry");
  await expect
    .poll(async () =>
      (await page.evaluate(() => navigator.clipboard.readText())).replaceAll("\r", ""),
    )
    .toBe(String(entry));
  const {
    channels: [red],
  } = await sharp((await saved("Download PNG"))[1]).stats();
  expect([red.min < 60, red.max]).toEqual([true, 248]);

  const root = createProject({ [`content/ferns/${name}`]: entry });
  await build(root);
  expect(snapshot(root).get("ferns/mine-a-b/index.html")).toContain("<h1>Mine: {a} &lt;b&gt;</h1>");
  expect(numbersOf(loadGallery(root).ferns[0].rows)).toEqual(await tableOf(page));
});
