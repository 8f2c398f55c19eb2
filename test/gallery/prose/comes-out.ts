import { expect, test } from "vitest";
import { published } from "../../support/prose.ts";

/** Each text must give its HTML, in these kinds of file, with nothing said. One paragraph is given bare. */
export function comesOut(cases, files = ["a.md", "a.mdx"]) {
  test.each(cases.map(([text, html = text]) => [text, html]))("%j", async (text, expected) => {
    for (const file of files) {
      const { html, said } = await published(text, file);
      expect([html?.replace(/^<p>((?:(?!<\/?p>)[^])*)<\/p>$/, "$1"), said]).toEqual([expected, []]);
    }
  });
}
