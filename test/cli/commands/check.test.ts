import { describe, expect, test } from "vitest";
import { CHECKOUT, CLI, createProject, fern, start } from "../../support/project.ts";
import { BARNSLEY, BARNSLEY_TEXT, entry, numbersOf } from "../../support/tables.ts";

const TYPO = BARNSLEY_TEXT.replace("0.04", "0.4");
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
