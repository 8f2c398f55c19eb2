// The time and memory that large galleries take. Given another checkout, this measures both.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { cpus, freemem } from "node:os";
import { join } from "node:path";
import { writeEntry } from "../src/formats/write/entry.ts";
import { offspring } from "../src/ifs/frond/offspring.ts";
import { sum } from "../src/ifs/numbers.ts";
import { checkoutsFor, commandSeconds } from "./commands.ts";
import { printHeader, printRow, shippedFerns, temporaryFolder } from "./measure.ts";

const ENTRY_COUNTS = [50, 500];
const MEMORY_SAMPLE_MS = 200;

const busySeconds = (): number => sum(cpus().map(({ times }) => times.user + times.sys)) / 1000;

/** Processor time and memory are the whole machine's, so nothing else should be running. */
async function measure(
  label: string,
  checkout: string,
  root: string,
  command: string,
): Promise<void> {
  const busyBefore = busySeconds();
  const freeBefore = freemem();
  let leastFree = freeBefore;
  const sampler = setInterval(() => {
    leastFree = Math.min(leastFree, freemem());
  }, MEMORY_SAMPLE_MS);
  const seconds = await commandSeconds(checkout, root, command).finally(() =>
    clearInterval(sampler),
  );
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

async function measureGallery(checkout: string, count: number): Promise<void> {
  const root = temporaryFolder();
  writeMutants(root, count);
  await measure(`${count} entries, cold`, checkout, root, "build");
  await measure(`${count} entries, warm`, checkout, root, "build");
  await measure(`${count} entries, check`, checkout, root, "check");
  rmSync(root, { recursive: true });
}

export async function builds(other?: string): Promise<void> {
  for (const checkout of checkoutsFor(other)) {
    printHeader(checkout, "Seconds", "CPU seconds", "Memory, MB");
    for (const count of ENTRY_COUNTS) await measureGallery(checkout, count);
  }
}
