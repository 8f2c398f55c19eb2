import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { init } from "../../src/cli/commands/init.ts";
import { CLI, createProject, start } from "../support/project.ts";

test("on an old Node with no bundled one, the command says what to install", async () => {
  const root = createProject({
    "old.cjs": 'Object.defineProperty(process, "version", { value: "v20.1.0" });',
    "cli.mjs": readFileSync(CLI),
  });
  const { code, stderr } = await start(
    process.execPath,
    ["--require", "./old.cjs", "cli.mjs"],
    root,
  ).finished;
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/needs Node 22.* this is v20.1.0.*\nInstall Node 24/),
  ]);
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
