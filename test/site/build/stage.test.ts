import { existsSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { loadGallery } from "../../../src/gallery/gallery.ts";
import { readCatalog, staged, writeStage } from "../../../src/site/build/stage.ts";
import { planSite } from "../../../src/site/plan/plan.ts";
import { createProject, writeFiles } from "../../support/project.ts";
import { entry, KOCH_TEXT } from "../../support/tables.ts";

test("a page in the making always finds a whole catalog, and the prose that it names", async () => {
  const root = createProject();
  const stage = join(root, "stage");
  const save = (body) => {
    writeFiles(root, { "content/ferns/one.mdx": entry({ title: "One", maps: KOCH_TEXT, body }) });
    return writeStage(
      root,
      stage,
      planSite({ ...loadGallery(root), inspections: new Map() }, true),
      [],
    );
  };
  const proseNow = () => readCatalog(stage).ferns[0].prose;

  await save("First.");
  const seen = new Set([proseNow()]);
  let isSaved = false;
  const saving = save("Second.").finally(() => (isSaved = true));
  while (!isSaved) {
    await setImmediate();
    seen.add(proseNow());
  }
  await saving;
  expect([...seen].map((name) => existsSync(staged.prose(stage, name)))).toEqual([true, true]);
});
