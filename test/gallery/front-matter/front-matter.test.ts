import { describe, expect, test } from "vitest";
import { readEntry } from "../../../src/gallery/entry/entry.ts";
import { readHead } from "../../../src/gallery/entry/head.ts";
import { splitEntry } from "../../../src/gallery/front-matter/split-entry.ts";
import { loadGallery } from "../../../src/gallery/gallery.ts";
import { ENGLISH } from "../../../src/language/shipped.ts";
import { parseInk } from "../../../src/plates/colour/ink-names.ts";
import { createProject } from "../../support/project.ts";
import { article } from "../../support/prose.ts";
import { BARNSLEY, BARNSLEY_TEXT, entry, numbersOf } from "../../support/tables.ts";

function read(text, kind = "article", file = "a.md") {
  const { fields, problems, measured } = readEntry(
    readHead({ file, text }, { kind, id: "a", locale: ENGLISH }),
  );
  const said = problems.map(
    ({ line, severity, message, fix }) => `${line} ${severity}: ${message} ${fix}`,
  );
  return { values: fields.values, said, rows: measured && numbersOf(measured.table.rows) };
}
const withKeys = (keys) => read(article("", `title: A\n${keys}`));

describe("front matter in another language", () => {
  const data = {
    Title: "A fern",
    date: "2020-01-02",
    tags: ["x", "y"],
    rotate: 10,
    figures: { Tip: { points: 5 } },
  };
  const toml = (maps) =>
    `Title = "A fern"\ndate = 2020-01-02T23:30:00-08:00\nrotate = 10\n${maps}\n[taxonomies]\ntags = ["x", "y"]\n[figures.Tip]\npoints = 5`;
  test.each([
    `+++\n${toml(`maps = '''\n${BARNSLEY_TEXT}\n'''`)}\n+++\n`,
    `---\n${toml(`maps = ${JSON.stringify(BARNSLEY)}`)}\n---\n`,
    `${JSON.stringify({ ...data, maps: BARNSLEY }, null, 2)}\n\nProse.`,
    `---json\n${JSON.stringify({ ...data, maps: BARNSLEY_TEXT.split("\n") })}\n---\n`,
    `;;;\n${JSON.stringify({ ...data, maps: BARNSLEY_TEXT })}\n;;;\n`,
  ])("reads like YAML: %#", (text) => {
    expect(read(text, "fern")).toMatchObject({
      values: {
        title: "A fern",
        date: "2020-01-02",
        tags: ["x", "y"],
        rotate: 10,
        figures: { Tip: { points: [5] } },
      },
      rows: BARNSLEY,
      said: [],
    });
  });

  test.each([
    ['+++\ntitle = "A"\nmaps: |\n+++', /^3 error: This is not valid TOML/],
    ['{\n"title": "A"\n"draft": true\n}', /^3 error: This is not valid JSON/],
    [
      `+++\ntitle = "A"\nmaps = '''\n${BARNSLEY_TEXT}'''\n[figures.tip]\npionts = 5\n+++`,
      /^9 error: Unknown key "pionts"/,
    ],
    [`+++\ntitle = "A"\nmaps = '''\n${BARNSLEY_TEXT.replace("-0.26 ", "")}'''\n+++`, /^6 error: /],
    [
      `{\n"title": "A",\n"maps": ${JSON.stringify(BARNSLEY)}\n}\n\n$\\frac{1}$`,
      /^6 error: The maths/,
    ],
    ["```markdown\n---\ntitle: A\n---\n```", /^1 error: .* Remove the lines of ```/],
  ])("has its faults put on their lines: %#", (text, message) => {
    expect(read(text, "fern").said).toEqual([expect.stringMatching(message)]);
  });
});

test.each([
  ["pubDate: Jul 08 2022", { date: "2022-07-08" }],
  ["published: 2020-01-02", { date: "2020-01-02", draft: false }],
  ["created: 2019-01-01\ndate: 2020-01-02 10:00:00 +0100", { date: "2020-01-02" }],
  ["date: 2999-01-01", { date: "2999-01-01", draft: false }],
  ["summary: One: two\nmath: true", { description: "One: two" }],
  ['authors: [A, "[[People/B|Bee]]"]', { author: "A, Bee" }],
  ["tags: a\ncategories: [b, A]\nkeywords: c, d", { tags: ["a", "b", "c", "d"] }],
  ["params:\n  author: B\n  math: true", { author: "B" }],
  ["published: true\nhidden: false\nstatus: published", { draft: false }],
  ["tags: [C, C++, C#, c++]", { tags: ["C", "C++", "C#"] }],
  [
    "description: A %%b: #c%% d <!-- e -->\ntags: [f, g %%h%%]",
    { description: "A d", tags: ["f", "g"] },
  ],
  ["description: >\n  A %%b\n  c%% d", { description: "A d" }],
])("%j has its meaning", (keys, values) => {
  expect(withKeys(keys)).toMatchObject({ values, said: [] });
});

test("a note that a description leaves open is cut too", () => {
  expect(withKeys("description: A fern %%to check")).toMatchObject({
    values: { description: "A fern" },
    said: [expect.stringMatching(/^3 warning: This %% has no partner/)],
  });
});

test("a Jekyll post has its date from its name, and tags parted by spaces", () => {
  expect(
    read(article("", "title: A\nlayout: post\ntags: a b"), "article", "2020-01-02-a.md"),
  ).toMatchObject({
    values: { date: "2020-01-02", tags: ["a", "b"] },
    said: [expect.stringMatching(/^3 warning: The key "layout" has no effect/)],
  });
});

describe("a page is kept back", () => {
  test.each([
    "published: false",
    "Published: No\ndraft: false",
    'publish: "false"',
    "dg-publish: false",
    "hidden: true\nparams: { hidden: false }",
    "private: true",
    "unlisted: yes",
    "status: draft",
    "visibility: private",
    "_build: { render: never }",
    "extra: { draft: true }",
  ])("by %j", (keys) => {
    expect(withKeys(keys)).toMatchObject({ values: { draft: true }, said: [] });
  });

  test.each([
    ["publishDate: 2999-01-01\ndate: 2020-01-01", "until 1 January 2999"],
    ["date: 2999-01-01\nmath: true", "until 1 January 2999"],
    ["expiryDate: 2001-01-01", "since 1 January 2001"],
  ])("by its date, which is said: %j", (keys, when) => {
    expect(withKeys(keys)).toMatchObject({
      values: { draft: true },
      said: [expect.stringContaining(`3 warning: This page is a draft ${when}`)],
    });
  });

  test.each([
    "published: soon",
    "status: seedling",
    "password: x",
    "future: true",
    "publishd: false",
    "params: { draft: false }\ndraft: true",
  ])("with the whole build, where %j leaves a doubt", (keys) => {
    expect(withKeys(keys).said).toEqual([expect.stringMatching(/^[34] error/)]);
  });

  test.each(["  published: false", "publishDate: 2999-01-01 10:00"])(
    "by %j right under its table",
    (fields) => {
      expect(read(entry({ fields }), "fern")).toMatchObject({
        values: { draft: true },
        rows: BARNSLEY,
      });
    },
  );

  test("and Hugo's cascade of drafts is not passed over", () => {
    const root = createProject({
      "content/articles/a/_index.md": article("", "title: A\ncascade:\n  draft: true"),
    });
    expect(loadGallery(root).problems).toMatchObject([{ severity: "error", line: 3 }]);
  });
});

test.each([
  ["slug: b", "rename the file"],
  ["heroImage: a.png", "![words](file)"],
  ["math: false", "Maths is always typeset"],
])("%j gets a hint", (keys, hint) => {
  expect(withKeys(keys).said).toEqual([
    expect.toSatisfy((text) => text.startsWith("3 warning") && text.includes(hint)),
  ]);
});

test.each(["#123..#a40", "navy..#a40", "rgb(1, 2, 3)..gold", "navy..gold"])(
  "the ramp %s needs no quotes",
  (ramp) => {
    const fields = `color: ${ramp} # a ramp\nfigures:\n  tip: { color: ${ramp}, alt: "color: #123" }`;
    const color = parseInk(ramp);
    expect(read(entry({ fields }), "fern")).toMatchObject({
      values: { color, figures: { tip: { color, alt: "color: #123" } } },
      said: [],
    });
  },
);

describe("a program under maps:", () => {
  test.each([
    "x: float = 0\nmaps: list = [\n  [0, 1],\n]\nif r < 0.5:\n    x = 1\nelse:\n    x = 2\ntry:\n    plot()\nfinally:\n    pass",
    "switch (r) {\ncase 0: x = 0; break;\ndefault: x = 1;\n}\nloop: goto loop;",
    '{\n"name": "Fern",\n"maps": [\n[0, 1]\n]\n}',
    "%% Set up\nx = 0; %%%%\n%% Draw\nplot(x)",
    "stem: x = 0, y = 0.16 y\nweights: [1, 85, 7, 7]",
  ])("reaches the table reader whole, indented or not: %#", (program) => {
    for (const text of [program, program.replace(/^/gm, "  ")]) {
      const { maps, keys } = splitEntry(
        `---\nmaps: |\n${text}\ncolr: red\npublished: no\ntitle: A\n---\n`,
      );
      expect([maps.text, keys.typed, keys.problems]).toEqual([
        `\n${text}`,
        { colr: "red", published: "no", title: "A" },
        [],
      ]);
    }
  });

  test("loses its private notes", () => {
    const maps = BARNSLEY_TEXT.replace("\n", " Stem %%check 2%%\n");
    const { measured } = readEntry(
      readHead({ file: "a.md", text: entry({ maps }) }, { kind: "fern", id: "a", locale: ENGLISH }),
    );
    expect(measured.table.rows[0].part).toBe("Stem");
  });
});
