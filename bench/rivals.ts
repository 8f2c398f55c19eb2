// How many points a second other programs draw. Each gives null if it is not installed.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { runningTotals } from "../src/formats/probabilities.ts";
import { apply, invert, type System } from "../src/ifs/affine.ts";
import type { Camera } from "../src/ifs/geometry/camera.ts";
import { temporaryFolder, timed } from "./measure.ts";

/** The difference of two runs leaves out start-up, filtering and writing the file. */
export function flam3Rate(system: System, { width, height, toPixels }: Camera): number | null {
  const folder = temporaryFolder();
  const xforms = system.map(
    ({ a, b, c, d, e, f, p }) =>
      `<xform weight="${p}" linear="1" coefs="${a} ${c} ${b} ${d} ${e} ${f}"/>`,
  );
  const centre = apply(invert(toPixels), [width / 2, height / 2]).join(" ");
  const secondsFor = (points: number): number | null => {
    const settings = `size="${width} ${height}" center="${centre}" scale="${toPixels.a}" quality="${points / width / height}"`;
    const input = `<flame ${settings} palette="15" estimator_radius="0" temporal_samples="1">${xforms.join("")}</flame>`;
    const env = { ...process.env, nthreads: "1", verbose: "0", out: join(folder, "flame.png") };
    const { result, seconds } = timed(() => spawnSync("flam3-render", { input, env }));
    return result.status === 0 ? seconds : null;
  };
  const few = 1e7;
  const many = 6e7;
  const short = secondsFor(few);
  const long = secondsFor(many);
  rmSync(folder, { recursive: true });
  if (!short || !long) return null;
  return (many - few) / (long - short);
}

function pythonTest(totals: readonly number[], branch: number): string {
  if (branch === totals.length - 1) return "else";
  return `${branch === 0 ? "if" : "elif"} r < ${totals[branch]}`;
}

/** The loop alone, with no time counted for plotting. */
export function pythonRate(system: System): number | null {
  const points = 2e6;
  const totals = runningTotals(system.map(({ p }) => p));
  const branches = system.map(({ a, b, c, d, e, f }, i) => {
    const test = pythonTest(totals, i);
    return `    ${test}:\n        x, y = ${a} * x + ${b} * y + ${e}, ${c} * x + ${d} * y + ${f}`;
  });
  const program = `import random, time
start = time.perf_counter()
x, y, xs, ys = 0.0, 0.0, [], []
for _ in range(${points}):
    r = random.random()
${branches.join("\n")}
    xs.append(x)
    ys.append(y)
print(time.perf_counter() - start)`;
  const { status, stdout } = spawnSync("python3", ["-c", program], { encoding: "utf8" });
  return status === 0 ? points / Number(stdout) : null;
}
