// For Astro's own tools: `astro check`, editors, and `astro build` after `npm run prerender`.
// The command line gives Astro the same configuration, with a stage of its own for each run.
import { astroConfig } from "./src/site/integration/astro-config.ts";
import { DEFAULT_STAGE } from "./src/site/build/workspace.ts";

export default astroConfig(process.cwd(), DEFAULT_STAGE, {});
