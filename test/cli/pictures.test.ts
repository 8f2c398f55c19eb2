import { expect, test } from "vitest";
import { halves } from "../support/photos.ts";
import { createProject, fern } from "../support/project.ts";
import { article } from "../support/prose.ts";

const whole = await halves(600, 400).jpeg().toBuffer();

test.each([
  ["\0\0\0\x18ftypheic\0\0\0\0mif1heic", /is a HEIC picture.* Export it as JPEG/],
  ["version https://git-lfs.github.com/spec/v1\n", /is a Git LFS pointer.*git lfs pull/],
  [whole.subarray(0, whole.length / 2), /is damaged or cut short.* export it again/],
  ["<html>Not found</html>", /is not a picture that can be read/],
  ["", /is empty/],
])(
  "%#: check gives the line of each use of a picture that cannot be published",
  async (bytes, message) => {
    const uses =
      'import b from "./b.jpg"\n\n![a](a.jpg)\n[a](a.jpg)\n\n<div>\n<img src="a.jpg">\n</div>';
    const root = createProject({
      "content/articles/a.jpg": bytes,
      "content/articles/b.jpg": bytes,
      "content/articles/x.md": article(uses),
    });
    for (const files of [[], ["content/articles/x.md"]]) {
      const { code, stdout } = await fern(root, "check", ...files, "--json");
      const said = {
        file: "content/articles/x.md",
        severity: "error",
        message: expect.stringMatching(message),
      };
      expect([code, JSON.parse(stdout).problems]).toEqual([
        1,
        [4, 6, 7, 10].map((line) => ({ ...said, line })),
      ]);
    }
  },
);
