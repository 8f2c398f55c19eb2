import { describe, expect, test } from "vitest";
import { published } from "../../support/prose.ts";
import { comesOut } from "./comes-out.ts";

const r = String.raw;
const FENCE = "```";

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
