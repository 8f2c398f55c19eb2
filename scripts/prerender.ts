// The first half of a build: reads content/, draws the plates, and stages both for Astro.
// Usage: node scripts/prerender.ts [stage folder]
import { prerender } from "../src/site/build/prerender.ts";
import { DEFAULT_STAGE } from "../src/site/build/workspace.ts";
import { reportingErrors } from "../src/site/command-error.ts";

// Stop with the build that started this, if there is one, without waiting on it in turn.
process.on("disconnect", () => process.exit(1)).channel?.unref();

await reportingErrors(() => prerender(process.cwd(), process.argv[2] ?? DEFAULT_STAGE));
