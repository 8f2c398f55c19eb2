import { describe, expect, test } from "vitest";
import { fixture, roughly } from "../../../support/programs.ts";
import { CURL, pair, read } from "../samples.ts";

describe("a die is counted as it is thrown", () => {
  const ladder = (die, limits) =>
    `${die}\n${CURL.map((row, i) => `${i ? "else" : `if (${limits})`} move(${pair(row)});`).join("\n")}`;

  test.each([
    ["long r = random(0, 100);", "r <= 74", 75 / 100],
    ["float r = random(0, 100);", "r <= 74", 74 / 100],
    ["r = rand() % 101;", "r < 75", 75 / 101],
    ["r = randint(0, 100)", "r <= 74", 75 / 101],
    ["r = np.random.randint(0, 100)", "r <= 74", 75 / 100],
    ["r = randint(1, 4)", "r <= 3", 3 / 4],
  ])("%s %s", (die, limits, p) => {
    expect(read(ladder(die, limits))[0].rows[0].p).toBeCloseTo(p, 9);
  });

  test("and afresh in each test", () => {
    const program = fixture("forms/sketch.js").replaceAll(/r < [\d.]+/g, "random() < 0.5");
    const afresh = program.replace("0.5)", "0.2)").replace("0.5)", "0.75)");
    expect(read(afresh.replace("random(1)", "1"))[0].rows.map(({ p }) => p)).toEqual(
      roughly([[0.2, 0.6, 0.1, 0.1]])[0],
    );
  });
});
