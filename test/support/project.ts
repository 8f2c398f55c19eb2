import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { runInProcess } from "./in-process.ts";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(CHECKOUT, "scripts/fern-gallery.js");

/** The environment of a user's shell: the test runner's own settings would change a build. */
export const ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(VITE|NODE_ENV$|MODE$|DEV$|PROD$|SSR$|TEST$|BASE_URL$|GITHUB_ACTIONS$|FORCE_COLOR$|npm_)/i.test(
        name,
      ),
  ),
);

const runFolder = () => process.env.FERN_TEST_FOLDER ?? tmpdir();

export function writeFiles(root, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
}

/** A project in a folder with a space in its name. The whole run's folders go when it ends. */
export function createProject(files = {}) {
  const root = realpathSync.native(mkdtempSync(join(runFolder(), "my ferns ")));
  writeFiles(root, files);
  return root;
}

export function removeFolder(path) {
  rmSync(path, { recursive: true, force: true, maxRetries: 5 });
}

export function start(command, args, cwd, env = {}) {
  // On Windows, npm and npx are batch files, which only a shell can run.
  const shell = process.platform === "win32" && /^np[mx]$/.test(command);
  const child = spawn(command, shell ? args.map((arg) => `"${arg}"`) : args, {
    cwd,
    shell,
    env: { ...ENV, NODE_COMPILE_CACHE: join(runFolder(), "compiled"), ...env },
  });
  const output = { stdout: "", stderr: "" };
  child.stdout.on("data", (chunk) => (output.stdout += chunk));
  child.stderr.on("data", (chunk) => (output.stderr += chunk));
  const finished = once(child, "close").then(([code]) => ({ code, ...output }));
  return { child, output, finished };
}

/** What a command prints. If it fails, so does the test. */
export async function run(cwd, command, ...args) {
  const { code, stdout, stderr } = await start(command, args, cwd).finished;
  if (code !== 0) throw new Error(`${command} ${args.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

/** Runs a command. One that uses Astro gets its own process, since Astro changes global state. */
export function fern(root, ...args) {
  if (!["build", "dev"].includes(args[0])) return runInProcess(root, args, ENV);
  return start(process.execPath, [CLI, ...args], root).finished;
}

export async function build(root, ...args) {
  const result = await fern(root, "build", ...args);
  if (result.code !== 0) throw new Error(result.stderr);
  return result;
}

/** Starts `dev` or `preview`, and waits for the address that it prints. */
export async function startServer(root, command, cli = CLI) {
  const { child, output, finished } = start(process.execPath, [cli, command, "--port", "0"], root);
  const url = await new Promise((resolve, reject) => {
    child.stdout.on(
      "data",
      () => /http:\S+\n/.test(output.stdout) && resolve(/http:\S+/.exec(output.stdout)[0]),
    );
    finished.then(({ stderr }) => reject(new Error(stderr)));
  });
  const stop = () => {
    child.kill();
    return finished;
  };
  return { url, output, stop };
}
