import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { init } from "../../../src/cli/commands/init.ts";
import { loadGallery } from "../../../src/gallery/gallery.ts";
import { createProject, fern } from "../../support/project.ts";

test("init keeps what is there", async () => {
  const root = createProject({
    "site/content/site.yaml": "title: Mine",
    "site/.gitignore": "secret",
  });
  expect((await fern(root, "init", "site")).code).toBe(0);
  expect(loadGallery(join(root, "site"))).toMatchObject({
    index: { site: { settings: { title: "Mine" } } },
    ferns: { length: 1 },
    problems: [],
  });
  expect(readFileSync(join(root, "site/.gitignore"), "utf8")).toBe(
    "secret\nnode_modules/\ndist/\n.fern-gallery/\n",
  );
});

test.each([
  ["git+https://github.com/someone/fern-gallery.git", "", "allow-git=root\n"],
  ["github:someone/fern-gallery#v1", "fund=false", "fund=false\nallow-git=root\n"],
  ["someone/fern-gallery", "", "allow-git=root\n"],
  ["https://example.org/fern-gallery.git", "", "allow-git=root\n"],
  ["https://example.org/fern-gallery-0.1.0.tgz", "", "allow-remote=root\n"],
  ["github:someone/fern-gallery", "allow-git = all\r\n", "allow-git = all\r\n"],
  ["file:fern-gallery-0.1.0.tgz", "", ""],
])("init lets npm install from %s", (source, before, after) => {
  for (const stream of ["log", "error"]) vi.spyOn(console, stream).mockReturnValue();
  onTestFinished(() => vi.restoreAllMocks());
  const root = createProject({
    "package.json": JSON.stringify({ dependencies: { "fern-gallery": source } }),
    ".npmrc": before,
  });
  init(root);
  init(root);
  expect(readFileSync(join(root, ".npmrc"), "utf8")).toBe(after);
});
