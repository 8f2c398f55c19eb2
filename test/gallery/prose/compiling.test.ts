import fc from "fast-check";
import { expect, test } from "vitest";
import { plainProse } from "../../../src/formats/write/entry.ts";
import { published } from "../../support/prose.ts";
import { randomProse } from "../../support/random-prose.ts";

test("MDX leaves no paragraph inside a <p>, and no escape inside a <script>", async () => {
  const { html } = await published(
    '<p align="center">\n  a\n\n  b\n</p>\n\n<script>{"1 < 2"}</script>',
    "a.mdx",
  );
  expect(html).toBe('<p align="center">a\nb</p><script>1 < 2</script>');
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
