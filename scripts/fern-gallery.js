#!/usr/bin/env node
// Plain JavaScript, because its job is to run on a Node that is too old for the rest.
import { spawn, spawnSync } from "node:child_process";
import module from "node:module";

const LEAST_NODE = "22.23.4";

/** @param {string} version */
const isRecent = (version) =>
  version.replace("v", "").localeCompare(LEAST_NODE, "en", { numeric: true }) >= 0;

/** The Node that npm installs beside this package, if it is there and runs. */
function bundledNode() {
  try {
    const path = module
      .createRequire(import.meta.url)
      .resolve(`node/bin/node${process.platform === "win32" ? ".exe" : ""}`);
    return isRecent(spawnSync(path, ["--version"], { encoding: "utf8" }).stdout) ? path : null;
  } catch {
    return null;
  }
}

if (isRecent(process.version)) {
  // Compiling is a large part of a short command. The processes that it starts share the cache.
  const { directory } = module.enableCompileCache();
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  // Node runs TypeScript anywhere but inside node_modules.
  await import(import.meta.url.includes("/node_modules/") ? "../lib/scripts/cli.js" : "./cli.ts");
} else {
  const node = bundledNode();
  if (node) {
    const child = spawn(node, process.argv.slice(1), { stdio: "inherit" });
    process.on("SIGINT", () => child.kill("SIGINT")).on("SIGTERM", () => child.kill());
    child.on("exit", (code) => process.exit(code ?? 1));
  } else {
    console.error(
      `fern-gallery needs Node ${LEAST_NODE} or later, and this is ${process.version}.`,
    );
    console.error(
      "Install Node 24 from https://nodejs.org, or add it to this project: npm install node@24",
    );
    process.exitCode = 1;
  }
}
