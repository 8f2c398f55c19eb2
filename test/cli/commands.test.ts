import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadGallery } from "../../src/gallery/gallery.ts";
import { CHECKOUT, CLI, createProject, fern, start } from "../support/project.ts";
import { render } from "../support/prose.ts";
import { BARNSLEY, BARNSLEY_TEXT, entry, numbersOf } from "../support/tables.ts";

const TYPO = BARNSLEY_TEXT.replace("0.04", "0.4");
const MANY = `fern { ; import {x} <script>\n${BARNSLEY_TEXT}\n}
solid (3D) { 1 }
walk { 1 0 0 1 1 0 .5  0 1 1 0 0 0 .5 }
../../CON { .5 0 0 .5 0 0 .3  .5 0 0 .5 1 0 .3  .5 0 0 .5 0 1 .4 }`;
const fernsIn = (root) => readdirSync(join(root, "content/ferns")).sort();

test("--version and --help succeed, and a wrong call exits 2", async () => {
  const root = createProject();
  expect((await fern(root, "--version")).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(await fern(root, "--help")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("Examples:"),
  });
  for (const args of [
    [],
    ["biuld"],
    ["new"],
    ["check", "--jsno"],
    ["build", "--site", "example.org"],
    ["import", "a", "--all", "--name", "b"],
  ]) {
    expect(await fern(root, ...args)).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringMatching(/\w/),
    });
  }
});

test("a process exits with its command's code", async () => {
  const { code } = await start(process.execPath, [CLI, "biuld"], createProject()).finished;
  expect(code).toBe(2);
});

describe("check", () => {
  test("prints JSON in the documented shape, also when it exits 1", async () => {
    const root = createProject({
      "content/ferns/good.mdx": entry(),
      "content/ferns/bad.mdx": entry({ maps: "1 2 3" }),
    });
    const { code, stdout } = await fern(root, "check", "--json");
    const { systems, problems } = JSON.parse(stdout);
    expect(code).toBe(1);
    expect(systems).toEqual([
      {
        name: "A fern",
        file: "content/ferns/good.mdx",
        maps: expect.any(Array),
        bounds: [-2.1819, 0, 2.6558, 9.9983].map((edge) => expect.closeTo(edge, 3)),
        dimension: expect.closeTo(1.835),
        lines: [4, 7],
        order: { by: "usual", columns: [..."abcdefp"] },
        p: { by: "column" },
      },
    ]);
    expect(numbersOf(systems[0].maps)).toEqual(BARNSLEY);
    expect(problems).toEqual([
      {
        file: "content/ferns/bad.mdx",
        line: 4,
        severity: "error",
        message: expect.stringContaining("Row 1 has 3 numbers"),
      },
    ]);
  });

  test("points at a typo in the newer of two tables, as a note", async () => {
    const root = createProject({
      "content/ferns/a.mdx": entry({ maps: TYPO }),
      "content/ferns/b.mdx": entry({ fields: "date: 2020-01-01" }),
    });
    const { code, stderr } = await fern(root, "check");
    expect(code).toBe(0);
    expect(stderr.match(/^.*note.*$/gm)).toEqual([
      expect.stringMatching(/^content\/ferns\/a.mdx:5: note: .*row 2, column b is 0.4/),
    ]);
  });

  test("shows its work, and so does import", async () => {
    const root = createProject({ "rows.txt": `a b c d e f p\n${BARNSLEY_TEXT}` });
    const work =
      "4 rows from lines 2–5; order a b c d e f p from the header on line 1; p from the rows.";
    expect((await fern(root, "check", "rows.txt")).stdout).toContain(`\n  ${work}\n`);
    expect(await fern(root, "import", "rows.txt")).toMatchObject({
      stdout: "content/ferns/rows.mdx\n",
      stderr: `rows: ${work}\n`,
    });
  });

  test("has nothing to say of the shipped gallery", async () => {
    expect(JSON.parse((await fern(CHECKOUT, "check", "--json")).stdout).problems).toEqual([]);
  });

  test("reports files that are missing, too large or folders, with no stack trace", async () => {
    const root = createProject({ "big.ifs": " ".repeat(16 * 2 ** 20 + 1), "folder/x": "" });
    const { code, stderr } = await fern(root, "check", "gone.csv", "big.ifs", "folder");
    expect(code).toBe(1);
    expect(stderr.match(/^\S+:1: error: .*/gm)).toEqual([
      "big.ifs:1: error: The file is larger than the limit of 16 MB.",
      "folder:1: error: This is a folder.",
      "gone.csv:1: error: There is no such file.",
    ]);
    expect(stderr).not.toMatch(/\n\s+at /);
  });

  test("annotates the line on GitHub Actions", async () => {
    const root = createProject({ "content/ferns/100%, a.mdx": entry({ fields: "colr: red" }) });
    const { stderr } = await start(process.execPath, [CLI, "check"], root, {
      GITHUB_ACTIONS: "true",
    }).finished;
    expect(stderr).toContain(
      '\n::error file=content/ferns/100%25%2C a.mdx,line=8::Unknown key "colr". Did you mean "color"?\n',
    );
  });
});

