import { describe, expect, test } from "vitest";
import { loadGallery } from "../../src/gallery/gallery.ts";
import { CHECKOUT, createProject } from "../support/project.ts";
import { entry, numbersOf, PUBLISHED } from "../support/tables.ts";

const load = (files) =>
  loadGallery(
    createProject(
      Object.fromEntries(Object.entries(files).map(([path, text]) => [`content/${path}`, text])),
    ),
  );
const said = ({ problems }) =>
  problems.map(({ file, line, message, fix }) => `${file}:${line}: ${message} ${fix}`);

test("the shipped gallery holds the published tables, and has no problems", () => {
  const { ferns, problems } = loadGallery(CHECKOUT);
  expect(problems).toEqual([]);
  for (const { id, system } of PUBLISHED) {
    expect(numbersOf(ferns.find((fern) => fern.id === id).rows)).toEqual(numbersOf(system));
  }
});

test("any file name gives an address, and files that are not entries are passed over", () => {
  const names = [
    "My Fern.mdx",
    "Fouge\u0300re.MD",
    "100%.mdx",
    "fern #2.mdx",
    "シダ.mdx",
    "🌿.mdx",
    "Trees/Oak.mdx",
    "_aside.mdx",
    ".hidden.mdx",
    "README.md",
    "notes.txt",
  ];
  const gallery = load(Object.fromEntries(names.map((name) => [`ferns/${name}`, entry()])));
  expect(gallery.ferns.map(({ id }) => id).sort()).toEqual([
    "100",
    "1f33f",
    "fern-2",
    "fougere",
    "my-fern",
    "trees/oak",
    "シダ",
  ]);
});

test("two files that would share an address are both named", () => {
  expect(said(load({ "ferns/My Fern.mdx": entry(), "ferns/my-fern.md": entry() }))).toEqual([
    "content/ferns/my-fern.md:1: content/ferns/My Fern.mdx and content/ferns/my-fern.md would both be published at /ferns/my-fern/. Rename one of them.",
  ]);
});

test("an entry over the size limit is refused unread", () => {
  expect(said(load({ "ferns/big.mdx": entry({ body: "x".repeat(2 ** 20) }) }))).toEqual([
    expect.stringContaining("limit of 1 MB"),
  ]);
});

test("site.yaml is checked like an entry", () => {
  expect(
    load({ "site.yaml": "Title: Mine\nrepository: git@github.com:me/ferns.git" }).index.site
      .settings,
  ).toMatchObject({ title: "Mine", repository: "https://github.com/me/ferns" });
  expect(said(load({ "site.yaml": "\ntitel: Mine" }))).toEqual([
    'content/site.yaml:2: Unknown key "titel". Did you mean "title"?',
  ]);
});

describe("an article", () => {
  const article = (figure, body = "") =>
    load({
      "ferns/barnsley.mdx": entry({ fields: "color: blue" }),
      "ferns/three.mdx": entry({ maps: ".5 0 0 .5 0 0\n.5 0 0 .5 1 0\n.5 0 0 .5 0 1" }),
      "ferns/secret.mdx": entry({ fields: "draft: true" }),
      "articles/x.mdx": `---\ntitle: X\nfigures:\n  tip: ${figure}\n---\n${body}`,
    });

  test.each([
    ['<Figure name="top" />', '6: There is no figure "top". Did you mean "tip"?'],
    [
      "[a](/ferns/barnsly/)",
      '6: The link "/ferns/barnsly/" leads to no fern. Did you mean "/ferns/barnsley/"?',
    ],
    [
      '<a href="../../ferns/barnsly.mdx">a</a>',
      'leads to no fern. Did you mean "/ferns/barnsley/"?',
    ],
    ["[a](/ferns/secret/)", "6: content/ferns/secret.mdx is a draft"],
    ["![a](./gone.png)", '6: There is no image "./gone.png".'],
    ["![a](https://example.org/a.png)", "6: This image would be fetched from another site."],
    ["<Table />", "6: No fern is named."],
    ['<Source region="chaos" />', '6: There is no region "chaos".'],
  ])("is told that %s names nothing", (body, message) => {
    expect(said(article("{ fern: barnsley }", body))).toEqual([expect.stringContaining(message)]);
  });

  test("may link to whatever exists", () => {
    const body =
      "[a](/ferns/barnsley#x) [b](/ferns/barnsley/barnsley.csv) [c](../x/) [d](/) [e](#top) [f](mailto:a@example.org)";
    expect(said(article("{ fern: barnsley }", body))).toEqual([]);
  });

  test.each([
    ["{ points: 5 }", "No fern is named"],
    ["{ fern: barnsly }", 'Did you mean "barnsley"?'],
    ["{ fern: barnsley, set: { b5: 1 } }", 'sets "b5", which is no cell'],
    ["{ fern: barnsley, set: { a2: [0.8, 9], d2: 9 } }", "has no attractor"],
    ["{ fern: barnsley, set: { a2: [0.7, 0.8] }, seed: [1, 2, 3] }", "lists of different lengths"],
    ["{ family: [barnsley, three] }", "the same number of maps"],
    ["{ family: [barnsley], points: 9 }", "cannot have both family and points"],
  ])("is told why %s cannot be drawn", (figure, message) => {
    expect(said(article(figure))).toEqual([
      expect.toSatisfy((text) => text.includes('x.mdx:4: Figure "tip"') && text.includes(message)),
    ]);
  });

  test("gets a panel for each value of an overridden cell, in one frame and the fern's colour", () => {
    const { articles, ferns } = article("{ fern: barnsley, set: { B2: [-0.04, 0.1] } }");
    const panels = articles[0].figures.tip.panels();
    expect(panels.map(({ label, drawing }) => [label, drawing.subject.system[1].b])).toEqual([
      ["b₂ = −0.04", -0.04],
      ["b₂ = 0.1", 0.1],
    ]);
    expect(panels[0].drawing.shot).toEqual(panels[1].drawing.shot);
    expect(panels[0].drawing.ink).toEqual(ferns[0].ink);
  });
});
