import { expect, test } from "vitest";
import { Random } from "../../src/ifs/random.ts";
import { hasAttractor } from "../../src/ifs/stability.ts";
import { blend, mutate } from "../../src/ifs/variations.ts";
import { PUBLISHED, SIERPINSKI, systemOf } from "../support/tables.ts";

const barnsley = systemOf("barnsley");

test("a blend runs from one table to the other, and fades out a row that has no partner", () => {
  expect(blend(barnsley, SIERPINSKI, 0)).toEqual(barnsley);
  expect(blend(barnsley, SIERPINSKI, 1)).toEqual(SIERPINSKI);
  const halfway = blend(barnsley, SIERPINSKI, 0.5);
  expect(halfway[1].a).toBeCloseTo(0.675);
  expect(halfway[3]).toEqual({ ...barnsley[3], p: expect.closeTo(0.035) });
});

test.each(PUBLISHED)(
  "twenty mutations of $id change it, and leave an attractor",
  ({ system, bounds }) => {
    const random = new Random(1);
    let mutant = system;
    for (let generation = 0; generation < 20; generation++)
      mutant = mutate(mutant, bounds[3] - bounds[1], random);
    expect(mutant).not.toEqual(system);
    expect(hasAttractor(mutant)).toBe(true);
  },
);
