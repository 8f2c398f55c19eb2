import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

const isSlow = ({ moduleId }) => /\/test\/(browser|release|site)\//.test(moduleId);

/** Files that build or browse start first, so that none is left to run alone at the end. */
class SlowFirst extends BaseSequencer {
  async sort(files) {
    const sorted = await super.sort(files);
    return [...sorted.filter(isSlow), ...sorted.filter((file) => !isSlow(file))];
  }
}

// The installs take minutes and need the npm registry, so they run apart from the rest.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "installs" ? "test/installs/*.test.ts" : "test/!(installs)/**/*.test.ts"],
    setupFiles: ["test/support/setup.ts"],
    globalSetup: ["test/support/shipped-site.ts"],
    // One more than a small machine has cores, since browser tests spend much of their time waiting.
    maxWorkers: 3,
    sequence: { sequencer: SlowFirst },
    // A worker keeps its modules from file to file, so each is loaded and optimised only once.
    isolate: false,
    // Node runs src/ itself, because Vite turns each use of an import into a call of a getter,
    // which slows numeric code. Only a module whose imports a test mocks has to go through Vite.
    server: { deps: { external: [/\/(src|bench)\/(?!.*(\btest\/|replace-site)).*\.ts$/] } },
    // Its imports are written for a bundler.
    deps: { optimizer: { ssr: { enabled: true, include: ["@actions/workflow-parser"] } } },
    testTimeout: 180_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: 30_000 } },
  },
}));
