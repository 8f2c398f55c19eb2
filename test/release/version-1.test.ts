// What format version 1 (commit e4a84e3) promised. recorded.json holds what that commit gave for
// the gallery beside it. Neither may change: a later release adds a fixture of its own.
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { beforeAll, describe, expect, test } from "vitest";
import * as library from "../../src/ifs/index.ts";
import recorded from "../fixtures/release-1/recorded.json";
import { useBrowser } from "../support/browser.ts";
import { build, CHECKOUT, createProject, fern, startServer } from "../support/project.ts";
import { SIERPINSKI } from "../support/tables.ts";
import { roughly } from "./support.ts";

const open = useBrowser();
const LADY = "content/ferns/lady-fern.mdx";
let root, home;

function copyOfGallery() {
  const folder = createProject();
  cpSync(join(CHECKOUT, "test/fixtures/release-1"), folder, { recursive: true });
  return folder;
}

beforeAll(async () => {
  root = copyOfGallery();
  await build(root, "--site", "https://example.org", "--base", "/pinned/");
  const server = await startServer(root, "preview");
  home = server.url;
  return server.stop;
});

describe("the gallery", () => {
  test("has every route, and no draft", async () => {
    expect(recorded.routes.filter((path) => !existsSync(join(root, "dist", path)))).toEqual([]);
    expect(existsSync(join(root, "dist/ferns/unfinished"))).toBe(false);
    const csv = readFileSync(join(root, "dist/ferns/lady-fern/lady-fern.csv"), "utf8");
    expect(csv).toBe(recorded.csv);
  });

  test("gives the same numbers", async () => {
    const { code, stdout } = await fern(root, "check", "--json");
    expect(code).toBe(0);
    expect(JSON.parse(stdout).systems).toMatchObject(roughly(recorded.systems));
  });

  test.each([
    ["", ["Pinned ferns", "A gallery that uses all of format version 1."], 0],
    [
      "ferns/lady-fern/",
      [
        "The entry's author",
        "20 December 2026",
        "A book of ferns",
        "There are 4 rows, and 6 numbers in each.",
        "Escaped: p<0.01, {f1, f2} and $5.",
        "The tip, in close-up.",
        "100 points",
      ],
      4,
    ],
    [
      "ferns/trees/old-oak/",
      ["The site's author", "it is 42 feet tall, {so} and p<0.5.", "Coefficients of Lady fern"],
      1,
    ],
    [
      "articles/bending/",
      ["b2 = −0.06", "25%", "seed 8", "Coefficients of Old oak", "function apply", "A footnote."],
      1,
    ],
  ])("/%s says all that it said", async (path, phrases, formulas) => {
    const page = await open(home + path, { javaScriptEnabled: false });
    const text = (await page.locator("body").textContent()).replace(/\s+/g, " ");
    expect(phrases.filter((phrase) => !text.includes(phrase))).toEqual([]);
    expect(text).not.toContain("unseen comment");
    expect(await page.locator(".katex").count()).toBe(formulas);
  });

  test("keeps its pictures, links, settings and CSS variables", async () => {
    const page = await open(`${home}ferns/lady-fern/`);
    for (const alt of ["A teal frond, described.", "The tip alone.", "A square beside the entry"])
      expect(await page.getByAltText(alt).count()).toBeGreaterThan(0);
    expect(await page.getByRole("link", { name: "Edit this page" }).getAttribute("href")).toBe(
      `https://github.com/someone/ferns/edit/trunk/${LADY}`,
    );
    const values = await page.evaluate((names) => {
      const style = getComputedStyle(document.documentElement);
      return Object.fromEntries(names.map((name) => [name, style.getPropertyValue(name)]));
    }, recorded.variables);
    expect(recorded.variables.filter((name) => !values[name])).toEqual([]);
    expect(values["--measure"]).toBe("40rem");
  });
});

