// What format version 2 (commit 210cdea) added to the commands, the table forms and the library.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { beforeEach, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { offspring, traitsOf, withTraits } from "../../src/ifs/index.ts";
import recorded from "../fixtures/release-2/recorded.json";
import { CHECKOUT, createProject, fern, writeFiles } from "../support/project.ts";
import { roughly } from "./support.ts";

const fixtureText = (path) => readFileSync(join(CHECKOUT, "test/fixtures/release-2", path), "utf8");
const TABLES = parse(fixtureText("tables.yaml"));
const UNHEADED = ["unheaded.txt", "--order", "a b e c d f p"];
let root;

beforeEach(() => {
  root = createProject({ "unheaded.txt": fixtureText("unheaded.txt") });
});

async function printed(...args) {
  const { code, stdout, stderr } = await fern(root, ...args);
  expect(code, stdout + stderr).toBe(0);
  return stdout.trim();
}

async function rendered(file, ...flags) {
  await printed("render", ...UNHEADED, "-o", file, ...flags);
  return readFileSync(join(root, file));
}

describe("tables", () => {
  test("check takes --order", async () => {
    const { systems } = JSON.parse(await printed("check", ...UNHEADED, "--json"));
    expect(systems).toMatchObject(roughly([{ maps: recorded.table }]));
  });

  test("every form gives the same numbers, as does what import --order writes", async () => {
    writeFiles(root, TABLES);
    const files = [...Object.keys(TABLES), await printed("import", ...UNHEADED)];
    const { systems } = JSON.parse(await printed("check", ...files, "--json"));
    const { table: maps } = recorded;
    expect(systems).toMatchObject(roughly(files.map((file) => ({ file, maps }))));
  });
});

describe("render", () => {
  test("writes an outline of the size asked for", async () => {
    const svg = await rendered("out.svg", "--height", "40");
    expect(await sharp(svg).metadata()).toMatchObject({ format: "svg", height: 40 });
    expect(svg.toString()).toContain("<path");
  });

  test("writes a print on the paper asked for", async () => {
    const pdf = await rendered("out.pdf", "--paper", "Letter", "--view=0.5,0,0.6,3");
    expect(pdf.toString("latin1")).toMatch(/\/MediaBox *\[ *0 0 612 792 *\]/);
  });

  test.each([
    ["webp", ["--film", "dive"]],
    ["gif", ["--film", "grow", "--points", "2000", "--seed", "2"]],
  ])("writes a .%s film with %j", async (format, flags) => {
    const film = await rendered(`out.${format}`, ...flags, "--frames", "2", "--width", "16");
    expect(await sharp(film).metadata()).toMatchObject({ format, width: 16, pages: 2 });
  });

  test("writes a clear picture in a ramp, for which fit prints a table", async () => {
    const png = await rendered("out.png", "--clear", "--width", "96", "--color", "navy..maroon");
    const { width, height } = await sharp(png).metadata();
    expect((await sharp(png).stats()).isOpaque).toBe(false);

    const flags = ["--title", "Fitted", "--maps", "3", "--seed", "2", "--json"];
    const { maps, view, likeness } = JSON.parse(await printed("fit", "out.png", ...flags));
    const number = expect.any(Number);
    const row = Object.fromEntries([..."abcdefp"].map((column) => [column, number]));
    expect(maps).toMatchObject([row, row, row]);
    expect(view).toEqual([0, 0, expect.closeTo(width / height, 2), 1]);
    expect(likeness).toMatchObject({ overlap: number, outline: number, edges: number });
    expect(likeness.verdict).toMatch(/^(close|fair|poor)$/);
  });
});

describe("the library", () => {
  const { frond, traits, changes, changed } = recorded.library;

  test("reads a frond's traits, and finds none in another system", () => {
    expect(traitsOf(frond)).toMatchObject(roughly(traits));
    expect(traitsOf(recorded.table)).toBeNull();
  });

  test("changes a frond's traits, and refuses another system", () => {
    expect(withTraits(frond, changes)).toMatchObject(roughly(changed));
    expect(() => withTraits(recorded.table, changes)).toThrow(RangeError);
  });

  test("breeds one frond for each seed", () => {
    const child = offspring(frond, 1);
    expect(traitsOf(child)).not.toBeNull();
    expect(offspring(frond, 1)).toEqual(child);
    expect(offspring(frond, 2)).not.toEqual(child);
  });
});
