import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sizeWarning } from "../../../src/site/build/build.ts";
import { snapshot } from "../../support/crawl.ts";
import { build, CLI, createProject, fern, start, writeFiles } from "../../support/project.ts";
import { entry, KOCH_TEXT } from "../../support/tables.ts";

const koch = (parts) => entry({ maps: KOCH_TEXT, ...parts });
const differences = (first, second) =>
  [...new Set([...first.keys(), ...second.keys()])].filter(
    (path) => first.get(path) !== second.get(path),
  );

test("a site's life: killed, rebuilt, grown, broken, and cut back", async () => {
  const root = createProject({ "content/ferns/one.mdx": koch({ title: "One" }) });
  const cache = join(root, ".fern-gallery/plates");

  const doomed = start(process.execPath, [CLI, "build"], root);
  await expect.poll(() => existsSync(cache), { interval: 5 }).toBe(true);
  doomed.child.kill("SIGKILL");
  await doomed.finished;
  await build(root);
  const first = snapshot(root);
  expect(readdirSync(join(root, ".fern-gallery"))).toEqual([
    ".gitignore",
    "astro",
    "memo",
    "plates",
  ]);

  writeFiles(root, { "content/ferns/two.mdx": koch({ title: "Two", fields: "color: red" }) });
  await build(root);
  const second = snapshot(root);
  expect(second.get("index.html")).toContain('href="/ferns/two/"');
  expect(differences(first, second)).toEqual(
    expect.arrayContaining(["ferns/two/index.html", expect.stringMatching(/^plates\/.*png$/)]),
  );

  writeFiles(root, { "content/ferns/two.mdx": koch({ maps: "1 2 3", fields: "colr: red" }) });
  const failed = await fern(root, "build");
  expect([failed.code, failed.stderr.match(/^\S+(?= error:)/gm)]).toEqual([
    1,
    ["content/ferns/two.mdx:4:", "content/ferns/two.mdx:5:"],
  ]);
  writeFiles(root, { "content/ferns/two.mdx": koch({ body: "{Math.nothing()}" }) });
  const thrown = await fern(root, "build");
  expect(thrown).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/content\/ferns\/two.mdx: error: .*nothing/),
  });
  expect(thrown.stderr).not.toMatch(/\n\s+at /);
  expect(differences(second, snapshot(root))).toEqual([]);

  // Two warm builds at once, from a cache that still holds the deleted entry's pictures.
  rmSync(join(root, "content/ferns/two.mdx"));
  for (const { stderr } of await Promise.all([build(root), build(root)]))
    expect(stderr).toContain("Drew 0 pictures");
  expect(differences(first, snapshot(root))).toEqual([]);
});

test("an empty project builds a gallery that says how to start, whatever other tools' settings it has", async () => {
  const root = createProject({
    "tsconfig.json": '{ "extends": "not-installed/base.json" }',
    "postcss.config.js": "throw 1",
  });
  await build(root);
  expect(snapshot(root).get("index.html")).toContain("No ferns have been planted yet");
});

test("a path that Astro cannot build in is named, with the way out", async () => {
  const root = join(createProject({ "C# ferns/content/site.yaml": "title: Sharp" }), "C# ferns");
  expect(await fern(root, "build")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/holds "#"\.\n +Rename the folder "C# ferns".*\n$/),
  });
});

test("a site that nears 1 GB gets a warning", () => {
  expect([sizeWarning(7e8), sizeWarning(8.5e8)]).toEqual([null, expect.stringContaining("850 MB")]);
});
