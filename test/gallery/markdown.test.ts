import fc from "fast-check";
import { markdownToHtml } from "satteri";
import { describe, expect, test } from "vitest";
import { plainProse } from "../../src/formats/write/entry.ts";
import { published } from "../support/prose.ts";
import { randomProse } from "../support/random-prose.ts";

const r = String.raw;
const FENCE = "```";

/** Each text must give its HTML, in these kinds of file, with nothing said. One paragraph is given bare. */
function comesOut(cases, files = ["a.md", "a.mdx"]) {
  test.each(cases.map(([text, html = text]) => [text, html]))("%j", async (text, expected) => {
    for (const file of files) {
      const { html, said } = await published(text, file);
      expect([html?.replace(/^<p>((?:(?!<\/?p>)[^])*)<\/p>$/, "$1"), said]).toEqual([expected, []]);
    }
  });
}

describe("dollar signs that are not maths stay", () => {
  comesOut([
    ["from $5 to $10"],
    ["$5-$10, $5/$10 or US$5–US$10"],
    ["$1,000.50 today, and $2 million\nor $3k tomorrow"],
    ["5$ or 10$"],
    ["$ 5 to $ 10"],
    ["R$ 5 and R$ 10"],
    ["df$x or df$y"],
    ["set $HOME and $PATH, or $HOME/$USER"],
    ["the $ sign and the $ key"],
    ["$5から$10まで"],
    ["rated $$ and $$$"],
    ["**$5** or **$10**", "<strong>$5</strong> or <strong>$10</strong>"],
    ["$5 for `$x`", "$5 for <code>$x</code>"],
    ["$5 for $x$, and $6", "$5 for «x», and $6"],
    ["- $5\n- $6", "<ul><li>$5</li><li>$6</li></ul>"],
  ]);
});

describe("maths is typeset, however it is marked", () => {
  comesOut([
    [r`$2$, $0.84$, $2^\circ$, 3$\times$4, $n$th`, r`«2», «0.84», «2^\circ», 3«\times»4, «n»th`],
    [
      "$ p_1 + p_2 $, $ad - bc$, $x + y $ and $2 sin x$",
      "«p_1 + p_2», «ad - bc», «x + y» and «2 sin x»",
    ],
    [r`$x \text{ is the width of it}$ and $\$5$`, r`«x \text{ is the width of it}» and «\$5»`],
    [r`$ 2 ab $, \(85\%\), \(\{1, 2\}\), \(area\)`, r`«2 ab», «85\%», «\{1, 2\}», «area»`],
    ["$`a_1`$ and $$b$$ and $5%$", r`«a_1» and «b» and «5\%»`],
    [
      r`\(x\), \( a_1 * b_2 * c \), \(0.85\) and \\(y\_1\\)`,
      "«x», «a_1 * b_2 * c», «0.85» and «y_1»",
    ],
    [r`so \[x^2\] holds`, r`so «\displaystyle x^2» holds`],
    ["Then\n\\[\nx = 1 \\\\[2pt] y\n\\]\nholds", r`<p>Then</p>⟦x = 1 \\[2pt] y⟧<p>holds</p>`],
    [r`\[ x = y \].`, "⟦x = y .⟧"],
    [r`\\[ a \\\\ b^2 \\]`, r`⟦a \\ b^2⟧`],
    ["$$x^2$$", "⟦x^2⟧"],
    ["$$ a\n= b $$\n\nafter", "⟦a\n= b⟧<p>after</p>"],
    ["$$\nx", "⟦x⟧"],
    ["1. So:\n   \\[\n   a = b\n   \\]", "<ol><li>So:\n⟦a = b⟧</li></ol>"],
    ["> $$\n> x > 1\n> $$", "<blockquote>⟦x > 1⟧</blockquote>"],
    ["$$\n%% first\nx\n%% second\ny\n$$", "⟦x\ny⟧"],
    [r`\begin{align} a &= b \end{align}`, r`⟦\begin{align} a &amp;= b \end{align}⟧`],
    [`${FENCE}math\nx^2\n${FENCE}`, "⟦x^2⟧"],
  ]);

  test("in a table, without running across its cells", async () => {
    const { html } = await published("| Cost ($) | Size ($) |\n|-|-|\n| $5 | $|x|$ |");
    expect(html.match(/(?<=<t[dh]>)[^<]+/g)).toEqual(["Cost ($)", "Size ($)", "$5", "«|x|»"]);
  });

  test.each([
    ["$5 to $10, `$x$` and \\$y\\$ %% $z$ %%", false],
    [r`\(x\)`, true],
    ["> [!note] $x$", true],
  ])("and only then is its stylesheet asked for: %j", async (text, hasMaths) => {
    expect(await published(text)).toMatchObject({ hasMaths });
  });
});

