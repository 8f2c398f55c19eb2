import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { slug } from "github-slugger";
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
  expect(snapshot(root).get("about/index.html")).toMatch(
    /<nav[^>]*>\s*<a[^>]*>\s*Ferns[^]*About us[^]*<main/,
  );
  expect(snapshot(root).get("articles/bending/index.html")).toContain(
    "<i>b</i><sub>2</sub> = 0.06",
  );
});

const anchorsIn = (page) => matchesIn(page, /^#+ (.*)/gm).map(([, heading]) => slug(heading));

test.each(PAGES)("the links in %s lead to files and headings", (page) => {
  const links = matchesIn(page, /(?<!`!?\[\w+)\]\(([\w.][^):#]*)?(?:#([\w-]+))?\)(?!`|\{)/g);
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(CHECKOUT, target)) || (anchor && !anchorsIn(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the places where a programmer is told to start exist", () => {
  const rows = matchesIn("docs/contributing.md", /^\| An? .*/gm).join("\n");
  const paths = [...rows.matchAll(/`(\w+\/[^`]*)`/g)].map(([, path]) => path);
  expect(paths.length).toBeGreaterThan(5);
  expect(paths.filter((path) => !existsSync(join(CHECKOUT, "src", path)))).toEqual([]);
});
