import { describe, expect, test } from "vitest";
import { fixture, SAMPLE, told } from "../../../support/programs.ts";
import { numbersOf } from "../../../support/tables.ts";
import { CURL, list, read, summary } from "../samples.ts";

describe("nothing is lost in silence", () => {
  test("a system that is not understood", () => {
    const unread = CURL.map(
      ([a, b, c, d]) => `z = blend(z, ${a}, ${b}) + 1j * blend(z, ${c}, ${d})`,
    );
    expect(summary(read(`${fixture("forms/lambdas.py")}${unread.join("\n")}`))).toEqual([
      [undefined, SAMPLE, [expect.stringMatching(/^8 warning: Fractions .* not used: 0.7, 0.3/)]],
    ]);
  });

  test("a number after p", () => {
    const [table] = read(JSON.stringify(SAMPLE.map((row) => [...row, 3])), ".json");
    expect([numbersOf(table.rows), told(table)]).toEqual([
      SAMPLE,
      ["1 warning: Every row has one more number after p, which was ignored."],
    ]);
  });

  test.each(["bag = [0]*2 + [1]*80 + [2]*10 + [3]*8", "counts = [1, 40, 5, 4]", "weights = usual"])(
    "weights that are given as %s",
    (line) => {
      const [table] = read(`maps = ${list("abcdef")}\n${line}`);
      expect([table.weighting, told(table)]).toEqual([
        "area",
        [expect.stringMatching(/^1 warning: .* could not be found, so p was derived from area/)],
      ]);
    },
  );
});
