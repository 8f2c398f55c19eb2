import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import sharp from "sharp";
import { expect, inject, test } from "vitest";
import { loadGallery } from "../../src/gallery/gallery.ts";
import { shapeOf, traitsOf } from "../../src/ifs/index.ts";
import {
  axeViolations,
  centreOf,
  fingerprint,
  PHONE,
  sidewaysScroll,
  swipe,
  useBrowser,
} from "../support/browser.ts";
import { createProject } from "../support/project.ts";
import { BARNSLEY, KOCH_TEXT, numbersOf, PUBLISHED, rowsOf } from "../support/tables.ts";
import { tableOf } from "./playground.ts";

const { url: home } = inject("site");
const playground = `${home}playground/`;
const open = useBrowser();

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const cell = (page, name) => page.getByLabel(name, { exact: true });
const handle = (page, name) => page.locator(`.handle[name=${name}]`);
const message = (page) => page.locator(".message").textContent();
const published = (id) => PUBLISHED.find((table) => table.id === id).maps;

async function picture(page) {
  await page.locator('.stage > canvas[aria-busy="false"]').waitFor();
  return fingerprint(page.locator(".stage > canvas"));
}

async function pull(page, locator, [dx, dy], whileHeld = async () => {}) {
  const [x, y] = await centreOf(locator);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 5 });
  await whileHeld();
  await page.mouse.up();
}

const SMALL_PHONE = { ...PHONE, viewport: { width: 390, height: 700 } };
const tool = (page, name) => page.getByRole("tab", { name }).click();
const slider = (page, name) => page.getByRole("slider", { name, exact: true });
const traitsOn = async (page) => traitsOf(rowsOf(await tableOf(page)));
const marked = (page) =>
  page.locator("td.moved input").evaluateAll((inputs) => inputs.map((input) => input.ariaLabel));

