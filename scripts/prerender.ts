// The first half of a build: reads content/, draws the plates, and stages both for Astro.
// Usage: node scripts/prerender.ts [stage folder]
import { reportingFailures } from "../src/site/failure.ts";
import { prerenderOnce } from "../src/site/prerender.ts";
import { DEFAULT_STAGE } from "../src/site/workspace.ts";

await reportingFailures(() => prerenderOnce(process.cwd(), process.argv[2] ?? DEFAULT_STAGE));
