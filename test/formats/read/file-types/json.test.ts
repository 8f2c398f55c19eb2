import { expect, test } from "vitest";
import { readTableFile } from "../../../../src/formats/read/file.ts";
import { BARNSLEY } from "../../../support/tables.ts";
import { readSummary } from "../samples.ts";

test("JSON may hold many systems, and is refused whole if it is cut short", () => {
  const json = JSON.stringify(
    {
      tables: [
        { title: "One", maps: BARNSLEY, bounds: [0, 1, 2, 3] },
        { name: "Two", maps: BARNSLEY },
      ],
    },
    null,
    1,
  );
  expect(readSummary(json, ".json")).toEqual([
    ["One", 4],
    ["Two", 4],
  ]);
  expect(readSummary(json.slice(0, 300), ".json")).toEqual([
    [undefined, "This is not valid JSON: a value is missing."],
  ]);
});

test.each([
  ["[\n  [0, 1]\n  [2, 3]\n]", 2, "a comma is missing"],
  ['{\n  "a": [0,\n .85]\n}', 3, "it cannot have .85 here"],
  ['{\n  "a: 1\n}', 2, "a quote is never closed"],
])("broken JSON is refused with its line and cause: %j", (text, line, cause) => {
  const message = `This is not valid JSON: ${cause}.`;
  expect(readTableFile(text, ".json")[0].problems).toMatchObject([{ line, message }]);
});
