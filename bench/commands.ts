// Runs the command line of this checkout, or of another to compare it with.
import { spawn, type ChildProcessByStdio } from "node:child_process";
import { once } from "node:events";
import { join, resolve } from "node:path";
import type { Readable } from "node:stream";
import { PACKAGE_ROOT } from "../src/package.ts";

/** This checkout, and then any other. */
export function checkoutsFor(other?: string): string[] {
  return other ? [PACKAGE_ROOT, resolve(other)] : [PACKAGE_ROOT];
}

export function startCommand(
  checkout: string,
  root: string,
  ...args: string[]
): ChildProcessByStdio<null, Readable, null> {
  const script = join(checkout, "scripts/fern-gallery.js");
  return spawn(process.execPath, [script, ...args], {
    cwd: root,
    stdio: ["ignore", "pipe", "ignore"],
  });
}

export async function commandSeconds(
  checkout: string,
  root: string,
  ...args: string[]
): Promise<number> {
  const start = performance.now();
  const child = startCommand(checkout, root, ...args);
  child.stdout.resume();
  const [code] = await once(child, "exit");
  if (code !== 0) throw new Error(`${args.join(" ")} failed in ${checkout}.`);
  return (performance.now() - start) / 1000;
}
