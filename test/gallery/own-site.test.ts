// What an owner adds to a gallery: a language, pages, links, an order and old addresses.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadGallery } from "../../src/gallery/gallery.ts";
import { changeCssAddresses } from "../../src/gallery/settings/stylesheet.ts";
import { SHIPPED } from "../../src/language/shipped.ts";
import { CHECKOUT, createProject } from "../support/project.ts";
import { published } from "../support/prose.ts";

function load(files) {
  const placed = Object.entries(files).map(([path, text]) => [
    path.startsWith("public/") ? path : `content/${path}`,
    text,
  ]);
  return loadGallery(createProject(Object.fromEntries(placed)));
}
const said = (files) =>
  load(files).problems.map(
    ({ file, line, severity, message, fix }) =>
      `${file.replace("content/", "")}:${line} ${severity}: ${message} ${fix}`,
  );
const page = (keys, title = "A") => `---\ntitle: ${title}\n${keys}\n---\n`;

test.each([
  [{ "site.yaml": "title: A\nlang: German" }, /^site.yaml:2 error: lang .* such as de/],
  [{ "site.yaml": "lang: it" }, /^site.yaml:1 warning: English stands in for \d+ strings/],
  [{ "site.yaml": "\nlogo: ./crest.png" }, /^site.yaml:2 error: There is no image/],
  [{ "site.yaml": "noindex: maybe" }, /^site.yaml:1 error: noindex should be true or false/],
  [
    { "site.yaml": "nav:\n  - { label: A, href: / }\n  - label: B" },
    /^site.yaml:3 error: nav.href is missing/,
  ],
  [
    { "site.yaml": "footer:\n  - label: A\n    href: ' JavaScript:alert(1)'" },
    /^site.yaml:3 error: footer.href should be an address/,
  ],
  [
    { "site.yaml": "nav:\n  - label: A\n    href: /abuot/", "pages/about.md": "Hello" },
    /^site.yaml:3 warning: .* Did you mean "\/about\/"/,
  ],
  [
    { "site.yaml": "nav: [{ label: A, href: /soon/ }]", "pages/soon.md": page("draft: true") },
    /^site.yaml:1 warning: content\/pages\/soon.md is a draft/,
  ],
  [{ "strings.yaml": "\nnav.plate: A" }, /^strings.yaml:2 warning: .* "nav.plates"\?/],
  [{ "strings.yaml": "Watch it grow: Go" }, /^strings.yaml:1 warning: .* the key plate.grow/],
  [{ "strings.yaml": "entry:\n  plate: No. {n}" }, /^strings.yaml:2 error: .* have \{number\}/],
  [{ "strings.yaml": "listing.plates: { one: A }" }, /^strings.yaml:1 error: .* with other/],
  [{ "strings.yaml": "listing.plates: {count}" }, /^strings.yaml:1 error: .* in "quotes"/],
  [{ "strings.yaml": "- a list" }, /^strings.yaml:1 error: This should be a set of keys/],
  [{ "head.html": '<meta name="a">\n<script>\ngo()' }, /^head.html:2 error: This is never closed/],
  [{ "head.html": "<meta>\n<!-- later" }, /^head.html:2 error: This is never closed/],
  [{ "head.html": "<meta>\n\n<div>Hi</div>" }, /^head.html:3 error: <div> cannot stand/],
  [{ "head.html": "<meta>\n\nHello" }, /^head.html:3 error: Text cannot stand/],
  [{ "custom.css": "a {}\nb { background: url(lost.png) }" }, /^custom.css:2 warning: .*lost.png/],
  [{ "pages/Tags.md": "Mine" }, /^pages\/Tags.md:1 error: The gallery keeps the address/],
  [{ "pages/a.md": page("tags: x") }, /^pages\/a.md:3 warning: .* a page is in no list/],
  [{ "pages/a.md": "A", "public/a/index.html": "" }, /^pages\/a.md:1 warning: public\/a\/index/],
  [{ "pages/Bär.md": "A", "pages/Bar.md": "B" }, /error: .* would both be published at \/bar\//],
  [
    { "articles/a.md": page("tags: [Bär]"), "articles/b.md": page("tags: [bar]") },
    /^articles\/b.md:3 warning: The tag "bar" shares the page \/tags\/bar\/ with "Bär"/,
  ],
  [{ "articles/a.md": page("tags: [x², x2]") }, /^articles\/a.md:3 warning: The tag "x2" shares/],
  // Earlier releases passed over these keys, so a fault in one cannot stop a build.
  [{ "articles/a.md": page("order: first") }, /^articles\/a.md:3 warning: order should be a num/],
  [{ "articles/a.md": page("lang: English") }, /^articles\/a.md:3 warning: lang should be/],
  [{ "articles/a.md": page("redirect_from: /../x/") }, /^articles\/a.md:3 warning: redirect_from/],
  [{ "articles/a.md": page("redirect_from: https://a.example/") }, /warning: .* with no https/],
  [{ "articles/a.md": page("aliases: [/Tags/]") }, /^articles\/a.md:3 warning: .* own pages/],
  [
    { "articles/a.md": page("redirect_from:\n  - /x/\n  - /b"), "pages/b.md": "B" },
    /^articles\/a.md:5 warning: \/b\/ is not redirected here, .* content\/pages\/b.md/,
  ],
  [
    { "articles/a.md": page("aliases: /x/"), "articles/b.md": page("redirect_from: x") },
    /^articles\/b.md:3 warning: .* a redirect to content\/articles\/a.md/,
  ],
])("%j gets one message", (files, message) => {
  expect(said(files)).toEqual([expect.stringMatching(message)]);
});

test("names that differ only in case or in their gaps are one tag, in silence", () => {
  const files = {
    "articles/a.md": page("tags: Tall Fern"),
    "articles/b.md": page("tags: tall-fern"),
  };
  expect(said(files)).toEqual([]);
});

describe("strings.yaml", () => {
  test("replaces a string, under its key or its group, and leaves the rest in the language", () => {
    const { index, problems } = load({
      "site.yaml": "lang: de_at",
      "strings.yaml": 'nav:\n  Plates: <Farne>\nsite.motto: ""\nsite.title: Unser Beet',
    });
    const { locale, settings } = index.site;
    const words = ["nav.plates", "site.motto", "nav.articles"].map((key) => locale.t(key));
    expect([problems, locale.lang, settings.title]).toEqual([[], "de-AT", "Unser Beet"]);
    expect(words).toEqual(["<Farne>", "", "Artikel"]);
  });

  test.each(Object.keys(SHIPPED))(
    "supplies a whole language, if it is a copy of %s.json",
    (lang) => {
      const json = readFileSync(join(CHECKOUT, `src/locales/${lang}.json`));
      const { index, problems } = load({ "site.yaml": "lang: eo", "strings.yaml": json });
      expect([problems, index.site.locale.strings]).toEqual([[], SHIPPED[lang]]);
    },
  );
});

test("the site's language decodes site.yaml itself", () => {
  const shiftJis = Buffer.from([...Buffer.from("lang: ja\ntitle: "), 0x97, 0x74]);
  expect(load({ "site.yaml": shiftJis }).index.site.settings.title).toBe("葉");
});

test("entries are listed by order, then as the language sorts, with each section together", () => {
  const titlesIn = (lang) =>
    load({
      "site.yaml": `lang: ${lang}`,
      "articles/1.md": page("", "Zeder"),
      "articles/2.md": page("", "Ähre"),
      "articles/3.md": page("section: trees", "Ash"),
      "articles/4.md": page("weight: 10\nsection: Trees", "Oak"),
      "articles/5.md": page("order: 2", "Yew"),
    }).articles.map(({ title, section }) => [title, section].join(" ").trim());
  expect(titlesIn("de")).toEqual(["Yew", "Ähre", "Zeder", "Oak Trees", "Ash Trees"]);
  expect(titlesIn("sv")).toEqual(["Yew", "Zeder", "Ähre", "Oak Trees", "Ash Trees"]);
});

test("an order does not make a draft of an entry whose date is to come", () => {
  const { articles } = load({ "articles/2999-01-02-a.md": page("order: 1") });
  expect(articles).toMatchObject([{ date: "2999-01-02", draft: false }]);
});

test("old addresses are gathered from both keys, and a link to one leads to the entry", () => {
  const { articles, pages, problems } = load({
    "articles/new.md": page(
      "redirect-from: [articles/old, /a%20b.html]\naliases: [Name, /c/index.html]",
    ),
    "pages/links.md": "[Old](/articles/old/#top)",
  });
  expect([problems, articles[0].redirect_from]).toEqual([
    [],
    ["/articles/old/", "/a b.html", "/c/"],
  ]);
  expect(JSON.stringify(pages[0].content.bodies)).toContain('"href":"/articles/new/#top"');
});

test("a page needs no front matter, and an entry runs as its language or its words do", () => {
  const { pages } = load({
    "pages/a.md": "# من نحن\n\nنحن نرسم (IFS) هنا.",
    "pages/Legal notice.md": "Words.",
    "pages/c.md": page("lang: he", "Zeta"),
  });
  expect(pages.map(({ id, title, dir }) => [id, title, dir])).toEqual([
    ["legal-notice", "Legal notice", "ltr"],
    ["c", "Zeta", "rtl"],
    ["a", "من نحن", "rtl"],
  ]);
});

test("every address in a stylesheet is found, and nothing that only looks like one", () => {
  const css = `@import 'a.css'; /* url(no) */
p::after { content: "url(no)"; mask: url(#no), URL( b\\ c.png ), url(data:,no); --x: url("d).png") }`;
  expect(changeCssAddresses(css, (address, line) => `/${line}/${address}`)).toBe(
    css
      .replace("'a.css'", '"/1/a.css"')
      .replace("b\\ c.png", '"/2/b c.png"')
      .replace("d).png", "/2/d).png"),
  );
});

describe("a line break", () => {
  test.each([
    ["一行目の文章が\n二行目に続きます。", "一行目の文章が二行目に続きます。"],
    ["**太字**\n[次](#a)。\n“引用”", '<strong>太字</strong><a href="#a">次</a>。“引用”'],
    ["中文\nEnglish\n中文", "中文\nEnglish\n中文"],
    ["한국어\n문장", "한국어\n문장"],
  ])("in %j gives %j", async (text, html) => {
    expect((await published(text, "a.md")).html).toBe(`<p>${html}</p>`);
  });

  test.each([">", "|", ""])("in a description that starts %j adds no space", (style) => {
    const { articles } = load({
      "articles/a.md": page(`description: ${style}\n  文章 が\n  続く`),
    });
    expect(articles[0].description).toBe("文章 が続く");
  });
});
