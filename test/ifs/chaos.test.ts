import { expect, onTestFinished, test, vi } from "vitest";
import { chaosGame } from "../../src/ifs/chaos.ts";
import { cameraFor } from "../../src/ifs/geometry/camera.ts";
import { Random } from "../../src/ifs/random.ts";
import { Attractor, renderChaos } from "../../src/ifs/render/attractor.ts";
import { Walkers } from "../../src/ifs/render/walkers.ts";
import { CHECKOUT, start } from "../support/project.ts";
import { rowsOf, systemOf } from "../support/tables.ts";

const barnsley = systemOf("barnsley");
const steps = (system, seed, count) => chaosGame(system, seed).take(count).toArray();

test("the game starts at the origin and picks rows by their intervals", () => {
  const played = steps(barnsley, 3, 100_000);
  const first = barnsley[played[0].row];
  expect(played[0].point).toEqual([first.e, first.f]);
  const rowFor = (chance) => (chance < 0.01 ? 0 : chance < 0.86 ? 1 : chance < 0.93 ? 2 : 3);
  expect(played.filter(({ chance, row }) => row !== rowFor(chance))).toEqual([]);
  barnsley.forEach(({ p }, row) => {
    expect(played.filter((step) => step.row === row).length / played.length).toBeCloseTo(p, 2);
  });
});

test("a seed repeats, and any other differs", () => {
  expect(steps(barnsley, 7, 50)).toEqual(steps(barnsley, 7, 50));
  const firsts = [0, 1, 2, 2 ** 32, 2 ** 32 + 1].map((seed) => new Random(seed).next());
  expect(new Set(firsts).size).toBe(5);
});

test("the WebAssembly walker visits the very same points, and never a row whose p is 0", () => {
  const [never] = rowsOf([[9, 9, 9, 9, 9, 9, 0]]);
  const system = [never, ...barnsley.toSpliced(2, 0, never), never];
  const points = [];
  new Walkers(system, 5).walk(5000, (batch) => {
    for (let at = 0; at < batch.length; at += 4) points.push([batch[at], batch[at + 1]]);
  });
  expect(points).toEqual(steps(barnsley, 5, 5000).map(({ point }) => point));
});

test("drawing reuses its WebAssembly memories, and no picture disturbs another", () => {
  const draw = (side) => {
    const camera = cameraFor([-3, 0, 3, 10], side, side);
    return [new Attractor(barnsley).render(camera), renderChaos(barnsley, camera, 5000, 1)];
  };
  const first = draw(40).map(({ values }) => values);
  const copies = structuredClone(first);
  const memories = vi.spyOn(WebAssembly, "Memory");
  onTestFinished(() => memories.mockRestore());
  [300, 20, 90].forEach(draw);
  expect(memories).not.toHaveBeenCalled();
  expect([first, draw(40).map(({ values }) => values)]).toEqual([copies, copies]);
});

test("the committed WebAssembly is what its source compiles to", async () => {
  const result = await start(process.execPath, ["scripts/compile-kernel.ts", "--check"], CHECKOUT)
    .finished;
  expect(result).toMatchObject({ code: 0, stderr: "" });
});