describe("escaped brackets stay brackets", () => {
  comesOut([
    [
      r`\[1\], \[sic\], \[see the note\], \[0, 1\], \[^1\], \[x\_1\]`,
      "[1], [sic], [see the note], [0, 1], [^1], [x_1]",
    ],
    [r`\[to do\]`, "[to do]"],
    [r`\[file_name\] and fern\(s\) \(and others\)`, "[file_name] and fern(s) (and others)"],
    [r`\[see $x^2$\] and \[a\](b)`, "[see «x^2»] and [a](b)"],
    [r`\[\[not a link\]\]`, "[[not a link]]"],
  ]);
});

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
        '<blockquote><div class="scrolls" tabindex="0"><table><thead><tr><th style="text-align: right">a</th><th>b</th></tr></thead><tbody><tr><td style="text-align: right">1</td><td>2</td></tr></tbody></table></div></blockquote>',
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

describe("other tools' additions", () => {
  const callout = (kind, title, rest) =>
    `<div class="callout" data-kind="${kind}" role="note"><p class="callout-title">${title}</p>${rest}</div>`;
  comesOut([
    ["> [!NOTE]\n> A *b*", callout("note", "Note", "<p>A <em>b</em></p>")],
    [
      "> [!tip] On $x$\n> > [!info]\n> > b",
      callout("tip", "On «x»", callout("info", "Info", "<p>b</p>")),
    ],
    [":::tip[Look]\na\n:::", callout("tip", "Look", "<p>a</p>")],
    [
      "> [!warning]+ Mind\n>\n> a",
      '<details class="callout alarming" data-kind="warning" open><summary class="callout-title">Mind</summary><p>a</p></details>',
    ],
    ["==a *b*== c", "<mark>a <em>b</em></mark> c"],
    ["==a== d\n==b==\nc", "<mark>a</mark> d\n<mark>b</mark>\nc"],
    ["H~2~O, x^2^ :herb:", "H<sub>2</sub>O, x<sup>2</sup> 🌿"],
    ["30~60 cm by 10~20 cm, ~5 or ~6, ~~7~~", "30~60 cm by 10~20 cm, ~5 or ~6, <del>7</del>"],
    ["## Tip {#end}", '<h2 id="end">Tip</h2>'],
    ["A block ^abc123", 'A block <span id="abc123"></span>'],
    ["Frond\n: A leaf", "<dl><dt>Frond</dt><dd>A leaf</dd></dl>"],
    ["• a\n• b", "<ul><li>a</li><li>b</li></ul>"],
    ["# Oak\n\nText", "Text"],
    ["{% raw %}{{ a }} {% if b %}{% endraw %} in {{ page.title }}", "{{ a }} {% if b %} in Oak"],
    [
      "[a]({{ site.baseurl }}/tags/) [b]({{ '/tags/' | relative_url }})",
      '<a href="/base/tags/">a</a> <a href="/base/tags/">b</a>',
    ],
    [
      "{% highlight c linenos %}\nf() {\n  1;\n}\n{% endhighlight %}",
      '<pre><code class="language-c">f() {\n  1;\n}\n</code></pre>',
    ],
    [
      "{{< highlight c >}}\nf();\n{{< /highlight >}}",
      '<pre><code class="language-c">f();\n</code></pre>',
    ],
    [
      '{{< figure src="a.png" alt="A" caption="The *tip*" >}}',
      '<figure><p><img src="a.png" alt="A"></p><figcaption>The <em>tip</em></figcaption></figure>',
    ],
    ["{{</* a b */>}}", "{{&lt; a b >}}"],
    ['![A](a.png){: width="516" }', '<img src="a.png" alt="A" width="516">'],
    [
      "[![A](a.png)](#b)\n{: height='9px' #c}",
      '<a href="#b"><img src="a.png" alt="A" height="9"></a><span id="c"></span>',
    ],
    ["![A](my photo.png =30x)", '<img src="my%20photo.png" alt="A" width="30">'],
    [
      "**「a」**と**「b」**、これは**(c)**です",
      "<strong>「a」</strong>と<strong>「b」</strong>、これは<strong>(c)</strong>です",
    ],
    ["x ^1000", 'x ^1000<span id="1000"></span>'],
    ["A block. ^123456", 'A block. <span id="123456"></span>'],
    [r`\:herb: \=\=a== x\^2^`, ":herb: ==a== x^2^"],
    [
      "![$x$ [[a]]](a.png) `$x$ {% a %}`",
      '<img src="a.png" alt="$x$ [[a]]"> <code>$x$ {% a %}</code>',
    ],
    [
      "- a\n\n  :::tip\n  - b\n  :::",
      `<ul><li><p>a</p>${callout("tip", "Tip", "<ul><li>b</li></ul>")}</li></ul>`,
    ],
  ]);

  test("include footnotes written in place", async () => {
    const { html } = await published("a^[One *b*.] c[^x]\n\n[^x]: Two.");
    expect(html.match(/(?<=<li id="[^"]*"><p>).*?\./g)).toEqual(["One <em>b</em>.", "Two."]);
    expect(html).toContain('<li id="user-content-fn-inline-1">');
  });
});

test.each([
  [r`\[x = 1\] here`, /warning: .* could be maths/],
  [r`\(\frac{1}\)`, /warning: The maths .* cannot be typeset/],
  ["$$\nx\n\nMore words.\n\nAnd more", /warning: The maths that \$\$ starts is never closed/],
  ["{% include a.html %}", /error: .* is a Liquid tag/],
  ["{% if page.secret %}a{% endif %}", /error: .* is a Liquid tag/],
  ["{{< tweet 1 >}}", /error: .* is a Hugo shortcode/],
  ["{{< youtube abc >}}", /warning: Nothing is fetched from YouTube/],
  ["{{ site.title }}", /warning: .* is a template's variable/],
  ["    %% Set up", /warning: This is indented, so it is shown as code/],
  ["[a](#b){: .wide}", /warning: .* is a list of attributes/],
  ["* TOC\n{:toc}", /warning: .* table of contents/],
  ["*[IFS]: A system", /warning: .* abbreviation/],
  ['!!! note "A"', /warning: This callout is shown as text/],
  [":::note\na", /warning: This callout is never closed/],
  [`${FENCE}mermaid\na\n${FENCE}`, /warning: A block of mermaid is shown as code/],
  ["a[^1]", /warning: There is no footnote \[\^1\]/],
  ["[^1]: a", /warning: Nothing refers to the footnote/],
  ["[words][nowhere]", /warning: The link .* has no address/],
  ["<b>a", /warning: <b> is never closed/],
  ["a【4:0†source】", /warning: .* a chat tool's mark/],
  ["a <!-- b", /error: The comment that <!-- starts is never closed/],
  ["a %% b", /warning: This %% is shown/],
  ["The fern %% to check", /warning: This private note is never closed/],
  ["Stray %% then %%secret%%", /error: This %% has no partner/],
  ['<Figrue name="a" />', /error: There is no component/],
  ['<Figure name="a">', /error: The tag <Figure> is not opened and closed/],
  ["<div>*a*</div>", /warning: Markdown is read between these tags/],
  ['![a](b.png){: width="9" .left}', /warning: .* only an id and a picture's size are kept/],
  ["a <?php b ?>", /warning: To a browser .* is a comment/],
  ["Use %%timeit here", /warning: This %% is shown/],
  ["Use %%mine or %%yours", /warning: .* is taken for a private note/],
  ["<Table fern={mine} />", /error: .* "mine" is not defined/],
  ["export const a = b", /error: .* "b" is not defined/],
  ["export default 5 + 5", /error: "export default" gives the prose a layout/],
  ["<div>".repeat(201) + "</div>".repeat(201), /error: This is nested more than 200 deep/],
])(
  "%j gets a message with its line, below lines that were cut and added",
  async (text, message) => {
    const { said } = await published(`<!--\none\n-->\n\nSo \\[\nx^2 \\] holds.\n\n${text}`);
    expect(said).toEqual([expect.stringMatching(new RegExp(`^8 ${message.source}`))]);
  },
);

describe("private notes", () => {
  comesOut([
    ["a %%b%% c%%d%%. *e %%f%%*", "a c. <em>e</em>"],
    ["a\n%%\nb `\n\n$c\n%%\nd", "a\nd"],
    ["- a\n- %%b%%\n- c", "<ul><li>a</li><li>c</li></ul>"],
    ["a {% comment %}b{% endcomment %} {::comment}c{:/} {{/* d */}} {>>e<<} {/* f */} g", "a g"],
    ["[//]: # (a (b))\nc", "c"],
    ["%%\n```\n%%\na %%b%% `%%c%%`", "a <code>%%c%%</code>"],
    ["%%time to mend this%% a", "a"],
    ["$$\nx % a\n$$", "⟦x⟧"],
    [r`\%\%a\%\% and ` + "`%%b%%`", "%%a%% and <code>%%b%%</code>"],
  ]);

  test("are never published, whatever stands around them", async () => {
    const around = fc
      .array(
        fc.constantFrom(
          ...[
            "word ",
            "\n",
            "\n\n",
            "$x$",
            "$",
            "$5 ",
            "\n$$\n",
            "\\[",
            "\\]",
            "\\(",
            "\\)",
            "[",
            "]",
            "](/a)",
            "![",
            "[[",
            "]]",
          ],
          ...[
            "*",
            "==",
            "> ",
            "- ",
            "# ",
            "|",
            "<b>",
            "</b>",
            "^[",
            ":::note\n",
            '<a title="',
            '">',
            "https://example.org/",
          ],
        ),
        { maxLength: 5 },
      )
      .map((parts) => parts.join(""));
    const notes = fc.constantFrom(
      "%%SECRET%%",
      "%% SECRET $ ] ) %%",
      "%%a\nSECRET%%",
      "\n%%\nSECRET\n\nSECRET\n%%\n",
      "<!-- SECRET -->",
    );
    await fc.assert(
      fc.asyncProperty(
        around,
        notes,
        around,
        fc.constantFrom("a.md", "a.mdx"),
        async (before, note, after, file) => {
          expect((await published(before + note + after, file)).html ?? "").not.toContain("SECRET");
        },
      ),
      { numRuns: 400 },
    );
  });
});

test("MDX leaves no paragraph inside a <p>, and no escape inside a <script>", async () => {
  const { html } = await published(
    '<p align="center">\n  a\n\n  b\n</p>\n\n<script>{"1 < 2"}</script>',
    "a.mdx",
  );
  expect(html).toBe('<p align="center">a\nb</p><script>1 < 2</script>');
});

test.each([
  ["<b>a</b>\n\n", 2001, /^4001 error: Over 2,000 paragraphs/],
  ["{1} a ", 10_001, /^1 error: This paragraph has over 10,000 tags/],
  ["[^a]: b\n", 10_001, /^10001 error: There are over 10,000 footnotes/],
])("%j, %i times over, is refused for the time that it would take", (piece, count, message) => {
  expect(published(piece.repeat(count), "a.mdx").said).toEqual([expect.stringMatching(message)]);
});

test("whatever has no error can be compiled and run, and shows no placeholder", () => {
  const usesNothingElse = ({ text }) => !/<Source|import a/.test(text);
  fc.assert(
    fc.property(randomProse.filter(usesNothingElse), ({ text, extension }) => {
      expect(published(text, `a.${extension}`).html ?? "").not.toContain("⸦");
    }),
    { numRuns: 1000 },
  );
});

test("words that a command writes into an entry come out as those words", async () => {
  const marks = [
    ..."\\[](){}<>$%=^~:!#*_`|x2 ",
    "%%",
    "==",
    "[[ab]]",
    ":herb:",
    "{% a %}",
    "•",
    "[!note]",
    "import ",
  ];
  const words = fc.array(fc.constantFrom(...marks), { minLength: 1, maxLength: 10 });
  await fc.assert(
    fc.asyncProperty(words, async (parts) => {
      const text = `${parts.join("")}.`.replace(/ +/g, " ").trim();
      const { html, said } = await published(plainProse(text), "a.mdx");
      expect([html, said]).toEqual([`<p>${text.replaceAll("<", "&lt;")}</p>`, []]);
    }),
    { numRuns: 400 },
  );
});
