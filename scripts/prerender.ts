// The first half of a build: reads content/, draws the plates, and stages both for Astro.
// Usage: node scripts/prerender.ts [stage folder]
import { prerender } from "../src/site/build/prerender.ts";
import { DEFAULT_STAGE } from "../src/site/build/workspace.ts";
import { reportingErrors } from "../src/site/command-error.ts";

// Stop with the build that started this, if there is one.
process.on("disconnect", () => process.exit(1));
// The channel to that build would otherwise keep this process alive.
process.channel?.unref();

await reportingErrors(() => prerender(process.cwd(), process.argv[2] ?? DEFAULT_STAGE));
