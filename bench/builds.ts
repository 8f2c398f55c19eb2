// The time and memory of a build, with an empty cache and with a full one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { cpus, freemem } from "node:os";
import { join } from "node:path";
import { writeEntry } from "../src/formats/write/entry.ts";
import { offspring } from "../src/ifs/frond/offspring.ts";
import { sum } from "../src/ifs/numbers.ts";
import { PACKAGE_ROOT, runnable } from "../src/package.ts";
import { WORKSPACE } from "../src/site/build/workspace.ts";
import { printHeader, printRow, shippedFerns, temporaryFolder } from "./measure.ts";

const MEMORY_SAMPLE_MS = 200;

const busySeconds = (): number => sum(cpus().map(({ times }) => times.user + times.sys)) / 1000;

/** Processor time and memory are the whole machine's, so nothing else should be running. */
async function measure(
  label: string,
  root: string,
  script: string,
  ...args: string[]
): Promise<void> {
  const start = performance.now();
  const busyBefore = busySeconds();
  const freeBefore = freemem();
  let leastFree = freeBefore;
  const sampler = setInterval(() => {
    leastFree = Math.min(leastFree, freemem());
  }, MEMORY_SAMPLE_MS);
  const child = spawn(process.execPath, [runnable(script), ...args], {
    cwd: root,
    stdio: "ignore",
  });
  const [code] = await once(child, "exit");
  clearInterval(sampler);
  if (code !== 0) throw new Error(`${label} failed.`);
  const seconds = (performance.now() - start) / 1000;
  const megabytes = (freeBefore - leastFree) / 2 ** 20;
  printRow(label, seconds, busySeconds() - busyBefore, megabytes);
}

function writeMutants(root: string, count: number): void {
  const ferns = shippedFerns();
  mkdirSync(join(root, "content/ferns"), { recursive: true });
  for (let i = 0; i < count; i++) {
    const { title, rows, tags } = ferns[i % ferns.length];
    const draft = {
      fields: { title: `${title} ${i}`, tags },
      rows: offspring(rows, i),
      paragraphs: ["A mutant."],
    };
    writeFileSync(join(root, `content/ferns/mutant-${i}.mdx`), writeEntry(draft));
  }
}

async function measureBuilds(name: string, root: string): Promise<void> {
  await measure(`${name}, cold`, root, "scripts/cli", "build");
  await measure(`${name}, warm`, root, "scripts/cli", "build");
}

async function shippedGallery(): Promise<void> {
  const root = temporaryFolder();
  cpSync(join(PACKAGE_ROOT, "content"), join(root, "content"), { recursive: true });
  await measure("Shipped gallery, cold, without Astro", root, "scripts/prerender");
  rmSync(join(root, WORKSPACE), { recursive: true });
  await measureBuilds("Shipped gallery", root);
  rmSync(root, { recursive: true });
}

async function mutantGallery(count: number): Promise<void> {
  const root = temporaryFolder();
  writeMutants(root, count);
  await measureBuilds(`${count} entries`, root);
  await measure(`${count} entries, check`, root, "scripts/cli", "check");
  rmSync(root, { recursive: true });
}

export async function builds(): Promise<void> {
  printHeader("Build", "Seconds", "CPU seconds", "Memory, MB");
  await shippedGallery();
  await mutantGallery(50);
  await mutantGallery(500);
}
