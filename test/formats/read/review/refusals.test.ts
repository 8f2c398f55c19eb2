import { extname } from "node:path";
import { describe, expect, test } from "vitest";
import { readTableFile } from "../../../../src/formats/read/file.ts";
import { readTable } from "../../../../src/formats/read/text.ts";
import { fixture, SAMPLE } from "../../../support/programs.ts";

describe("a program that cannot be accounted for is refused", () => {
  test.each([
    ["a formula is missing", "forms/if-elif.py", "xs.append(0)", "pass", /part of a map/],
    [
      "a formula is cut short",
      "forms/sketch.js",
      "0.21 * y + 1.4",
      "0.21 * y metres + 1.4",
      /part of a map/,
    ],
    ["a shift is added later", "forms/sketch.js", " + 1.4;", "; ny += 1.4;", /part of a map/],
    ["a name has no value", "forms/sketch.js", "0.05 * y", "curl * y", /"curl\*y" has a name/],
    [
      "two unknowns are multiplied",
      "forms/lambdas.py",
      "0.05*y",
      "0.05*x*y",
      /"x\*y" is not affine/,
    ],
    ["a branch is never reached", "forms/sketch.js", "r < 0.92", "r < 0.1", /4 branches here/],
    [
      "the tests have no numbers",
      "forms/sketch.js",
      /r < [\d.]+/g,
      "chosen()",
      /how likely each is/,
    ],
    [
      "the stem is in another form",
      "forms/matrix-vector.m",
      /A1 = .*|p = .*/g,
      "g = 0.18 * v(2);",
      /may be part of another/,
    ],
    [
      "its weights hide its order",
      "forms/suffixed.c",
      /\{(\S+ \S+) (\S+ \S+) (\S+) (\S+) 0\.(\d+)f/g,
      "row{$1 $3 $2 $4 $50",
      /looks likelier/,
    ],
    [
      "a map is turned afterwards",
      "programs/shader.glsl",
      "0.83) * p",
      "0.83) * p * turn(t)",
      /3 maps/,
    ],
    ["a row is short", "forms/suffixed.c", "-0.27f, ", "", /Row 3 has 6 numbers/],
    ["a vector is missing", "forms/matrix-vector.m", "b3 = [0; 1.4];", "", /which vector/],
    ["a field is missing", "forms/tx-ty.js", "ty: 1.4, ", "", /no column f/],
    [
      "its order is not shown",
      "forms/unpacked-order.py",
      /x, y = m.*/,
      "step(m, x, y)",
      /a b e c d f looks likelier/,
    ],
  ])("where %s", (_, path, from, to, message) => {
    const tables = readTableFile(fixture(path).replace(from, to), extname(path));
    expect(tables.map(({ rows }) => rows)).toEqual([[]]);
    expect(tables[0].problems[0].message).toMatch(message);
  });

  test.each([
    ["e f a b c d p", /e f a b c d p looks likelier/],
    ["f a e b c d p", /Nothing shows the order/],
  ])("where its rows run %s, for a library that is not there", (order, message) => {
    const rows = SAMPLE.map((row) => order.split(" ").map((key) => row["abcdefp".indexOf(key)]));
    const program = `from some.graphics import Window, Fern\nfern = Fern(${JSON.stringify(rows)})\nWindow(title).show(fern)`;
    const [{ rows: read, problems }] = readTableFile(program, ".py");
    expect([read, problems[0].message]).toEqual([[], expect.stringMatching(message)]);
  });

  test("where the maps are scaled after they are chosen", () => {
    const program =
      "if k == 1:\n  nx = x + y + 1\n  ny = y - x\nif k == 2:\n  nx = x + y - 1\n  ny = y - x\nnx = nx / 2\nny = ny / 2";
    expect(readTableFile(program, ".py").flatMap(({ rows }) => rows)).toEqual([]);
  });

  test("with the table to type, as far as it was read", () => {
    const { problems } = readTable(
      fixture("forms/sketch.js").replaceAll(/r < [\d.]+/g, "chosen()"),
    );
    expect(problems[0].fix).toMatch(/\n +a +b +c +d +e +f +p\n +0 +0 +0 +0.18 +0 +0 +\?\n +0.83/);
  });

  test("and one with no fern is not blamed for its canvas", () => {
    const [{ problems }] = readTableFile("function setup() {\n  createCanvas(600, 600);\n}", ".js");
    expect(problems).toMatchObject([
      {
        message: "There is no table here.",
        fix: expect.stringMatching(/\n +a +b +c +d +e +f +p\n/),
      },
    ]);
  });
});
