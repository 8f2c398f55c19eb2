import { cpSync, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { filesBelow } from "../../src/gallery/files.ts";
import { useBrowser } from "../support/browser.ts";
import { snapshot } from "../support/crawl.ts";
import { astroBuild, astroDev, galleryFiles, HOST_FILES } from "../support/host.ts";
import { CHECKOUT, createProject, run, startServer, writeFiles } from "../support/project.ts";

const ASTRO_MANUAL = readFileSync(join(CHECKOUT, "docs/astro.md"), "utf8");
const open = useBrowser();

describe("the packed package", () => {
  const root = createProject({ "package.json": "{}" });
  const fern = (...args) => run(root, "npx", "--no", "fern-gallery", ...args);
  const installed = join(root, "node_modules/fern-gallery");
  let source;
  beforeAll(async () => {
    source = `./${(await run(root, "npm", "pack", "--silent", CHECKOUT)).trim()}`;
    // With versions to start from, npm need not ask the registry about every package.
    cpSync(join(CHECKOUT, "package-lock.json"), join(root, "package-lock.json"));
    await run(root, "npm", "install", "--prefer-offline", "--no-audit", source);
  });

  test("holds no tests, caches or built site", () => {
    const paths = filesBelow(installed);
    expect(paths).toContain("lib/src/ifs/index.d.ts");
    expect(
      paths.filter((path) => /^(test|dist|content|\.fern-gallery|\.astro|bench)\//.test(path)),
    ).toEqual([]);
  });

  test("the commands work with the owner's own files, and write nothing in the package", async () => {
    // Permissions would not stop a test that runs as root, so look for any change instead.
    const changes = () =>
      ["", ...readdirSync(installed, { recursive: true })].map((path) => [
        path,
        statSync(join(installed, path)).mtimeMs,
      ]);
    const before = changes();
    await fern("init");
    await fern("new", "Second");
    await fern("render", "content/ferns/second.mdx", "-o", "second.png", "--height", "100");
    writeFiles(root, { "public/favicon.svg": "<svg/>", "content/custom.css": "h1 { color: red }" });
    await fern("build");
    const site = snapshot(root);
    expect(readFileSync(join(root, "second.png"), "latin1")).toMatch(/^.PNG/);
    expect([site.get("favicon.svg"), site.get("custom.css")]).toEqual([
      "<svg/>",
      "h1 { color: red }",
    ]);
    expect([...site.keys()].filter((path) => /^ferns\/.*\/.*html/.test(path))).toEqual([
      "ferns/first-frond/index.html",
      "ferns/second/index.html",
    ]);
    expect(existsSync(join(root, ".github/workflows/pages.yml"))).toBe(true);

    const { url, stop } = await startServer(
      root,
      "dev",
      join(installed, "scripts/fern-gallery.js"),
    );
    onTestFinished(stop);
    expect(await (await fetch(`${url}ferns/second/`)).text()).toContain("Affinity dimension");
    expect(changes()).toEqual(before);
  });

  test("the manual's override keeps our Node from a host", async () => {
    const [, manifest] = /```json.*\n([^]*?)```/.exec(ASTRO_MANUAL);
    const host = createProject({ "package.json": manifest });
    await run(host, "npm", "install", "--prefer-offline", "--no-audit", join(root, source));
    await run(host, "npm", "ci", "--dry-run");
    const programsIn = (folder) => readdirSync(join(folder, "node_modules/.bin"));
    expect(programsIn(root)).toContain("node");
    expect(programsIn(host)).toContain("fern-gallery");
    expect(programsIn(host)).not.toContain("node");
  });

  test("the manual's example of the library runs, and has types", async () => {
    const [, example] = /```ts\n([^]*?)```/.exec(
      readFileSync(join(CHECKOUT, "docs/library.md"), "utf8"),
    );
    writeFiles(root, { "example.mts": example });
    expect(await run(root, process.execPath, "example.mts")).toBe("1.585 true\n");
    const program = ts.createProgram([join(root, "example.mts")], {
      strict: true,
      module: ts.ModuleKind.NodeNext,
      types: [],
    });
    expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
  });

  test("the manual's integration works in an Astro site, built and in dev", async () => {
    const [, config] = /```js.*\n([^]*?)```/.exec(ASTRO_MANUAL);
    writeFiles(root, { ...HOST_FILES, ...galleryFiles(), "astro.config.mjs": config });
    await astroBuild(root);
    const site = snapshot(root);
    const [, plate] = /src="\/(atlas\/plates\/[^"]+)"/.exec(site.get("garden/index.html"));
    expect(site.get(plate)).toMatch(/^RIFF/);
    expect(site.get("rss.xml")).toBe("<rss>Host</rss>");
    expect(site.get("atlas/rss.xml")).toContain("/atlas/ferns/koch/");

    // Reading a pasted table takes packages that Vite must be told of.
    const { origin, stop } = await astroDev(root);
    onTestFinished(stop);
    const page = await open(`${origin}/atlas/playground/`);
    await page.getByText("Paste a table").click();
    await page.getByLabel("A table to read").fill("0.4375 0 0 0.5 0 0\n0.5 0 0 0.5 1 1");
    await page.getByRole("button", { name: "Use this table" }).click();
    await expect.poll(() => page.locator("tbody input").first().inputValue()).toBe("0.4375");
  });
});
