import { expect, test, vi } from "vitest";
import { newEntry } from "../../../src/cli/commands/new.ts";
import { loadGallery } from "../../../src/gallery/gallery.ts";
import { createProject, fern } from "../../support/project.ts";
import { entry, KOCH_TEXT } from "../../support/tables.ts";

test("new writes a sound entry, can copy a fern, and will not replace one", async () => {
  const root = createProject({
    "content/ferns/barnsley.mdx": entry({ fields: "color: '#123456'\nsource: A book" }),
  });
  expect((await fern(root, "new", "Lady: #1")).stdout).toBe("content/ferns/lady-1.mdx\n");
  await fern(root, "new", "Copy", "--from", "barnsley");
  expect(await fern(root, "new", "lady 1")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("already exists"),
  });
  const {
    ferns: [original, copy, lady],
    problems,
  } = loadGallery(root);
  expect([problems, lady.title]).toEqual([[], "Lady: #1"]);
  expect(copy).toMatchObject({
    rows: original.rows,
    ink: original.ink,
    source: { title: "A book" },
  });
});

test("a copy of a fern is drawn as the original is, and keeps its parts and its credit", () => {
  const fields =
    "color: navy..gold\nflip: true\nrotate: 30\nstretch: 2\nsource: { title: 'A: b', url: https://example.org/#c }";
  const maps = KOCH_TEXT.replace("\n", " First third\n");
  const root = createProject({ "content/ferns/koch.mdx": entry({ title: "Koch", maps, fields }) });
  vi.spyOn(console, "log").mockImplementationOnce(() => {});
  newEntry(root, "Copy", { from: "koch" });

  const { ferns, problems } = loadGallery(root);
  const [copy, original] = ferns.map(({ shot: { view, ...turn }, ink, parts, source }) => ({
    view: view.map((edge) => edge.toFixed(6)),
    turn,
    ink,
    parts,
    source,
  }));
  expect([copy, problems]).toEqual([original, []]);
  expect(copy.parts[0]).toBe("First third");
});
