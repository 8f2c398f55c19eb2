// Follows docs/deploying.md as a new owner would, and then the workflow as GitHub would.
import { cpSync, existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { snapshot } from "../support/crawl.ts";
import { CHECKOUT, createProject, ENV, run, start } from "../support/project.ts";

const ADDRESS = "git+https://github.com/OWNER/fern-gallery.git";
const MANUAL = readFileSync(join(CHECKOUT, "docs/deploying.md"), "utf8");
const ENTRIES = ["ferns/maple-leaf", "ferns/umbel"];

async function commitAll(folder) {
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.org"];
  await run(folder, "git", "init");
  await run(folder, "git", "add", ".");
  await run(folder, "git", ...identity, "commit", "--no-gpg-sign", "-m", "Test");
}

// The workflow's script is written for its Linux runner.
describe.skipIf(process.platform === "win32")("from git", () => {
  let address;

  // The working tree as a repository of its own, so that nothing needs to be committed first.
  beforeAll(async () => {
    const copy = join(createProject(), "../fern-gallery.git");
    const files = await run(CHECKOUT, "git", "ls-files", "-zco", "--exclude-standard");
    for (const file of files.split("\0"))
      if (file && existsSync(join(CHECKOUT, file))) cpSync(join(CHECKOUT, file), join(copy, file));
    await commitAll(copy);
    address = `git+${pathToFileURL(copy).href}`;
  });

  test.concurrent.each([
    ["npm", "10"],
    ["npm", "12"],
    ["pnpm", "10"],
    ["pnpm", "12"],
  ])(
    "%s %s installs a gallery, and the workflow builds it",
    { timeout: 1_200_000 },
    async (tool, major) => {
      const tools = createProject();
      await run(tools, "npm", "install", "--global", "--prefix", tools, `${tool}@${major}`);
      const env = {
        PATH: join(tools, "bin") + delimiter + ENV.PATH,
        // What the workflow installs globally lands here too.
        npm_config_prefix: tools,
        SITE: "https://example.org",
        BASE: "/repo",
      };
      const shell = async (cwd, script) => {
        const result = await start("bash", ["-ec", script], cwd, env).finished;
        expect(result.code, `${script}\n${result.stdout}${result.stderr}`).toBe(0);
        return result.stdout;
      };
      expect(await shell(tools, `${tool} --version`)).toMatch(new RegExp(`^${major}\\.`));

      const home = join(createProject({ "my-ferns/.keep": "" }), "my-ferns");
      const blocks = [...MANUAL.matchAll(/^```sh\n([^`]*?)^.* dev$/gm)].map(([, block]) => block);
      const lines = blocks.find((block) => new RegExp(`^${tool} init`, "m").test(block));
      await shell(home, lines.replaceAll(ADDRESS, address));
      for (const entry of ENTRIES)
        cpSync(join(CHECKOUT, `content/${entry}.mdx`), join(home, `content/${entry}.mdx`));
      await commitAll(home);

      const runner = createProject();
      await run(runner, "git", "clone", home, ".");
      const { jobs } = parse(readFileSync(join(runner, ".github/workflows/pages.yml"), "utf8"));
      for (const step of jobs.build.steps.filter((step) => step.run)) await shell(runner, step.run);
      const site = snapshot(runner);
      for (const entry of [...ENTRIES, "ferns/first-frond"])
        expect(site.get(`${entry}/index.html`)).toMatch(/"\/repo\/plates\/[^"]+\.webp/);
    },
  );
});