describe("links", () => {
  const cell = (page, name) => page.getByLabel(name, { exact: true }).inputValue();

  test("a playground link opens the same table", async () => {
    const sketch =
      "%7B%22title%22%3A%22Mine%22,%22color%22%3A%22plum%22,%22from%22%3A%22lady-fern%22,%22rows%22%3A%5B%5B0.5,0,0,0.5,0,0,1,%22Corner%22%5D,%5B0.5,0.125,0,0.5,1,0,1%5D,%5B0.5,0,0,0.5,0,1.25,2%5D%5D%7D";
    const page = await open(`${home}playground/#sketch=${sketch}`);
    await expect.poll(() => cell(page, "b of row 2")).toBe("0.125");
    expect([await cell(page, "f of row 3"), await cell(page, "p of row 3")]).toEqual(["1.25", "2"]);
    expect([await cell(page, "Title"), await page.locator("[name=color]").inputValue()]).toEqual([
      "Mine",
      "plum",
    ]);
    await page.goto(`${home}playground/#fern=trees/old-oak`);
    await expect.poll(() => cell(page, "a of row 2")).toBe("0.42");
  });

  test("a #view= link opens the same place", async () => {
    const page = await open(`${home}ferns/lady-fern/#view=-1.5,8.1,40`);
    await expect.poll(() => page.locator(".plate output").textContent()).toBe("40×");
    await page.getByRole("button", { name: "Zoom out" }).click();
    await expect.poll(() => new URL(page.url()).hash).toBe("#view=-1.5,8.1,20");
  });
});

describe("commands", () => {
  test.each(Object.entries(recorded.flags))("%s has its flags", async (command, flags) => {
    const { stdout } = await fern(root, command, "--help");
    expect(flags.filter((flag) => !new RegExp(` ${flag}\\b`).test(stdout))).toEqual([]);
  });

  test("init, new and import write entries that check", async () => {
    const folder = copyOfGallery();
    const table = join(root, "dist/ferns/lady-fern/lady-fern");
    const written = async (...args) => (await fern(folder, ...args)).stdout.trim();
    expect(await written("init", "other")).toContain("content/site.yaml");
    const files = [
      await written("new", "A copy", "--from", "lady-fern"),
      await written("import", `${table}.ifs`, "--name", "Lady_fern"),
      await written("import", `${table}.csv`, "--all"),
    ];
    const { systems } = JSON.parse(await written("check", ...files, "--json"));
    const maps = recorded.systems[0].maps.map((row) => ({ d: row.d, f: row.f, p: row.p }));
    expect(systems).toMatchObject(roughly(files.map((file) => ({ file, maps }))));
  });

  test("render takes every flag, and writes every format", async () => {
    const flags = ["--name", "Lady fern", "--width", "60", "--height", "40", "--view=-3,0,3,9"];
    flags.push("--points", "5000", "--seed", "2", "--color", "navy");
    const rendered = async (type) => {
      await fern(root, "render", LADY, "-o", `out.${type}`, ...flags);
      return readFileSync(join(root, `out.${type}`));
    };
    for (const format of ["png", "jpeg", "webp"]) {
      const metadata = await sharp(await rendered(format.replace("jpeg", "jpg"))).metadata();
      expect(metadata).toMatchObject({ format, width: 60, height: 40 });
    }
    expect((await rendered("ppm")).toString("latin1", 0, 9)).toBe("P6\n60 40\n");
    expect((await rendered("pfm")).length).toBe("Pf\n60 40\n-1.0\n".length + 4 * 60 * 40);
  });
});

test("the library has its exports, and they are called as they were", () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining(recorded.exports));
  const attractor = new library.Attractor(library.normalise(SIERPINSKI));
  const camera = library.cameraFor(attractor.framing.view, 30, 20);
  const density = attractor.render(camera, { rows: [0], draft: true });
  expect(density).toMatchObject({
    width: 30,
    height: 20,
    exact: true,
    ...roughly({ mass: 1 / 3 }),
  });
  expect(density.values.length).toBe(600);
  expect(library.renderChaos(SIERPINSKI, camera, 100, 1).values.length).toBe(600);
  expect(Object.keys(library.chaosGame(SIERPINSKI, 1).next().value).sort()).toEqual([
    "chance",
    "point",
    "row",
  ]);
  expect(library.affinityDimension(SIERPINSKI)).toBeCloseTo(Math.log2(3), 3);
});
