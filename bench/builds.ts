import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, freemem, tmpdir } from "node:os";
import { join } from "node:path";
import { writeEntry } from "../src/formats/write/entry.ts";
import { offspring } from "../src/ifs/frond/offspring.ts";
import { sum } from "../src/ifs/numbers.ts";
import { PACKAGE_ROOT, runnable } from "../src/package.ts";
import { printHeader, printRow, shippedFerns } from "./measure.ts";

const busySeconds = (): number => sum(cpus().map(({ times }) => times.user + times.sys)) / 1000;

/** Processor time and memory are the whole machine's, so nothing else should be running. */
async function measure(
  label: string,
  root: string,
  script: string,
  ...args: string[]
): Promise<void> {
  const start = performance.now();
  const busy = busySeconds();
  const free = freemem();
  let leastFree = free;
  const sampler = setInterval(() => (leastFree = Math.min(leastFree, freemem())), 200);
  const [code] = await once(
    spawn(process.execPath, [runnable(script), ...args], { cwd: root, stdio: "ignore" }),
    "exit",
  );
  clearInterval(sampler);
  if (code !== 0) throw new Error(`${label} failed.`);
  printRow(
    label,
    (performance.now() - start) / 1000,
    busySeconds() - busy,
    (free - leastFree) / 2 ** 20,
  );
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

export async function builds(): Promise<void> {
  printHeader("Build", "Seconds", "CPU seconds", "Memory, MB");
  for (const count of [0, 50, 500]) {
    const root = mkdtempSync(join(tmpdir(), "fern-bench-"));
    const name = count ? `${count} entries` : "Shipped gallery";
    if (count) writeMutants(root, count);
    else {
      cpSync(join(PACKAGE_ROOT, "content"), join(root, "content"), { recursive: true });
      await measure(`${name}, cold, without Astro`, root, "scripts/prerender");
      rmSync(join(root, ".fern-gallery"), { recursive: true });
    }
    await measure(`${name}, cold`, root, "scripts/cli", "build");
    await measure(`${name}, warm`, root, "scripts/cli", "build");
    if (count) await measure(`${name}, check`, root, "scripts/cli", "check");
    rmSync(root, { recursive: true });
  }
}
