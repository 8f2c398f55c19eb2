import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CLI, createProject, fern, start } from "../support/project.ts";

test("--version and --help succeed, and a wrong call exits 2", async () => {
  const root = createProject();
  expect((await fern(root, "--version")).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(await fern(root, "--help")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("Examples:"),
  });
  for (const args of [
    [],
    ["biuld"],
    ["new"],
    ["check", "--jsno"],
    ["build", "--site", "example.org"],
    ["import", "a", "--all", "--name", "b"],
  ]) {
    expect(await fern(root, ...args)).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringMatching(/\w/),
    });
  }
});

test("a process exits with its command's code", async () => {
  const { code } = await start(process.execPath, [CLI, "biuld"], createProject()).finished;
  expect(code).toBe(2);
});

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
