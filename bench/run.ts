// Usage: npm run bench [-- NAME]. See docs/performance.md.
import { cpus } from "node:os";
import { builds } from "./builds.ts";
import { closeUps } from "./close-ups.ts";
import { fits } from "./fit.ts";
import { foliage } from "./foliage.ts";
import { plateErrors } from "./plate-errors.ts";
import { prose } from "./prose.ts";
import { race } from "./race.ts";
import { stress } from "./stress.ts";
import { waits } from "./waits.ts";

const BENCHMARKS = new Map<string, () => unknown>(
  Object.entries({
    race,
    plates: plateErrors,
    "close-ups": closeUps,
    stress,
    foliage,
    fit: () => fits(process.argv[3]),
    waits: () => waits(process.argv[3]),
    builds: () => builds(process.argv[3]),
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
