import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { snapshot } from "../support/crawl.ts";
import { build, CHECKOUT, createProject } from "../support/project.ts";

const PAGES = [
  "README.md",
  ...readdirSync(join(CHECKOUT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const matchesIn = (page, pattern) => [
  ...readFileSync(join(CHECKOUT, page), "utf8").matchAll(pattern),
];

test("the manual's example files build, without a warning", async () => {
  const examples = PAGES.flatMap((page) => matchesIn(page, /^```\w+ title="(.*)"\n([^]*?)^```/gm));
  const root = createProject(Object.fromEntries(examples.map(([, path, text]) => [path, text])));
  const { stdout, stderr } = await build(root);
  expect(stdout).toContain("2 ferns and 1 article");
  expect(stderr).not.toContain("warning");
  expect(snapshot(root).get("articles/bending/index.html")).toContain(
    "<i>b</i><sub>2</sub> = 0.06",
  );
});

test.each(PAGES)("the links in %s lead to files", (page) => {
  const links = matchesIn(page, /(?<!`!?\[\w+)\]\(([\w.][^):#]*)(?:#[\w-]+)?\)/g).map(
    ([, path]) => path,
  );
  expect(links.filter((path) => !existsSync(join(CHECKOUT, dirname(page), path)))).toEqual([]);
});
