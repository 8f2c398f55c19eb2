import { existsSync, readdirSync, renameSync } from "node:fs";
import { rename } from "node:fs/promises";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { replaceSite } from "../../../src/site/build/replace-site.ts";
import { snapshot } from "../../support/crawl.ts";
import { createProject, run, writeFiles } from "../../support/project.ts";

vi.mock("node:fs/promises", { spy: true });
vi.mock("node:timers/promises", () => ({ setTimeout: async () => {} }));
afterEach(() => vi.mocked(rename).mockReset());

const OLD = {
  "index.html": "old",
  "gone.html": "old",
  ".git": "gitdir: ../x",
  CNAME: "example.org",
};
const NEW = { "index.html": "new", ".git": "gitdir: ../x", CNAME: "example.org" };

function gallery(old = OLD) {
  const root = createProject({ ".fern-gallery/fresh/index.html": "new" });
  writeFiles(join(root, "dist"), old);
  return {
    root,
    replace: () => {
      writeFiles(root, { ".fern-gallery/fresh/index.html": "new" });
      return replaceSite(root, join(root, ".fern-gallery/fresh"));
    },
    site: () => Object.fromEntries(snapshot(root)),
  };
}

/** Makes renames fail as they do on Windows while a file is open. */
function refuse(isRefused) {
  let call = 0;
  vi.mocked(rename).mockImplementation(async (from, to) => {
    if (isRefused(++call, from)) throw Object.assign(new Error("busy"), { code: "EPERM" });
    renameSync(from, to);
  });
}

test("a repository in dist/ survives, and sees the new site as a change", async () => {
  const { root, replace } = gallery({ "index.html": "old", "gone.html": "old", CNAME: "a.org" });
  const git = (...args) => run(join(root, "dist"), "git", ...args);
  await git("init");
  await git("add", ".");
  await replace();
  expect(await git("diff", "--name-status")).toBe("D\tgone.html\nM\tindex.html\n");
  expect(readdirSync(join(root, ".fern-gallery"))).toEqual([]);
});

test("with no repository, nothing of the old site is kept", async () => {
  const { replace, site } = gallery({ "gone.html": "old", CNAME: "example.org" });
  await replace();
  expect(site()).toEqual({ "index.html": "new" });
});

test("every step is tried again when it is refused", async () => {
  const { replace, site } = gallery();
  refuse((call) => call % 4 !== 0);
  await replace();
  expect(site()).toEqual(NEW);
});

test.each([/dist$/, /fresh$/])("if %s cannot be moved, the old site stays", async (held) => {
  const { replace, site } = gallery();
  refuse((_, from) => held.test(from));
  await expect(replace()).rejects.toThrow(/EPERM.*It is as it was/);
  expect(site()).toEqual(OLD);
});

test.each([1, 2, 3, 4])(
  "if every rename fails from step %i on, a site is left, and nothing is lost",
  async (step) => {
    const { root, replace, site } = gallery();
    refuse((call) => call >= step);
    await expect(replace()).rejects.toThrow(/could not be replaced/);
    expect(existsSync(join(root, "dist/index.html"))).toBe(true);
    refuse(() => false);
    await replace();
    expect(site()).toEqual(NEW);
  },
);
