import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { excerptsFor, writeNotebook } from "../../../src/formats/write/excerpts.ts";
import { apply, compose, conjugate, IDENTITY, rotation } from "../../../src/ifs/affine.ts";
import { shotOf } from "../../../src/ifs/geometry/shot.ts";
import { Random } from "../../../src/ifs/random.ts";
import { ENGLISH } from "../../../src/language/shipped.ts";
import { CHECKOUT, createProject } from "../../support/project.ts";
import { systemOf } from "../../support/tables.ts";

const python = ["python3", "python"].find((name) => spawnSync(name, ["--version"]).status === 0);

function runPython(code) {
  const { stdout, stderr } = spawnSync(python, [join(CHECKOUT, "test/fixtures/recorder.py")], {
    input: code,
    maxBuffer: 1e8,
  });
  expect(String(stderr)).toBe("");
  return JSON.parse(stdout);
}

function runTypeScript(code) {
  const points = [];
  const canvas = { getContext: () => ({ fillRect: (x, y) => points.push([x, y]) }) };
  const random = new Random(1);
  const document = { createElement: () => canvas, body: { append() {} } };
  runInNewContext(ts.transpile(code, { target: ts.ScriptTarget.ES2022 }), {
    document,
    Math: { random: () => random.next() },
  });
  return { points, frame: [0, canvas.height, canvas.width, 0] };
}

/** Every point must be one row's image of the point before, and each row used as often as its p. */
function expectChaosGame({ points, frame: [left, bottom, right, top] }, { rows, shot }) {
  const [xmin, ymin, xmax, ymax] = shot.view;
  const inPlane = points
    .slice(0, 20_000)
    .map(([x, y]) => [
      xmin + ((x - left) / (right - left)) * (xmax - xmin),
      ymin + ((y - bottom) / (top - bottom)) * (ymax - ymin),
    ]);
  const mirror = { ...IDENTITY, d: shot.flip ? -1 : 1 };
  const system = conjugate(rows, compose(rotation(shot.rotate), mirror));
  const counts = system.map(() => 0);
  let worst = 0;
  inPlane.forEach(([x, y], i) => {
    const misses = system
      .map((map) => apply(map, inPlane[i - 1] ?? [0, 0]))
      .map(([u, v]) => Math.hypot(u - x, v - y));
    worst = Math.max(worst, Math.min(...misses));
    counts[misses.indexOf(Math.min(...misses))]++;
  });
  expect(worst).toBeLessThan(1e-3 * (ymax - ymin));
  expect(
    counts.map((count, row) => Math.abs(count / 20_000 - system[row].p) < 0.012),
  ).not.toContain(false);
}

const listing = (id, look, title) => {
  const rows = systemOf(id).map((row) => ({ ...row, part: title }));
  return { title, rows, shot: shotOf(rows, look), locale: ENGLISH, colour: "#225533" };
};

describe.each([
  listing("barnsley", { flip: true }, "Barnsley fern"),
  listing(
    "fractal-tree",
    { rotate: 30, stretch: 2, flip: true },
    'coding: rot13 """ */ \u2028throw 1\nraise é \\',
  ),
])("with the title $title", (fern) => {
  const [typescript, ...pythons] = excerptsFor(fern);

  test("the TypeScript plays the table's chaos game in its frame", () => {
    expectChaosGame(runTypeScript(typescript.code), fern);
  });

  test.skipIf(!python).each(pythons)("so does $label", ({ code }) => {
    expectChaosGame(runPython(code), fern);
  });

  test.skipIf(!python)("so does the notebook", () => {
    const { nbformat, cells } = JSON.parse(writeNotebook(fern));
    expect([nbformat, ...cells.map((cell) => cell.cell_type)]).toEqual([4, "markdown", "code"]);
    expectChaosGame(runPython(cells[1].source.join("")), fern);
  });
});

test("the TypeScript passes a strict type check", () => {
  const root = createProject({ "fern.mts": excerptsFor(listing("barnsley", {}, "Fern"))[0].code });
  const program = ts.createProgram([join(root, "fern.mts")], {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    types: [],
    skipLibCheck: true,
  });
  expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
});
