import { readFileSync } from "node:fs";
import sharp from "sharp";
import { expect, test } from "vitest";
import { loadGallery } from "../../../src/gallery/gallery.ts";
import { useBrowser } from "../../support/browser.ts";
import { createProject } from "../../support/project.ts";
import { BARNSLEY, KOCH_TEXT, numbersOf } from "../../support/tables.ts";
import {
  cell,
  chooseTool,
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

test("only an unchanged table keeps its source, and a blend credits both parents", async () => {
  const page = await open(playground);
  const { source } = await exported(page);
  expect(source.title).toMatch(/^Michael Barnsley/);
  await slider(page, "Curl").fill("30");
  expect((await exported(page)).source).toEqual({
    title: `Adapted from Barnsley fern (${source.title})`,
  });

  await chooseTool(page, "Blend");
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
  const upright = await plateOf(page);
  const xforms = BARNSLEY.map(
    ([a, b, c, d, e, f, p]) =>
      `<xform weight="${p}" linear="1" coefs="${[a, -c, -b, d, e, -f].join(" ")}"/>`,
  );
  await paste(page, `<flame name="Fire">${xforms.join("\n")}</flame>`);
  await expect.poll(() => page.url()).toContain("Fire");
  expect([(await tableOf(page))[1][5], await plateOf(page)]).toEqual([-1.6, upright]);
  await page.reload();
  expect([await plateOf(page), (await exported(page)).shot.flip]).toEqual([upright, true]);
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
  await chooseTool(page, "Breed");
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
  // A cell that breeding left alone is exported whole, and shown to six digits.
  const asShown = numbersOf(rows).map((row) => row.map((value) => Number(value.toPrecision(6))));
  expect([title, asShown]).toEqual(["Mine: {a} <b>", await tableOf(page)]);

  await page.getByLabel("Longer side").selectOption("2000");
  const [red] = (await sharp((await saved(page, "Save PNG"))[1]).stats()).channels;
  expect([red.min < 100, red.max]).toEqual([true, 248]);
});

test("the reader's name is in the link and the entry, and outlasts a fresh start", async () => {
  const page = await open(playground);
  const name = page.getByLabel("Your name");
  await name.fill("Zoë: {9b}");
  await press(page, "Start over");
  await paste(page, KOCH_TEXT);
  await handle(page, "move").waitFor();
  expect((await exported(page)).author).toBe("Zoë: {9b}");
  await expect.poll(() => decodeURIComponent(page.url())).toContain('"author":"Zoë: {9b}"');

  const teacher = await open(page.url());
  await expect.poll(() => teacher.getByLabel("Your name").inputValue()).toBe("Zoë: {9b}");
  await page.goto("about:blank");
  await page.goto(`${playground}#fern=peitgen`);
  await expect.poll(() => name.inputValue()).toBe("Zoë: {9b}");
});
