import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { apply, invert, type System } from "../src/ifs/affine.ts";
import type { Camera } from "../src/ifs/geometry/camera.ts";
import { timed } from "./measure.ts";

/** Points a second, or null if the program is not installed. */
export type Rival = (system: System, camera: Camera) => number | null;

/** The difference of two runs leaves out start-up, filtering and writing the file. */
export const flam3Rate: Rival = (system, { width, height, toPixels }) => {
  const folder = mkdtempSync(join(tmpdir(), "fern-bench-"));
  const xforms = system.map(
    (m) =>
      `<xform weight="${m.p}" linear="1" coefs="${[m.a, m.c, m.b, m.d, m.e, m.f].join(" ")}"/>`,
  );
  const centre = apply(invert(toPixels), [width / 2, height / 2]).join(" ");
  const run = (points: number): number | null => {
    const settings = `size="${width} ${height}" center="${centre}" scale="${toPixels.a}" quality="${points / width / height}"`;
    const input = `<flame ${settings} palette="15" estimator_radius="0" temporal_samples="1">${xforms.join("")}</flame>`;
    const env = { ...process.env, nthreads: "1", verbose: "0", out: join(folder, "flame.png") };
    const { result, seconds } = timed(() => spawnSync("flam3-render", { input, env }));
    return result.status === 0 ? seconds : null;
  };
  const few = 1e7;
  const many = 6e7;
  const short = run(few);
  const long = run(many);
  rmSync(folder, { recursive: true });
  return short && long && (many - few) / (long - short);
};

/** The loop alone, with no time counted for plotting. */
export const pythonRate: Rival = (system) => {
  const points = 2e6;
  let total = 0;
  const branches = system.map(({ a, b, c, d, e, f, p }, i) => {
    const test = i === system.length - 1 ? "else" : `${i ? "elif" : "if"} r < ${(total += p)}`;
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
};
