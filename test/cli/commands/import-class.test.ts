import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadGallery } from "../../../src/gallery/gallery.ts";
import { createProject, fern } from "../../support/project.ts";
import { BARNSLEY, BARNSLEY_TEXT, entry, numbersOf } from "../../support/tables.ts";

const linkTo = (fields) => {
  const json = JSON.stringify({ title: "Mine", color: "green", rows: BARNSLEY, ...fields });
  return `https://example.org/playground/#sketch=${encodeURIComponent(json)}`;
};
const sheetOf = (...names) =>
  `Name,a,b,c,d,e,f,p\n${names.flatMap((name) => BARNSLEY.map((row) => `${name},${row}`)).join("\n")}`;
const textOf = (root, name) => readFileSync(join(root, "content/ferns", name), "utf8");
const madeBy = ({ stdout }) => stdout.replaceAll("content/ferns/", "").split("\n").slice(0, -1);
const creditsIn = (root) => loadGallery(root).ferns.map(({ title, author }) => [title, author]);
const svg = (size) => `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="9"/>`;

test("many inputs are each reported, a bad one stops no other, and a second run adds nothing", async () => {
  const root = createProject({
    "class.csv": sheetOf("Ada", "Ben"),
    "mail.txt": `Here (${linkTo({ author: "Cy" })}), and <${linkTo({ author: "Di" })}>.`,
    "two.ifs": `one {\n${BARNSLEY_TEXT}\n}\ntwo {\n${BARNSLEY_TEXT}\n}`,
    "chat.json": `Here it is:\n\`\`\`json\n${JSON.stringify({ name: "Chat", maps: BARNSLEY })}\n\`\`\`\n`,
  });
  const links = [
    linkTo({}).slice(0, -9),
    "https://example.org/#fern=oak",
    "https://example.org/a.csv",
  ];
  const inputs = [
    "gone.csv",
    "two.ifs",
    "class.csv",
    ...links,
    "mail.txt",
    "chat.json",
    linkTo({ author: "Cy" }),
  ];
  const first = await fern(root, "import", ...inputs);
  expect([first.code, madeBy(first)]).toEqual([
    1,
    ["ada.mdx", "ben.mdx", "mine.mdx", "mine-2.mdx", "chat.mdx"],
  ]);
  for (const words of [
    "two.ifs holds 2 systems",
    "link 1:1: error: This link is damaged or cut short.",
    'only opens a gallery\'s fern, "oak"',
    "links are never fetched",
    "5 entries added. 1 was in the gallery already. Failed, wholly or in part: gone.csv, two.ifs, link 1, link 2 and link 3.",
  ]) {
    expect(first.stderr).toContain(words);
  }
  expect(creditsIn(root).sort()).toEqual([
    ["Ada", "Ada"],
    ["Ben", "Ben"],
    ["Chat", undefined],
    ["Mine", "Cy"],
    ["Mine", "Di"],
  ]);
  expect(madeBy(await fern(root, "import", ...inputs))).toEqual([]);
});

test("a sheet fails for one pupil's slip, but the others are added", async () => {
  const root = createProject({
    "class.csv": sheetOf("Ada", "Ben", "Cy").replace("Ben,0.2", "Ben,x"),
  });
  const chosen = await fern(root, "import", "class.csv", "--name", "cy");
  const rest = await fern(root, "import", "class.csv");
  expect([chosen.code, madeBy(chosen), rest.code, madeBy(rest)]).toEqual([
    0,
    ["cy.mdx"],
    1,
    ["ada.mdx"],
  ]);
  expect(rest.stderr).toContain("class.csv:8: warning: Ben: Skipped: Row 3, column a");
});

test("a link keeps its words as text, and its colour, flip and credit", async () => {
  const root = createProject({
    "content/ferns/oak.md": entry({ title: "Old oak", fields: "source: A book" }),
    "Mine.url": `[InternetShortcut]\r\nURL=${linkTo({ title: "Odd", color: "{x}", from: "elm" })}\r\n`,
  });
  const words = { title: 'a: "b" {c} &amp;', author: "<i> #1" };
  const rows = BARNSLEY.with(0, [0, 0, 0, 0.2, 0, 0, 0.01]);
  const link = linkTo({ ...words, rows, color: "plum", flip: true, from: "oak" });
  const { code, stderr } = await fern(root, "import", link, "Mine.url");
  const [made, odd] = loadGallery(root).ferns;
  expect(made).toMatchObject({
    ...words,
    shot: { flip: true },
    source: { title: "Adapted from Old oak (A book)" },
  });
  expect([code, numbersOf(made.rows), odd.source]).toEqual([
    0,
    rows,
    { title: "Adapted from elm" },
  ]);
  expect(textOf(root, `${made.id}.mdx`)).toContain("color: plum");
  expect(stderr).toContain('colour, "{x}", could not be read');
});

test("an entry is kept as it is, with its own pictures and no others", async () => {
  const by = (author, body) =>
    entry({ fields: `author: ${author}\ntags: [9b]\ndate: 2020-01-02\nlayout: post`, body });
  const ada = by("Ada", "1 < 2 {so} ![Mine](leaf.svg)");
  const ben = by("Ben", "![[leaf.svg]]");
  const root = createProject({
    "ada/fern.md": ada,
    "ada/leaf.svg": svg(1),
    "ben/fern.mdx": ben,
    "ben/leaf.svg": svg(2),
    "cy/fern.md": by("Cy", "![Not mine](../private.svg)"),
    "private.svg": svg(3),
  });
  const result = await fern(root, "import", "ada/fern.md", "ben/fern.mdx", "cy/fern.md");
  const made = [
    "a-fern.md",
    "leaf.svg",
    "a-fern-2/a-fern-2.mdx",
    "a-fern-2/leaf.svg",
    "a-fern-2.md",
  ];
  expect(madeBy(result)).toEqual(made);
  expect(made.slice(0, 4).map((name) => textOf(root, name))).toEqual([ada, svg(1), ben, svg(2)]);
  expect(existsSync(join(root, "content/private.svg"))).toBe(false);
  expect(result.stderr).toContain('The picture "../private.svg" is not in the entry\'s folder');
  expect(result.stderr).toContain("will not build until content/ferns/a-fern-2.md is mended");
  expect(madeBy(await fern(root, "import", "ada/fern.md", "ben/fern.mdx"))).toEqual([]);
});

test("the site's language decodes a file that is too short to tell by", async () => {
  const korean = Buffer.from("b0edbbe7b8ae", "hex");
  const root = createProject({
    "content/site.yaml": "lang: ko",
    "a.txt": Buffer.concat([korean, Buffer.from(`\n${BARNSLEY_TEXT}`)]),
  });
  await fern(root, "import", "a.txt");
  expect(creditsIn(root)).toEqual([["고사리", undefined]]);
});
