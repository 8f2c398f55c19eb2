import { describe, expect, test } from "vitest";
import { readTableFile } from "../../../../src/formats/read/file.ts";
import { readTable } from "../../../../src/formats/read/text.ts";
import { fixture, SAMPLE, told } from "../../../support/programs.ts";
import { numbersOf } from "../../../support/tables.ts";
import { CURL, expectSample, list, read, summary, typed } from "../samples.ts";

describe("the order of a program's rows", () => {
  const unexplained = (order) => `import plants\nplants.draw(${list(order)})`;

  test.each(["abcdefp", "acbdefp"])(
    "is asked for when they run %s and nothing shows it",
    (order) => {
      expect(summary(read(unexplained(order)))).toEqual([
        [undefined, [], ["2 error: Nothing shows the order of these numbers."]],
      ]);
      expect(numbersOf(readTableFile(unexplained(order), ".py", [...order])[0].rows)).toEqual(
        SAMPLE,
      );
      expectSample(`# ${[...order].join(" ")}\n${unexplained(order)}`);
    },
  );

  test("is assumed in an entry, with a warning", () => {
    const table = readTable(unexplained("abcdefp"));
    expect([numbersOf(table.rows), told(table)]).toEqual([
      SAMPLE,
      ["2 warning: Nothing shows the order of these numbers, so a b c d e f p was assumed."],
    ]);
  });

  test("is not asked for where b and c are equal", () => {
    const gasket = "[[0.5,0,0,0.5,0,0], [0.5,0,0,0.5,1,0], [0.5,0,0,0.5,0,1]]";
    expect(read(`plants.draw(${gasket})`).map(told)).toEqual([[]]);
  });

  test.each([
    ["a formula in a comment", "acbdefp", "# (r[0]*x + r[2]*y + r[4], r[1]*x + r[3]*y + r[5])"],
    ["scaled shifts", "pabecdf", "x, y = r[1]*x + r[2]*y + r[3]*k, r[4]*x + r[5]*y + r[6]*k"],
    ["an old x", "abecdfp", "x = r[0]*x + r[1]*y + r[2]\ny = r[3]*oldx + r[4]*y + r[5]"],
    ["unpacking", "acbdefp", "a, b, c, d, e, f, p = r\nx, y = a*x + c*y + e, b*x + d*y + f"],
    ["a matrix of names", "abecdfp", "a, b, c, d, e, f, p = r\nm = [[a, b, c], [d, e, f]]"],
  ])("is shown by %s", (_, order, use) => {
    expectSample(`rows = ${list(order)}\nr = pick(rows)\n${use}`);
  });

  test.each([
    [
      "shifts that are scaled differently",
      "x, y = r[0]*x + r[1]*y + 2*r[2], r[3]*x + r[4]*y + r[5]",
    ],
    ["a matrix with a gap in it", "m = [[r[0], r[1]], [r[3], r[4]]]"],
  ])("is not shown by %s", (_, use) => {
    expect(read(`rows = ${list("abecdfp")}\nr = pick(rows)\n${use}`)[0].rows).toEqual([]);
  });

  test("comes from the formula in each one's own function", () => {
    const program = `
def sample():
    rows = ${list("abecdfp")}
    x, y = m[0]*x + m[1]*y + m[2], m[3]*x + m[4]*y + m[5]
def curl():
    rows = ${list("acbdefp", CURL)}
    x, y = m[0]*x + m[2]*y + m[4], m[1]*x + m[3]*y + m[5]`;
    expect(summary(read(program))).toEqual([
      ["sample", SAMPLE, []],
      ["curl", CURL, []],
    ]);
  });
});

describe("in an article", () => {
  const unusual = "# Inside\n\nHere x' = ax + by + c and y' = dx + ey + f.\n\n";

  test("a formula governs its own section", () => {
    const usual = "# Outside\n\nHere x' = ax + by + e and y' = cx + dy + f.\n\n";
    const article = `${unusual}${typed("abecdfp")}\n\n${usual}${typed("abcdefp", CURL)}`;
    expect(summary(read(article, ".md"))).toEqual([
      ["Inside", SAMPLE, []],
      ["Outside", CURL, []],
    ]);
  });

  test("a formula in another section is only mentioned", () => {
    expect(summary(read(`${unusual}# Outside\n\n${typed("abcdefp")}`, ".md"))).toEqual([
      ["Outside", SAMPLE, [expect.stringMatching(/^7 warning: The formula on line 3 .* not used/)]],
    ]);
  });

  test("and so is one that would spoil a typed table", () => {
    const [table] = read(unusual.replace("# Inside", "") + typed("abcdefp"), ".txt");
    expect([numbersOf(table.rows), told(table)]).toEqual([
      SAMPLE,
      [expect.stringMatching(/^5 warning: The formula on line 3 /)],
    ]);
  });

  test("prose is not code", () => {
    const prose = "Change *x* and *y* if you like, or else *r* for a new look.";
    expectSample(`${prose}\n\n\`\`\`js\n${fixture("forms/sketch.js")}\`\`\`\n\n${prose}`, ".md");
  });

  test("a heading names a table, and not the line above the heading", () => {
    expect(read(`Last Picture\n\n## Sample\n\n${typed("abcdefp")}`, ".txt")[0].name).toBe("Sample");
  });
});
