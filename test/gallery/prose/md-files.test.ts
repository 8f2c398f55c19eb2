import { markdownToHtml } from "satteri";
import { describe, expect, test } from "vitest";
import { published } from "../../support/prose.ts";
import { comesOut } from "./comes-out.ts";

const FENCE = "```";

describe("a .md file", () => {
  test.each([
    "p<0.01, a <3 b, x<y, {f1, f2}, {1}, {}, {{1,2},{3,4}}, {x=1}, {it's}, }",
    'p<1 and {2 * 3} or {"a"}',
    "import this fern\n\nexport it too",
    "<https://example.org/a_b> or <me@example.org>",
    "Code:\n\n    if (a<b) { $x %% $y }\n\n    ```\n\tc\nend",
    "- a\n\n      deep\n\n> b\n>\n>     quoted",
    "- a\n    - b\n\n        c",
    "      a | b\n    ----|--\n      1 | 2\n\n    f(\n      <Mine>\n        c\n      </Mine>\n    )",
    `${FENCE}js\n<!-- a --> {% b %} [[c]] %%d%% $5 $6\n${FENCE}\n\n\`\`\`\`\n${FENCE}\n%%e\n\`\`\`\``,
    "`{a}` and `` ` <b> `` and ~~gone~~",
    "Title\n=====\n\na==b, c == d, x[[1]], m[0][1], [[1,2],[3,4]], [[0, 1]], ^[a-z], 10:30:45",
    "[a][b] and [b]\n\n[b]: https://example.org/$a$_{b} 'T'",
    "https://example.org/?a==1&b==$2$ too",
    "Press\n<kbd>Ctrl</kbd>\nnow<br>\nplease",
  ])("is Markdown, as its own parser has it: %j", async (text) => {
    const bare = (html) =>
      html
        .replaceAll("&gt;", ">")
        .replaceAll("&quot;", '"')
        .replaceAll("&amp;", "&")
        .replace(/ id="title"|(?<=>)\s+(?=<)/g, "")
        .trim();
    const { html, said } = await published(text);
    expect([bare(html), said]).toEqual([
      bare(markdownToHtml(text, { features: { smartPunctuation: true } }).html),
      [],
    ]);
  });

  comesOut(
    [
      ["a <fern> or List<String>", "a &lt;fern> or List&lt;String>"],
      ["<IMG SRC=a.png alt='\"A\"'><Br>", '<img src="a.png" alt="&quot;A&quot;"><br>'],
      [
        "<details><summary>More</summary>\n\n*a*\n\n</details>",
        "<details><summary>More</summary><p><em>a</em></p></details>",
      ],
      ["<p align=center>\n  a\n</p>", '<p align="center">\n  a\n</p>'],
      ["<ul><li>a<li>b</ul>", "<ul><li>a</li><li>b</li></ul>"],
      ['<a name="top">Here', '<a name="top"></a>Here'],
      ["<style>\na { b: c }\n</style>", "<style>\na { b: c }\n</style>"],
      ["<pre>*a* {b}</pre>", "<pre>*a* {b}</pre>"],
      ["<https://example.org|a site>", '<a href="https://example.org">a site</a>'],
      [
        '<Figure name="a">\n\n    A caption, p<1\n\n</Figure>',
        '<figure name="a"><p>A caption, p&lt;1</p></figure>',
      ],
      ["    Indented {/* a */} words", "Indented words"],
      ["\tIndented %%secret%% words", "Indented words"],
      ["    <Table />", "<x-table></x-table>"],
      ["<Table />\n*a*", "<x-table></x-table><p><em>a</em></p>"],
      [
        '<Figure name="a">\n    - b\n\n    c\n</Figure>',
        '<figure name="a"><ul><li>b</li></ul><p>c</p></figure>',
      ],
      [
        "<Figure name=a>See www.a.org</Figure>",
        '<figure name="a">See <a href="http://www.a.org">www.a.org</a></figure>',
      ],
      ["<div>\n\n    Tidy words.\n\n</div>", "<div><p>Tidy words.</p></div>"],
      ["<h2 align=center>$x$ :herb:</h2>", '<h2 align="center">«x» 🌿</h2>'],
      [
        "<a href=/a/b\n>c</a> <video src=a.mp4 /> d",
        '<a href="/base/a/b">c</a> <video src="a.mp4"></video> d',
      ],
      ["<div>\n<!-- a -->\n2 * 3</div>", "<div>\n\n2 * 3</div>"],
      [
        "> | a | b |\n> |--:|---|\n>      1 | 2",
        '<blockquote><div class="scrolls" tabindex="0" dir="ltr"><table><thead><tr><th style="text-align: right">a</th><th>b</th></tr></thead><tbody><tr><td style="text-align: right">1</td><td>2</td></tr></tbody></table></div></blockquote>',
      ],
      ["export const n = [\n\n  4];\n\n{n[0] * 2} and {m}, p<1", "8 and {m}, p&lt;1"],
    ],
    ["a.md"],
  );

  test("that is valid MDX still has its sums worked out, and is told so", async () => {
    expect(await published("{2 * 3} of {1}")).toMatchObject({
      html: "<p>6 of {1}</p>",
      said: [expect.stringMatching(/^1 warning: .* is worked out as JavaScript/)],
    });
  });
});
