import { expect, test } from "vitest";
import { published } from "../../support/prose.ts";

const r = String.raw;
const FENCE = "```";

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

test.each([
  ["<b>a</b>\n\n", 2001, /^4001 error: Over 2,000 paragraphs/],
  ["{1} a ", 10_001, /^1 error: This paragraph has over 10,000 tags/],
  ["[^a]: b\n", 10_001, /^10001 error: There are over 10,000 footnotes/],
])("%j, %i times over, is refused for the time that it would take", (piece, count, message) => {
  expect(published(piece.repeat(count), "a.mdx").said).toEqual([expect.stringMatching(message)]);
});
