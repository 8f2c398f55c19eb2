import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { filesBelow } from "../../src/gallery/files.ts";
import { snapshot } from "../support/crawl.ts";
import {
  CHECKOUT,
  CLI,
  createProject,
  start,
  startServer,
  writeFiles,
} from "../support/project.ts";

async function run(cwd, command, ...args) {
  const { code, stdout, stderr } = await start(command, args, cwd).finished;
  if (code !== 0) throw new Error(`${command} ${args.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

/** The working tree as a repository of its own, so that nothing needs to be committed first. */
async function repositoryAddress() {
  const copy = createProject();
  const files = await run(
    CHECKOUT,
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  );
  for (const file of files.split("\0")) {
    if (file && existsSync(join(CHECKOUT, file))) cpSync(join(CHECKOUT, file), join(copy, file));
  }
  await run(copy, "git", "init");
  await run(copy, "git", "add", ".");
  await run(
    copy,
    "git",
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.org",
    "commit",
    "--no-gpg-sign",
    "-m",
    "Test",
  );
  return `git+${pathToFileURL(copy).href}`;
}

describe("the package", () => {
  const root = createProject({ "package.json": "{}" });
  const fern = (...args) => run(root, "npx", "--no", "fern-gallery", ...args);
  const tarball = async () => `./${(await run(root, "npm", "pack", "--silent", CHECKOUT)).trim()}`;
  beforeAll(async () => {
    // From git, npm installs every development tool as well, which takes a minute longer.
    const source = await (process.env.INSTALL_FROM === "git" ? repositoryAddress() : tarball());
    // With versions to start from, npm need not ask the registry about every package.
    cpSync(join(CHECKOUT, "package-lock.json"), join(root, "package-lock.json"));
    await run(root, "npm", "install", "--prefer-offline", "--no-audit", source);
  });

  test("holds no tests, caches or built site", () => {
    const paths = filesBelow(join(root, "node_modules/fern-gallery"));
    expect(paths).toContain("lib/src/ifs/index.d.ts");
    expect(
      paths.filter((path) => /^(test|dist|content|\.fern-gallery|\.astro|src\/bench)\//.test(path)),
    ).toEqual([]);
  });

  test("init, new, render, build and dev work, with the owner's own files", async () => {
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
    expect([...site.keys()].filter((path) => /^ferns\/.*html/.test(path))).toEqual([
      "ferns/first-frond/index.html",
      "ferns/second/index.html",
    ]);
    expect(existsSync(join(root, ".github/workflows/pages.yml"))).toBe(true);

    const { url, stop } = await startServer(
      root,
      "dev",
      join(root, "node_modules/fern-gallery/scripts/fern-gallery.js"),
    );
    onTestFinished(stop);
    expect(await (await fetch(`${url}ferns/second/`)).text()).toContain("Affinity dimension");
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
