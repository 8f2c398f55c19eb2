import { readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadGallery } from "../../../src/gallery/gallery.ts";
import { shotOf } from "../../../src/ifs/geometry/shot.ts";
import { PALETTES } from "../../../src/plates/colour/ink.ts";
import { PlateCache } from "../../../src/plates/files/cache.ts";
import { drawingJob } from "../../../src/plates/files/job.ts";
import { PlatePool } from "../../../src/plates/files/pool.ts";
import { jobsOf, planSite } from "../../../src/site/plan/plan.ts";
import { CHECKOUT, createProject, writeFiles } from "../../support/project.ts";
import { entry, KOCH, KOCH_TEXT } from "../../support/tables.ts";

const drawing = {
  subject: { kind: "exact", system: KOCH },
  shot: shotOf(KOCH, {}),
  ink: PALETTES.green,
};
const jobs = [40, 50, 60].map((side) =>
  drawingJob("koch.mdx", drawing, { kind: "web", sides: [side], withDownload: true }),
);

function poolIn(folder, script = undefined) {
  const pool = new PlatePool(new PlateCache(folder), script);
  onTestFinished(() => pool.close());
  return pool;
}
const contents = (folder) =>
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "base64")]);

test("each picture is drawn once, and again only if one of its files is damaged or gone", async () => {
  const folder = createProject();
  const pool = poolIn(folder);
  expect(await pool.run(jobs)).toBe(3);
  const clean = contents(folder);
  expect(await pool.run(jobs)).toBe(0);

  const png = join(folder, `${jobs[0].key}.png`);
  const receipt = join(folder, `${jobs[0].key}.json`);
  for (const damage of [
    () => writeFileSync(png, readFileSync(png).subarray(0, 50)),
    () => writeFileSync(png, readFileSync(png).reverse()),
    () => rmSync(png),
    () => writeFileSync(receipt, '{"'),
    () => writeFileSync(receipt, "{}"),
  ]) {
    damage();
    expect(await pool.run(jobs)).toBe(1);
    expect(contents(folder)).toEqual(clean);
  }
});

test("one file of a job, made alone, is the file that the whole job makes", async () => {
  const job = drawingJob("koch.mdx", drawing, {
    kind: "web",
    sides: [20, 40, 80],
    withDownload: true,
  });
  const whole = createProject();
  await poolIn(whole).run([job]);
  const images = (folder) => contents(folder).filter(([name]) => !name.endsWith(".json"));
  const single = createProject();
  const pool = poolIn(single);
  for (const [i, [name]] of images(whole).entries()) {
    await pool.make(job, name);
    expect(images(single)).toEqual(images(whole).slice(0, i + 1));
  }
  // They are not taken for the whole job.
  expect(await pool.run([job])).toBe(1);
});

test("two pools that fill one cache at once leave what one would", async () => {
  const [alone, shared] = [createProject(), createProject()];
  await poolIn(alone).run(jobs);
  await Promise.all([poolIn(shared).run(jobs), poolIn(shared).run(jobs)]);
  expect(contents(shared)).toEqual(contents(alone));
});

test("a worker that dies fails the run and names the entry", async () => {
  const pool = poolIn(createProject(), join(CHECKOUT, "test/fixtures/dying-worker.js"));
  await expect(pool.run(jobs)).rejects.toThrow(
    /^koch.mdx: a picture could not be drawn: its worker died/,
  );
});

test("pruning keeps what is in use, the latest spares that fit, and no abandoned drafts", async () => {
  const folder = createProject({ "old.tmp": "x", "fresh.tmp": "x" });
  const cache = new PlateCache(folder);
  for (const key of ["used", "stale", "recent"])
    cache.store(key, new Map([[`${key}.png`, Buffer.alloc(1000)]]));
  for (const name of readdirSync(folder))
    if (/^(used|stale|old)/.test(name)) utimesSync(join(folder, name), 1, 1);
  await cache.prune(new Set(["used"]), 1500);
  expect(readdirSync(folder).sort()).toEqual([
    "fresh.tmp",
    "recent.json",
    "recent.png",
    "used.json",
    "used.png",
  ]);
});

test("an edit calls for new pictures only where it shows", () => {
  const root = createProject({
    "content/ferns/koch.mdx": entry({ maps: KOCH_TEXT }),
    "content/ferns/other.mdx": entry({ title: "Other" }),
    "content/articles/x.mdx":
      "---\ntitle: X\nfigures:\n  a: { fern: other }\n  b: { fern: koch }\n---\n",
    "content/site.yaml": "featured: other",
  });
  const plan = () => jobsOf(planSite({ ...loadGallery(root), inspections: new Map() }, false));
  const before = new Set(plan().map(({ key }) => key));
  const newAfter = (parts) => {
    writeFiles(root, { "content/ferns/koch.mdx": entry({ maps: KOCH_TEXT, ...parts }) });
    return plan()
      .filter(({ key }) => !before.has(key))
      .map(({ owner }) => owner.replace("content/", ""));
  };
  expect(
    newAfter({
      body: "New prose.",
      fields: "description: New\ntags: new",
      maps: KOCH_TEXT.replace("\n", " Left\n"),
    }),
  ).toEqual([]);
  expect(newAfter({ title: "Renamed" })).toEqual(["ferns/koch.mdx"]);
  expect(newAfter({ maps: KOCH_TEXT.replace("0.5", "0.51") })).toEqual([
    ...Array(3).fill("ferns/koch.mdx"),
    "articles/x.mdx",
  ]);
});