async function saved(page, button) {
  if (!(await page.getByRole("button", { name: button }).isVisible()))
    await page.getByText("Download", { exact: true }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return [download.suggestedFilename(), readFileSync(await download.path())];
}

async function exported(page) {
  const [name, entry] = await saved(page, "Download entry");
  return loadGallery(createProject({ [`content/ferns/${name}`]: entry })).ferns[0];
}

async function paste(page, text) {
  if (!(await cell(page, "A table to read").isVisible()))
    await page.getByText("Paste a table").click();
  await cell(page, "A table to read").fill(text);
  await press(page, "Use this table");
}

test("it opens on sliders, with under 60 KB of script, and a slider marks the cells it moves", async () => {
  const page = await open();
  const scripts = new Set();
  page.on("request", (request) => request.url().endsWith(".js") && scripts.add(request.url()));
  await page.goto(playground);
  const first = await picture(page);
  const sizes = [...scripts].map(
    async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length,
  );
  expect([...scripts].some((url) => url.includes("worker"))).toBe(true);
  expect((await Promise.all(sizes)).reduce((x, y) => x + y)).toBeLessThan(60_000);

  await pull(page, slider(page, "Angle"), [60, 0], () =>
    expect.poll(() => fingerprint(page.locator(".stage > canvas"))).not.toBe(first),
  );
  const [table, { left, right }] = [await tableOf(page), await traitsOn(page)];
  expect([table.slice(0, 2), left.angle > 75, right.angle > 75]).toEqual([
    BARNSLEY.slice(0, 2),
    true,
    true,
  ]);
  expect(await marked(page)).toEqual(
    [3, 4].flatMap((map) => [..."abcd"].map((name) => `${name} of map ${map}`)),
  );
  expect(await axeViolations(page)).toEqual([]);

  await page.getByLabel("Both sides together").uncheck();
  await slider(page, "Left length").fill("20");
  expect((await tableOf(page))[3].slice(0, 6)).toEqual(table[3].slice(0, 6));
  expect((await traitsOn(page)).left.length).toBeLessThan(0.2);
  await page.getByLabel("Leaflets droop").check();
  expect((await traitsOn(page)).left.mirrored).toBe(true);
  await press(page, "Start over");
  expect([await tableOf(page), await picture(page)]).toEqual([BARNSLEY, first]);
});

test("picking from a litter of six breeds six more", async () => {
  const page = await open(playground);
  const litter = async () => {
    await expect.poll(() => page.locator('.litter [aria-busy="false"]').count()).toBe(6);
    return Promise.all((await page.locator(".litter canvas").all()).map(fingerprint));
  };
  await tool(page, "Breed");
  const first = await litter();
  await press(page, "Pick offspring 4");
  expect(new Set([...first, ...(await litter())]).size).toBe(12);
  expect(await tableOf(page)).not.toEqual(BARNSLEY);
  expect(await traitsOn(page)).not.toBeNull();
  await press(page, "Undo");
  expect(await tableOf(page)).toEqual(BARNSLEY);
});

test("an entry opens in the playground, where its frames move, turn and stretch", async () => {
  const page = await open(`${home}ferns/culcita/`);
  await page.getByRole("link", { name: "Open in playground" }).click();
  const first = await picture(page);
  const table = published("culcita");
  expect(await tableOf(page)).toEqual(table);

  await tool(page, "Frames");
  await pull(page, handle(page, "move"), [-40, 0], () =>
    expect.poll(() => fingerprint(page.locator(".stage > canvas"))).not.toBe(first),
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
  expect([await tableOf(again), await picture(again)]).toEqual([table, await picture(page)]);
});

test("fog and spray are blamed on the map that made them", async () => {
  const page = await open(playground);
  await tool(page, "Frames");
  await pull(page, handle(page, "turn"), [-150, -150]);
  expect(await message(page)).toMatch(/^Map 3 makes fog/);
  await press(page, "Undo");
  expect(await message(page)).toBe("");
  await pull(page, handle(page, "move"), [-90, 60]);
  expect(await message(page)).toMatch(/^Map 3 makes spray: its copy has come away/);
  await press(page, "Undo");
  await cell(page, "d of map 2").fill("1.1");
  expect(await message(page)).toMatch(/^Map 2 makes spray: its copy is 110%/);
});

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
  await tabTo(cell(page, "a of map 1"));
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
    expect(await input.evaluate(isWhole)).toBe(true);
  expect([await sidewaysScroll(page), await scrolled()]).toEqual([0, 0]);

  for (const control of [slider(page, "Width"), cell(page, "b of map 3")]) {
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

test("a worker that cannot start says so", async () => {
  const page = await open(undefined, { allowMissing: true });
  await page.route(/\/worker-.*\.js/, (route) => route.fulfill({ status: 404 }));
  await page.goto(playground);
  await expect.poll(() => message(page)).toContain("could not be loaded");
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
  expect([await picture(page), await page.locator("[name=mdx]").isDisabled()]).toEqual([
    before,
    true,
  ]);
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

test("only an unchanged table keeps its source, and a blend credits both parents", async () => {
  const page = await open(playground);
  const { source } = await exported(page);
  expect(source.title).toMatch(/^Michael Barnsley/);
  await slider(page, "Curl").fill("30");
  expect((await exported(page)).source).toEqual({
    title: `Adapted from Barnsley fern (${source.title})`,
  });

  await tool(page, "Blend");
  await page.getByLabel("Blend toward").selectOption("peitgen");
  await slider(page, "How far").fill("50");
  // Peitgen's rows come in another order, so this is a frond only if they were paired by role.
  expect(await traitsOn(page)).not.toBeNull();
  expect((await exported(page)).source.title).toMatch(
    /^Blended from Barnsley fern \(Mich.* and Peitgen.*\(Peitgen/,
  );
  await slider(page, "How far").fill("100");
  expect(await tableOf(page)).toEqual(published("peitgen"));
});

test("a pasted flame is drawn with y downward, in its link and its entry too", async () => {
  const page = await open(playground);
  const upright = await picture(page);
  const xforms = BARNSLEY.map(
    ([a, b, c, d, e, f, p]) =>
      `<xform weight="${p}" linear="1" coefs="${[a, -c, -b, d, e, -f].join(" ")}"/>`,
  );
  await paste(page, `<flame name="Fire">${xforms.join("\n")}</flame>`);
  await expect.poll(() => page.url()).toContain("Fire");
  expect([(await tableOf(page))[1][5], await picture(page)]).toEqual([-1.6, upright]);
  await page.reload();
  expect([await picture(page), (await exported(page)).shot.flip]).toEqual([upright, true]);
});

test("a pasted table that is no frond opens on frames, and exports as a picture and an entry", async () => {
  const page = await open(playground, { permissions: ["clipboard-read", "clipboard-write"] });
  await paste(page, "1 2 3");
  await expect.poll(() => page.locator(".paste output").textContent()).toMatch(/^Line 1: /);
  await paste(page, KOCH_TEXT);
  await handle(page, "move").waitFor();
  expect(await page.locator(".paste output").textContent()).toMatch(
    /^Read 4 rows from lines 1–4; order /,
  );
  await tool(page, "Breed");
  await press(page, "Pick offspring 1");
  await page.getByLabel("Title").fill("Mine: {a} <b>");

  const [, entry] = await saved(page, "Download entry");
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
  const { title, rows } = await exported(page);
  expect([title, numbersOf(rows)]).toEqual(["Mine: {a} <b>", await tableOf(page)]);

  await page.getByLabel("Longer side").selectOption("2000");
  const [red] = (await sharp((await saved(page, "Save PNG"))[1]).stats()).channels;
  expect([red.min < 100, red.max]).toEqual([true, 248]);
});
