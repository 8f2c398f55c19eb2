import { expect, test } from "vitest";
import { ensureBounded } from "../../../src/fit/models/free-model.ts";
import { unpackSystem } from "../../../src/fit/models/weights.ts";
import { attractorBounds } from "../../../src/ifs/geometry/attractor-bounds.ts";

test("maps that stretch each other without end are reined in", () => {
  const [stretching, tame] = [1.15, 0.3].map((b) =>
    Float64Array.of(0.3, 1.15, 0, 0.3, 1, 0, 0.3, 0, b, 0.3, 0, 1),
  );
  expect(attractorBounds(unpackSystem(stretching))).toBeNull();
  expect(attractorBounds(unpackSystem(ensureBounded(stretching)))).not.toBeNull();
  expect(ensureBounded(tame)).toBe(tame);
});
