import { expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { BARNSLEY } from "../../support/tables.ts";
import { message, playground, tableOf } from "./helpers.ts";

const open = useBrowser();

test("a worker that cannot start says so", async () => {
  const page = await open(undefined, { allowMissing: true });
  await page.route(/\/worker-.*\.js/, (route) => route.fulfill({ status: 404 }));
  await page.goto(playground);
  await expect.poll(() => message(page)).toContain("could not be loaded");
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
