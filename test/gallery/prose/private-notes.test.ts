import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { published } from "../../support/prose.ts";
import { comesOut } from "./comes-out.ts";

const r = String.raw;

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
