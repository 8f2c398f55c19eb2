import { gzipSync } from "node:zlib";
import { expect, inject, test } from "vitest";
import { shapeOf } from "../../../src/ifs/index.ts";
import { axeViolations, fingerprint, useBrowser } from "../../support/browser.ts";
import { BARNSLEY, rowsOf } from "../../support/tables.ts";
import {
  chooseTool,
  drag,
  handle,
  plateOf,
  playground,
  press,
  published,
  slider,
  tableOf,
  traitsOn,
} from "./helpers.ts";

const open = useBrowser();

const marked = (page) =>
  page.locator("td.moved input").evaluateAll((inputs) => inputs.map((input) => input.ariaLabel));

test("it opens on sliders, with under 60 KB of script, and a slider marks the cells it moves", async () => {
  const page = await open();
  const scripts = new Set();
  page.on("request", (request) => request.url().endsWith(".js") && scripts.add(request.url()));
  await page.goto(playground);
  const first = await plateOf(page);
  const sizes = [...scripts].map(
    async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length,
  );
  expect([...scripts].some((url) => url.includes("worker"))).toBe(true);
  expect((await Promise.all(sizes)).reduce((x, y) => x + y)).toBeLessThan(60_000);

  await drag(page, slider(page, "Angle"), [60, 0], () =>
    expect.poll(() => fingerprint(page.locator(".stage > canvas"))).not.toBe(first),
  );
  const [table, { left, right }] = [await tableOf(page), await traitsOn(page)];
  expect([table.slice(0, 2), left.angle > 75, right.angle > 75]).toEqual([
    BARNSLEY.slice(0, 2),
    true,
    true,
  ]);
  expect(await marked(page)).toEqual(
    [3, 4].flatMap((map) => [..."abcd"].map((name) => `${name} of row ${map}`)),
  );
  expect(await axeViolations(page)).toEqual([]);

  await page.getByLabel("Both sides together").uncheck();
  await slider(page, "Left length").fill("20");
  expect((await tableOf(page))[3].slice(0, 6)).toEqual(table[3].slice(0, 6));
  expect((await traitsOn(page)).left.length).toBeLessThan(0.2);
  await page.getByLabel("Leaflets droop").check();
  expect((await traitsOn(page)).left.mirrored).toBe(true);
  await press(page, "Start over");
  expect([await tableOf(page), await plateOf(page)]).toEqual([BARNSLEY, first]);
});

test("picking from a litter of six breeds six more", async () => {
  const page = await open(playground);
  const litter = async () => {
    await expect.poll(() => page.locator('.litter [aria-busy="false"]').count()).toBe(6);
    return Promise.all((await page.locator(".litter canvas").all()).map(fingerprint));
  };
  await chooseTool(page, "Breed");
  const first = await litter();
  await press(page, "Pick offspring 4");
  expect(new Set([...first, ...(await litter())]).size).toBe(12);
  expect(await tableOf(page)).not.toEqual(BARNSLEY);
  expect(await traitsOn(page)).not.toBeNull();
  await press(page, "Undo");
  expect(await tableOf(page)).toEqual(BARNSLEY);
});

test("an entry opens in the playground, where its frames move, turn and stretch", async () => {
  const page = await open(`${inject("site").url}ferns/culcita/`);
  await page.getByRole("link", { name: "Open in playground" }).click();
  const first = await plateOf(page);
  const table = published("culcita");
  expect(await tableOf(page)).toEqual(table);

  await chooseTool(page, "Frames");
  await drag(page, handle(page, "move"), [-40, 0], () =>
    expect.poll(() => fingerprint(page.locator(".stage > canvas"))).not.toBe(first),
  );
  expect((await tableOf(page))[2]).toEqual(
    table[2].with(
      4,
      expect.toSatisfy((e) => e < -0.3 && e > -0.6),
    ),
  );

  await press(page, "Undo");
  expect(await plateOf(page)).toBe(first);
  await drag(page, handle(page, "turn"), [20, -60]);
  expect(shapeOf(rowsOf(await tableOf(page))[2]).rotation).toSatisfy(
    (degrees) => degrees > 30 && degrees < 60,
  );

  await page.keyboard.press("ControlOrMeta+z");
  await drag(page, handle(page, "stretch"), [0, -20]);
  const stretched = (await tableOf(page))[2];
  expect([stretched[1], stretched[2] > 0.35, stretched[3]]).toEqual([-0.28, true, 0.11]);
});
