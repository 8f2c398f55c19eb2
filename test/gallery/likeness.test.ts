import { expect, test } from "vitest";
import { mostAlike, shapeSignature } from "../../src/gallery/likeness.ts";
import { shotOf } from "../../src/ifs/geometry/shot.ts";
import { PUBLISHED } from "../support/tables.ts";

test("a fern's nearest relative in outline is its own variant", () => {
  const signatures = PUBLISHED.map(({ system }) => shapeSignature(system, shotOf(system, {})));
  const nearest = (id) =>
    PUBLISHED[
      mostAlike(
        signatures,
        PUBLISHED.findIndex((table) => table.id === id),
        1,
      )[0]
    ].id;
  expect([nearest("barnsley"), nearest("fishbone")]).toEqual(["modified-barnsley", "cyclosorus"]);
});
