import { expect, test } from "vitest";
import { tagSlug } from "../../src/gallery/routes.ts";

test("tags that differ in their symbols have addresses of their own, and others keep theirs", () => {
  expect(
    ["C", "C++", "C#", "A*", ".NET", "-1", "Upright Forms", "fougère", "🌿"].map(tagSlug),
  ).toEqual([
    "c",
    "c-plus-plus",
    "c-sharp",
    "a-star",
    "dot-net",
    "minus-1",
    "upright-forms",
    "fougere",
    "1f33f",
  ]);
});
