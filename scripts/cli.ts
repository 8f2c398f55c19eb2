import { runCli } from "../src/cli/program.ts";

// A reader such as `head` may stop listening before we stop talking.
process.stdout.on("error", () => process.exit());

await runCli(process.cwd(), process.argv.slice(2));