describe("import", () => {
  test("lists many systems, then takes one by name", async () => {
    const root = createProject({ "many.ifs": MANY });
    const listing = await fern(root, "import", "many.ifs");
    expect([listing.code, listing.stdout.match(/^\S+/gm)]).toEqual([
      2,
      ["fern", "solid", "walk", "../../CON"],
    ]);
    expect(await fern(root, "import", "many.ifs", "--name", "frn")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Did you mean "fern"?'),
    });
    expect(await fern(root, "import", "many.ifs", "--name", "FERN")).toMatchObject({
      code: 0,
      stdout: "content/ferns/fern.mdx\n",
    });
  });

  test("takes all that can be drawn, overwrites nothing, and does not repeat itself", async () => {
    const mine = entry({ maps: TYPO });
    const root = createProject({ "many.ifs": MANY, "content/ferns/Fern.md": mine });
    const { code, stderr } = await fern(root, "import", "many.ifs", "--all");
    expect(code).toBe(0);
    for (const words of [
      "solid: Skipped: This is a 3D system",
      "walk: Skipped: The system has no attractor: rows 1 and 2",
      "note: fern: This is the table of A fern",
    ]) {
      expect(stderr).toContain(words);
    }
    await fern(root, "import", "many.ifs", "--all");
    expect(fernsIn(root)).toEqual(["Fern.md", "con-fern.mdx", "fern-2.mdx"]);
    expect(readFileSync(join(root, "content/ferns/Fern.md"), "utf8")).toBe(mine);
    const { ferns, problems } = loadGallery(root);
    expect(problems).toEqual([]);
    const [{ tree }] = ferns.find(({ id }) => id === "fern-2").content.bodies;
    expect(render(tree).trim()).toBe("<p>import {x} &lt;script&gt;</p>");
  });

  test("keeps a flame's numbers and flips it, decodes a name, and takes the columns' order", async () => {
    const xform = ([a, b, c, d, e, f, p]) =>
      `<xform weight="${p}" linear="1" coefs="${[a, c, b, d, e, f].join(" ")}"/>`;
    const rows = BARNSLEY.map(([a, b, c, d, e, f, p]) => [a, b, e, c, d, f, p].join(" "));
    const root = createProject({
      "a.flame": `<flame name="Flame">${BARNSLEY.map(xform).join("")}</flame>`,
      "b.txt": `Foug&egrave;re &amp; co\n${rows.join("\n")}`,
    });
    await fern(root, "import", "a.flame");
    await fern(root, "import", "b.txt", "--order", "a b e c d f p");
    const ferns = loadGallery(root).ferns.map(({ title, rows, shot }) => [
      title,
      numbersOf(rows),
      Boolean(shot.flip),
    ]);
    expect(ferns.sort()).toEqual([
      ["Flame", BARNSLEY, true],
      ["Fougère & co", BARNSLEY, false],
    ]);
  });

  test("writes nothing for a bad table", async () => {
    const root = createProject({ "bad.csv": "a,b,c,d,e,f\n1,2,x,4,5,6" });
    expect(await fern(root, "import", "bad.csv")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("bad.csv:2: error"),
    });
    expect(readdirSync(root)).toEqual(["bad.csv"]);
  });
});

test("new writes a sound entry, can copy a fern, and will not replace one", async () => {
  const root = createProject({
    "content/ferns/barnsley.mdx": entry({ fields: "color: '#123456'\nsource: A book" }),
  });
  expect((await fern(root, "new", "Lady: #1")).stdout).toBe("content/ferns/lady-1.mdx\n");
  await fern(root, "new", "Copy", "--from", "barnsley");
  expect(await fern(root, "new", "lady 1")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("already exists"),
  });
  const {
    ferns: [original, copy, lady],
    problems,
  } = loadGallery(root);
  expect([problems, lady.title]).toEqual([[], "Lady: #1"]);
  expect(copy).toMatchObject({
    rows: original.rows,
    ink: original.ink,
    source: { title: "A book" },
  });
});

test("init keeps what is there", async () => {
  const root = createProject({
    "site/content/site.yaml": "title: Mine",
    "site/.gitignore": "secret",
  });
  expect((await fern(root, "init", "site")).code).toBe(0);
  expect(loadGallery(join(root, "site"))).toMatchObject({
    settings: { title: "Mine" },
    ferns: { length: 1 },
    problems: [],
  });
  expect(readFileSync(join(root, "site/.gitignore"), "utf8")).toBe(
    "secret\nnode_modules/\ndist/\n.fern-gallery/\n",
  );
});
