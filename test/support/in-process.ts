import { Console } from "node:console";
import pLimit from "p-limit";
import { runCli } from "../../src/cli/program.ts";

/** A command borrows the process's output, environment and exit code, so two cannot overlap. */
const inTurn = pLimit(1);

/** Runs a command without the cost of starting Node, and gives what a process would have. */
export function runInProcess(root, args, env) {
  return inTurn(async () => {
    const { stdout, stderr } = process;
    const borrowed = { console, env: process.env, out: stdout.write, err: stderr.write };
    const output = { stdout: "", stderr: "" };
    stdout.write = (text) => Boolean((output.stdout += text));
    stderr.write = (text) => Boolean((output.stderr += text));
    globalThis.console = new Console(stdout, stderr);
    process.env = env;
    try {
      await runCli(root, args);
      return { code: process.exitCode ?? 0, ...output };
    } finally {
      stdout.write = borrowed.out;
      stderr.write = borrowed.err;
      globalThis.console = borrowed.console;
      process.env = borrowed.env;
      process.exitCode = undefined;
    }
  });
}
