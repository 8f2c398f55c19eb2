import { describe, expect, test } from "vitest";
import { panelLabel, roundInWords } from "../../../src/gallery/figures/labels.ts";
import { formatCell, movingCells } from "../../../src/gallery/figures/moving-cells.ts";
import { systemFor } from "../../../src/gallery/figures/recipe.ts";
import { seriesOf, settingAt, sliderRange } from "../../../src/gallery/figures/series.ts";
import { loadGallery } from "../../../src/gallery/gallery.ts";
import { apply, shapeOf } from "../../../src/ifs/affine.ts";
import { cameraOf, sizeFor } from "../../../src/ifs/geometry/shot.ts";
import { ENGLISH } from "../../../src/language/shipped.ts";
import { coverDrawingOf } from "../../../src/site/plan/plan-plates.ts";
import { createProject } from "../../support/project.ts";
import { BARNSLEY, entry, lines, numbersOf, systemOf } from "../../support/tables.ts";

const TABLES = {
  barnsley: {},
  gasket: { maps: ".5 0 0 .5 0 0\n.5 0 0 .5 1 0\n.5 0 0 .5 0 1" },
  unbounded: { maps: "1.2 0 0 1.2 0 0 .5\n.3 .1 0 .3 1 1 .5" },
  hanging: { maps: lines(([a, b, c, d, e, f, p]) => [a, -b, -c, d, e, -f, p].join(" ")) },
};

/** Loads an article with one figure, on line 4, and the ferns that it names. */
function load(figure) {
  const ferns = Object.entries(TABLES)
    .filter(([id]) => figure.includes(id))
    .map(([id, table]) => [`content/ferns/${id}.mdx`, entry({ title: id, ...table })]);
  const article = ["content/articles/x.mdx", `---\ntitle: X\nfigures:\n  it: ${figure}\n---\n`];
  const { articles, problems } = loadGallery(
    createProject(Object.fromEntries([...ferns, article])),
  );
  const errors = problems.filter(({ severity }) => severity === "error");
  return {
    article: articles[0],
    panels: articles[0]?.figures.it?.panels(),
    said: errors.map(({ line, message, fix }) => `${line}: ${message} ${fix}`),
  };
}

test.each([
  ["barnsley, start: sqare", 'but is "sqare". Did you mean "square"?'],
  ["barnsley, start: [[0, 0], [1], [0, 1]]", "no x and y for corner 2. Give each corner as [x, y]"],
  ["barnsley, start: [[0, 0], [1, 1], [2, 2]]", "encloses nothing. Give three corners"],
  ["barnsley, start: []", "encloses nothing."],
  ["barnsley, start: { x: 1 }", "should be one of square, circle, triangle and letter"],
  ["barnsley, rounds: [1, 201]", "a whole number from 0 to 200"],
  ["barnsley, rounds: 3, points: 9", "cannot have both rounds and points. Remove one."],
  ["barnsley, start: circle, view: [0, 0, 1, 1]", "cannot have both start and view."],
  ["unbounded, start: circle", "grow without bound. Choose a fern whose maps all shrink"],
  ["barnsley, set: { curll: [1, 2] }", 'no cell or trait. Did you mean "curl"?'],
  ["barnsley, set: { g2: 1 }", "no cell or trait. Name a column and a row from 1 to 4"],
  ["barnsley, set: { points: 5 }", 'sets "points", which is no cell or trait.'],
  ["barnsley, set: { step: [0.8, 1.2] }", "traits that no frond can have. Keep step"],
  ["gasket, set: { curl: [1, 2] }", "only a frond has traits"],
])("a figure of %s is refused, with its line and a fix", (fields, words) => {
  const { said } = load(`{ fern: ${fields} }`);
  expect(said).toEqual([expect.stringContaining(words)]);
  expect(said[0]).toMatch(/^4: /);
});

