import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadGallery } from "../../../src/gallery/gallery.ts";
import { createProject, fern } from "../../support/project.ts";
import { render } from "../../support/prose.ts";
import { BARNSLEY, BARNSLEY_TEXT, entry, numbersOf } from "../../support/tables.ts";

const TYPO = BARNSLEY_TEXT.replace("0.04", "0.4");
const MANY = `fern { ; import {x} <script>\n${BARNSLEY_TEXT}\n}
solid (3D) { 1 }
walk { 1 0 0 1 1 0 .5  0 1 1 0 0 0 .5 }
../../CON { .5 0 0 .5 0 0 .3  .5 0 0 .5 1 0 .3  .5 0 0 .5 0 1 .4 }`;
const fernsIn = (root) => readdirSync(join(root, "content/ferns")).sort();

describe("import", () => {
  test("lists many systems, then takes one by name", async () => {
    const root = createProject({ "many.ifs": MANY });
    const listing = await fern(root, "import", "many.ifs");
    expect([listing.code, listing.stdout.match(/^\S+/gm)]).toEqual([
      2,
      ["fern", "solid", "walk", "../../CON"],
    ]);
    expect(await fern(root, "import", "many.ifs", "--name", "frn")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Did you mean "fern"?'),
    });
    expect(await fern(root, "import", "many.ifs", "--name", "FERN")).toMatchObject({
      code: 0,
      stdout: "content/ferns/fern.mdx\n",
    });
  });

  test("takes all that can be drawn, overwrites nothing, and does not repeat itself", async () => {
    const mine = entry({ maps: TYPO });
    const root = createProject({ "many.ifs": MANY, "content/ferns/Fern.md": mine });
    const { code, stderr } = await fern(root, "import", "many.ifs", "--all");
    expect(code).toBe(0);
    for (const words of [
      "solid: Skipped: This is a 3D system",
      "walk: Skipped: The system has no attractor: rows 1 and 2",
      "note: fern: This is the table of A fern",
    ]) {
      expect(stderr).toContain(words);
    }
    await fern(root, "import", "many.ifs", "--all");
    expect(fernsIn(root)).toEqual(["Fern.md", "con-fern.mdx", "fern-2.mdx"]);
    expect(readFileSync(join(root, "content/ferns/Fern.md"), "utf8")).toBe(mine);
    const { ferns, problems } = loadGallery(root);
    expect(problems).toEqual([]);
    const [{ tree }] = ferns.find(({ id }) => id === "fern-2").content.bodies;
    expect(render(tree).trim()).toBe("<p>import {x} &lt;script&gt;</p>");
  });

  test("keeps a flame's numbers and flips it, decodes a name, and takes the columns' order", async () => {
    const xform = ([a, b, c, d, e, f, p]) =>
      `<xform weight="${p}" linear="1" coefs="${[a, c, b, d, e, f].join(" ")}"/>`;
    const rows = BARNSLEY.map(([a, b, c, d, e, f, p]) => [a, b, e, c, d, f, p].join(" "));
    const root = createProject({
      "a.flame": `<flame name="Flame">${BARNSLEY.map(xform).join("")}</flame>`,
      "b.txt": `Foug&egrave;re &amp; co\n${rows.join("\n")}`,
    });
    await fern(root, "import", "a.flame");
    await fern(root, "import", "b.txt", "--order", "a b e c d f p");
    const ferns = loadGallery(root).ferns.map(({ title, rows, shot }) => [
      title,
      numbersOf(rows),
      Boolean(shot.flip),
    ]);
    expect(ferns.sort()).toEqual([
      ["Flame", BARNSLEY, true],
      ["Fougère & co", BARNSLEY, false],
    ]);
  });

  test("writes nothing for a bad table", async () => {
    const root = createProject({ "bad.csv": "a,b,c,d,e,f\n1,2,x,4,5,6" });
    expect(await fern(root, "import", "bad.csv")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("bad.csv:2: error"),
    });
    expect(readdirSync(root)).toEqual(["bad.csv"]);
  });
});
