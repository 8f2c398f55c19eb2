import { test } from "vitest";
import { fixture, SAMPLE } from "../../../support/programs.ts";
import { cellsOf, expectSample, list, typed, weights } from "../samples.ts";

const matrix = ([a, b, c, d]) => `[[${a}, ${b}], [${c}, ${d}]]`;
const NAMES = ["stem", "top", "left", "right"];
const each = (print) => SAMPLE.map((row, i) => print(row, NAMES[i])).join("\n");

test.each(
  Object.entries({
    "a line of cut points": `0 0.02 0.82 0.92 1\n${typed("abcdef")}`,
    "weights in a string": `maps = ${list("abcdef")}\nshares = "2 80 10 8"`,
    "rows in a string": `const start = \`${typed("abcdefp")}\`;`,
    "one long list": `m = [${SAMPLE.flat()}]`,
    "a first list of names": JSON.stringify([[..."pfedcba"], ...cellsOf("pfedcba")]),
    "a column that C fills with zeros": fixture("forms/columns.cs").replace(
      "{ 0, 0, 0, 0 }",
      "{0}",
    ),
    "names for the columns' places": `${fixture("forms/suffixed.c")}const int a = 0, b = 1, c = 2, d = 3, e = 4, f = 5;\nu = m[a]*x + m[b]*y + m[e];\nv = m[c]*x + m[d]*y + m[f];`,
    "fields in pairs": each(
      (row) => `mapOf(${row.map((cell, at) => `${"ABCDEFP"[at]} to ${cell}`).join(", ")}),`,
    ),
    "a method after each formula": fixture("forms/sketch.js").replaceAll(
      /= (.*\* y.*);/g,
      "= ($1).toFloat();",
    ),
    "a stem's x that is set elsewhere": `class A {\n  A() { base = 0; }\n${fixture("forms/sketch.js").replace("nx = 0", "nx = base").replaceAll(/^/gm, "  ")}}`,
    "each vector before its matrix": `${each((row, name) => `${name}V = [0, ${row[5]}]\n${name}M = ${matrix(row)}`)}\np = ${weights(SAMPLE)}`,
    "each vector after its matrix": `${each((row, name) => `${name}M = ${matrix(row)}\n${name}V = [0, ${row[5]}]`)}\np = ${weights(SAMPLE)}`,
    "a point that is a row": `A = [${each(([a, b, c, d]) => `${matrix([a, c, b, d])},`)}]\nt = ${list("ef")}\np = ${weights(SAMPLE)}\nv[i] = np.dot(v[i-1], A[k]) + t[k]`,
  }),
)("a table is read with %s", (_, text) => {
  expectSample(text, ".txt");
});
