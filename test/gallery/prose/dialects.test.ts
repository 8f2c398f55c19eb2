import { describe, expect, test } from "vitest";
import { published } from "../../support/prose.ts";
import { comesOut } from "./comes-out.ts";

const r = String.raw;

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
