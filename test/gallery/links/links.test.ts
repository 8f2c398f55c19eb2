import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { listFolder } from "../../../src/gallery/files.ts";
import { loadGallery } from "../../../src/gallery/gallery.ts";
import { createProject } from "../../support/project.ts";
import { article, publishedAmong } from "../../support/prose.ts";

const FILES = {
  "content/articles/Trees/Old Oak.mdx": article("", "title: The elder\naliases: [Quercus]"),
  "content/articles/2020-01-02-ash.markdown": article(),
  "content/articles/elm/index.md": article(),
  "content/articles/a/twin.md": article(),
  "content/articles/b/twin.md": article(),
  "content/articles/plan.md": article("", "title: A\npublish: false"),
  "content/articles/_aside.md": "",
  "content/articles/photo.jpg": "",
  "content/articles/.env": "",
  "content/attachments/Pasted image.png": "",
  "content/attachments/film.mp4": "",
  "public/paper.pdf": "",
  "secrets.txt": "",
};
const OAK = "/base/articles/trees/old-oak/";
const read = (text) => publishedAmong(FILES, text);

test.each([
  ["[a](./Trees/Old%20Oak.mdx)", OAK],
  ["[a](<Trees/Old Oak.mdx#the-top>)", `${OAK}#the-top`],
  ["[a](Trees/Old Oak.md)", OAK],
  ["[a](/content/articles/Trees/Old%20Oak.mdx)", OAK],
  ["[a][b]\n\n[b]: old-oak", OAK],
  ["<a href='Trees/Old Oak.mdx'>a</a>", OAK],
  ["[[old oak|a]]", OAK],
  ["[[Old Oak#Isn't it tall?|a]]", `${OAK}#isnt-it-tall`],
  ["[[Trees/Old Oak#^abc123|a]]", `${OAK}#abc123`],
  ["[[The elder|a]]", OAK],
  ["[[Quercus|a]]", OAK],
  ["[[#A heading|a]]", "#a-heading"],
  ["[[paper.pdf|a]]", "/base/paper.pdf"],
  ["[a]({% post_url 2020-01-02-ash %})", "/base/articles/2020-01-02-ash/"],
  [
    "[a]({{ site.baseurl }}{% link _posts/2020-01-02-ash.markdown %})",
    "/base/articles/2020-01-02-ash/",
  ],
  ['[a]({{< relref "elm#top" >}})', "/base/articles/elm/index/#top"],
  ["[a](../trees/old-oak/)", "/base/articles/trees/old-oak/"],
  ["[a](../../public/paper.pdf)", "/base/paper.pdf"],
])("%j leads to %s", async (text, href) => {
  expect(await read(text)).toEqual({
    html: `<p><a href="${href}">a</a></p>`,
    said: [],
    attachments: {},
  });
});

test.each([
  ["[a](./photo.jpg)", "content/articles/photo.jpg"],
  ["<img src=./photo.jpg>", "content/articles/photo.jpg"],
  ["![a][b]\n\n[b]: photo.jpg\n[unused]: ../attachments/film.mp4", "content/articles/photo.jpg"],
  ["![[film.mp4]]", "content/attachments/film.mp4"],
])("%j publishes %s, and no other file", async (text, file) => {
  const { html, said, attachments } = await read(text);
  const [, path] = /(?:href|src)="\/base(.*?)"/.exec(html);
  expect([said, attachments]).toEqual([[], { [path]: file }]);
});

test("an embedded picture is found by its name", async () => {
  const { html } = await read("![[pasted image.png|A frond|300]] ![B](photo.jpg?raw=true)");
  expect(html.match(/src=".*?" alt=".*?"/g)).toEqual([
    expect.stringMatching(/^src="\/base\/files\/\w+\/pasted-image.png" alt="A frond"$/),
    expect.stringMatching(/^src="\/base\/files\/\w+\/photo.jpg" alt="B"$/),
  ]);
});

test.each([
  [
    "[[Old Oka]]",
    /^4 warning: There is no page or file called "Old Oka". Did you mean "Old Oak"/,
    "<p>Old Oka</p>",
  ],
  ["[[plan|my idea]]", /^4 warning: .*plan.md is a draft/, "<p>my idea</p>"],
  ["[[twin]]", /^4 warning: "twin" could be .*a\/twin.md or .*b\/twin.md/, "<p>twin</p>"],
  ["![[gone.png|A frond]]", /^4 warning: There is no image "gone.png"/, "<p>A frond</p>"],
  ["![[Old Oak]]", /^4 warning: .* so it is linked to/, `<p><a href="${OAK}">Old Oak</a></p>`],
  [
    "[a](/2020/01/02/ash.html)",
    /^4 warning: .* leads to nothing/,
    '<p><a href="/base/2020/01/02/ash.html">a</a></p>',
  ],
  ["[a](plan.md)", /^4 error: .*plan.md is a draft/, null],
  ["<img src=plan.md>", /^4 error: .*plan.md is not part of the gallery/, null],
  ["[a](_aside.md)", /^4 error: .* is not part of the gallery/, null],
  ["[a](./.env)", /^4 error: .* is not part of the gallery/, null],
  ["[a](./gone.pdf)", /^4 error: .* leads to nothing/, null],
  ['import a from "./gone.js"', /^4 error: There is no file or package ".\/gone.js"/, null],
  ['import A from "./here.md"', /^4 error: This would put .* inside itself/, null],
  ["[a](www.example.org)", /^4 error: .* Start it with https/, null],
])("%j is reported", async (text, message, html) => {
  const found = await read(text);
  expect(found).toMatchObject({ html, said: [expect.stringMatching(message)] });
  expect(found.attachments ?? {}).toEqual({});
});

test("a file outside content/ is not published for being linked to", async () => {
  expect(await read("[a](../../secrets.txt)")).toMatchObject({
    said: [expect.stringContaining("secrets.txt is not part of the gallery")],
    attachments: {},
  });
});

// Windows lets only some users make them.
describe.skipIf(process.platform === "win32")("symbolic links in public/", () => {
  const linked = (links) => {
    const root = createProject({ ...FILES, "common/deep/a.txt": "" });
    for (const [path, target] of Object.entries(links)) symlinkSync(target, join(root, path));
    const said = loadGallery(root).problems.map(
      ({ file, severity, message }) => `${file} ${severity}: ${message}`,
    );
    return { files: listFolder(root, "public").files, said };
  };

  test("are followed, to files and to folders", () => {
    expect(
      linked({
        "public/b.txt": "../common/deep/a.txt",
        "public/c": "../common",
        "public/d": "c/deep",
      }),
    ).toEqual({
      files: ["public/b.txt", "public/c/deep/a.txt", "public/d/a.txt", "public/paper.pdf"],
      said: [],
    });
  });

  test.each([
    [{ "public/x": "gone" }, /^public\/x warning: .* leads to "gone", which does not exist/],
    [{ "public/x": "x" }, /^public\/x warning: .* makes a loop/],
    [{ "public/x": ".." }, /^public\/x warning: .* makes a loop/],
    [
      { "public/x": "../common", "common/y": "../public" },
      /^public\/x\/y warning: .* makes a loop/,
    ],
    [
      { "public/x.txt": "../content/articles/plan.md" },
      /^public\/x.txt error: .* source of content\/articles\/plan.md/,
    ],
  ])("are reported where they cannot be: %j", (links, message) => {
    expect(linked(links).said).toEqual([expect.stringMatching(message)]);
  });
});
