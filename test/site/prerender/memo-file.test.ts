import { cpSync, appendFileSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readIndex } from "../../../src/gallery/gallery-index.ts";
import { galleryOf } from "../../../src/gallery/gallery.ts";
import { MEMO_FILE } from "../../../src/site/build/workspace.ts";
import { jobsOf, planSite } from "../../../src/site/plan/plan.ts";
import { readMemo, writeMemo } from "../../../src/site/prerender/memo-file.ts";
import { CHECKOUT, createProject, start, writeFiles } from "../../support/project.ts";
import { entry, KOCH_TEXT } from "../../support/tables.ts";

const koch = (parts) => ({ "content/ferns/koch.mdx": entry({ maps: KOCH_TEXT, ...parts }) });
const article = (figure) => ({
  "content/articles/x.mdx": `---\ntitle: X\nfigures:\n  a: { fern: koch, ${figure} }\n---\n`,
});

function planned(root, memo) {
  const gallery = galleryOf(readIndex(root), memo);
  const plan = planSite({ ...gallery, inspections: new Map() }, false, memo);
  return { catalog: plan.catalog, jobs: jobsOf(plan), problems: gallery.problems };
}

test("after any edit, a plan made with the last run's memo is the plan made with none", () => {
  const root = createProject(article("points: 100"));
  const line = "0.5 0 0 0 0 0 0.5\n0.5 0 0 0 1 0 0.5";
  for (const edit of [
    koch(),
    koch({ maps: KOCH_TEXT.replace("0.5", "0.45") }),
    koch({ fields: "rotate: 30" }),
    koch({ fields: "rotate: 30\nflip: true" }),
    koch({ fields: "stretch: 2\ncolor: autumn", title: "Renamed" }),
    koch({ fields: "view: [0, 0, 0.5, 0.2]" }),
    article("points: 100, seed: 2"),
    article("start: square, rounds: [1, 2]"),
    article("start: triangle, rounds: [1, 2]"),
    // The same warning, on another line.
    koch({ maps: line }),
    koch({ maps: line, fields: "tags: a\ndescription: B" }),
  ]) {
    writeFiles(root, edit);
    const memo = readMemo(root);
    expect(planned(root, memo)).toEqual(planned(root));
    writeMemo(root, memo);
  }
  const memo = readMemo(root);
  planned(root, memo);
  expect(memo.hasNews).toBe(false);
});

test("a damaged memo is not believed", () => {
  const root = createProject();
  const memo = readMemo(root);
  memo.get(["work"], () => "right");
  writeMemo(root, memo);
  const path = join(root, MEMO_FILE);
  const text = readFileSync(path, "latin1");
  const answer = () => readMemo(root).get(["work"], () => "afresh");
  expect(answer()).toBe("right");
  for (const damaged of [text.replace("right", "wrong"), text.slice(0, -3), text.slice(0, 9), ""]) {
    writeFileSync(path, damaged, "latin1");
    expect(answer()).toBe("afresh");
  }
});

test("a change to our own code measures and draws again", async () => {
  const copy = createProject(koch());
  for (const path of ["src", "scripts", "package.json"])
    cpSync(join(CHECKOUT, path), join(copy, path), { recursive: true });
  symlinkSync(join(CHECKOUT, "node_modules"), join(copy, "node_modules"), "junction");
  async function prerender() {
    const { stderr } = await start(process.execPath, ["scripts/prerender.ts"], copy).finished;
    return [/Drew (\d+)/.exec(stderr)[1], readFileSync(join(copy, MEMO_FILE), "latin1")];
  }
  const [drawn, memo] = await prerender();
  expect(await prerender()).toEqual(["0", memo]);
  appendFileSync(join(copy, "src/ifs/dimension.ts"), "\n");
  const [redrawn, newMemo] = await prerender();
  expect([drawn, redrawn, newMemo === memo]).toEqual(["4", "4", false]);
});