describe("a slider", () => {
  const liveOf = (fields) => load(`{ fern: ${fields} }`).panels[0].live;
  const moved = ({ recipe, series }) =>
    movingCells(recipe, series)
      .map(({ column, row }) => column + (row + 1))
      .sort()
      .join(" ");

  test.each([
    "barnsley, set: { b2: [0.12, -0.04, 0.0123], p1: 0.05 }",
    "barnsley, set: { a2: [0.8, 0.8, 0.7], d2: [0.8, 0.7, 0.7] }",
    "barnsley, points: [150, 1234567], seed: [1, 2]",
    "barnsley, blend: { to: gasket, amount: [0, 0.3, 1] }",
  ])("passes through every panel of %s", (fields) => {
    const { panels } = load(`{ fern: ${fields} }`);
    for (const { live, mark, label, drawing } of panels) {
      const [min, max] = sliderRange(live.series);
      const { step, names } = live.series;
      const reachable = Math.min(max, min + step * Math.round((mark - min) / step));
      const setting = settingAt(live.series, reachable);
      expect(panelLabel(setting, names, ENGLISH)).toBe(label);
      expect(systemFor(live.recipe, setting)).toEqual(drawing.subject.system);
    }
  });

  test("has the cell's own value between panels, and changes nothing else", () => {
    const live = liveOf("barnsley, set: { b2: [-0.07, 0.03, 0.12] }");
    expect(settingAt(live.series, 0)).toEqual({ b2: 0 });
    const table = numbersOf(systemFor(live.recipe, settingAt(live.series, 0.055)));
    expect(table).toEqual(BARNSLEY.with(1, BARNSLEY[1].with(1, 0.055)));
    expect(moved(live)).toBe("b2");
  });

  test.each([
    ["barnsley, set: { b2: [0.12, 0.05, 0, -0.1] }", "b₂ = 0.05"],
    ["barnsley, blend: { to: gasket, amount: [0, 0.5, 1] }", "0%"],
    ["barnsley, points: [10, 100, 1000]", "100 points"],
  ])("of %s opens at %s", (fields, label) => {
    const { panels } = load(`{ fern: ${fields} }`);
    expect(panels.filter(({ isOpening }) => isOpening)).toMatchObject([{ label }]);
  });

  test("takes points by their logarithm, and has nothing between seeds", () => {
    const series = seriesOf([{ points: 100 }, { points: 1e6 }], ["points"]);
    expect(settingAt(series, 4)).toEqual({ points: 1e4 });
    expect(liveOf("barnsley, points: 99, seed: [1, 2]")).toBeUndefined();
    expect(liveOf("barnsley, set: { b2: [0.1, 0.1] }")).toBeUndefined();
  });

  test("turns the main map by the curl, and knows that a cosine moves too", () => {
    const live = liveOf("barnsley, set: { curl: [-9, 9] }");
    const main = systemFor(live.recipe, settingAt(live.series, 3))[1];
    expect(shapeOf(main).rotation).toBeCloseTo(3, 6);
    expect(main.a).toBeCloseTo(Math.hypot(0.85, 0.04) * Math.cos(Math.PI / 60), 6);
    expect(moved(live)).toBe("a2 b2 c2 d1 d2");
  });

  test.each([
    ["barnsley, set: { left.angle: [30, 60] }", "a3 b3 c3 d3"],
    ["barnsley, set: { Right: { angle: [30°, 60°] } }", "a4 b4 c4 d4"],
    ["barnsley, set: { angle: [30, 60] }", "a3 a4 b3 b4 c3 c4 d3 d4"],
    ["hanging, flip: true, set: { left.angle: [30, 60] }", "a3 b3 c3 d3"],
    ["barnsley, set: { p2: [0.5, 0.85] }", "p1 p2 p3 p4"],
  ])("of %s moves %s", (fields, cells) => {
    expect(moved(liveOf(fields))).toBe(cells);
  });

  test("can meet a table with no attractor between two that have one", () => {
    const shear = { a: 0, b: 0, c: 0, d: 0, e: 1, f: 0, p: 1 };
    const recipe = { system: [shear] };
    const series = seriesOf(
      [
        { b1: 4, c1: 0 },
        { b1: 0, c1: 4 },
      ],
      ["b1", "c1"],
    );
    expect(() => systemFor(recipe, settingAt(series, 2))).toThrow("no attractor");
    expect(moved({ recipe, series })).toBe("b1 c1");
  });

  test("prints no negative zero", () => {
    expect([formatCell(-1e-5, 3), formatCell(-0.04, 3)]).toEqual(["0.000", "−0.040"]);
  });
});

describe("the copy machine", () => {
  test("runs until the largest copy is a hundredth of the shape", () => {
    const { panels } = load("{ fern: barnsley, start: Square }");
    const rounds = panels.map(({ drawing }) => drawing.subject.rounds);
    expect(rounds.slice(0, 3)).toEqual([0, 1, 2]);
    const [scale] = shapeOf(systemOf("barnsley")[1]).scale;
    expect(scale ** rounds.at(-1)).toBeLessThan(0.01);
    expect(scale ** (rounds.at(-1) - 5)).toBeGreaterThan(0.01);
  });

  test("stands a square upright in the picture, however the fern is turned and stretched", () => {
    const look = "rotate: 30, flip: true, stretch: 2";
    const { subject, shot } = load(`{ fern: gasket, rounds: [0, 1], ${look} }`).panels[0].drawing;
    const { toPixels } = cameraOf(shot, ...sizeFor(shot, 10_000));
    const [[left, bottom], right, , top] = subject.shape.map((corner) => apply(toPixels, corner));
    const side = right[0] - left;
    expect(side).toBeGreaterThan(1000);
    expect([right[1] - bottom, top[0] - left, bottom - top[1] - side].map(Math.abs)).toEqual(
      Array(3).fill(expect.toSatisfy((pixels) => pixels < 2)),
    );
  });

  test("makes a still picture of one round, from an outline that is in the frame", () => {
    const { panels } = load("{ fern: gasket, start: [[5, 5], [6, 5], [5, 6]], rounds: 0 }");
    expect(panels).toMatchObject([{ live: undefined, label: undefined }]);
    expect(Math.min(...panels[0].drawing.shot.view.slice(2))).toBeGreaterThan(6);
  });

  test.each([
    [3, "Round 3: 64 copies"],
    [10, "Round 10: 1 million copies"],
    [30, "Round 30: a 19-digit number of copies"],
  ])("counts the copies of round %i", (round, words) => {
    expect(roundInWords(round, 4, ENGLISH)).toBe(words);
  });
});

test.each([
  ["set: { b2: [0, 0.04, 0.1] }, opens: 0.1", "b₂ = 0.1"],
  ["seed: [5, 6], points: [10, 100], opens: 10", "10 points, seed 5"],
  ["start: square", "Round 2"],
  ["rounds: [0, 3]", "Round 3"],
  ["start: letter, opens: 0", "Start"],
])("a figure with %s opens on %s, which stands for its article", (keys, label) => {
  const { article } = load(`{ fern: barnsley, ${keys} }`);
  const opening = article.figures.it.panels().find(({ isOpening }) => isOpening);
  expect([opening.label, opening.drawing]).toEqual([label, coverDrawingOf(article)]);
});

test.each([
  ["set: { b2: [0, 0.1] }, opens: 0.05", "The choices are 0 and 0.1."],
  ["points: 100, opens: 100", "no slider"],
])("a figure with %s is refused", (keys, words) => {
  expect(JSON.stringify(load(`{ fern: barnsley, ${keys} }`))).toContain(words);
});
