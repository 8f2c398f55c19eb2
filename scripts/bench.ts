// Usage: npm run bench [-- NAME]. See docs/performance.md.
import { cpus } from "node:os";
import { builds } from "../src/bench/builds.ts";
import { closeUps } from "../src/bench/close-ups.ts";
import { fits } from "../src/bench/fit.ts";
import { foliage } from "../src/bench/foliage.ts";
import { prose } from "../src/bench/prose.ts";
import { plateErrors, race } from "../src/bench/quality.ts";
import { stress } from "../src/bench/stress.ts";

const BENCHMARKS = new Map<string, () => unknown>(
  Object.entries({
    race,
    plates: plateErrors,
    "close-ups": closeUps,
    stress,
    foliage,
    fit: () => fits(process.argv[3]),
    builds,
    prose,
  }),
);
const benchmark = BENCHMARKS.get(process.argv[2] ?? "race");

if (benchmark) {
  console.log(
    `${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}. This takes some minutes.`,
  );
  await benchmark();
} else {
  console.error(`Choose one of: ${[...BENCHMARKS.keys()].join(", ")}`);
  process.exitCode = 2;
}
