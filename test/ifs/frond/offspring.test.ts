import { expect, test } from "vitest";
import { apply, distance, normalise } from "../../../src/ifs/affine.ts";
import { diverseOffspring } from "../../../src/ifs/frond/diverse-offspring.ts";
import { suggestNewMap } from "../../../src/ifs/frond/new-map.ts";
import { centreOf, sizeOf } from "../../../src/ifs/geometry/bounds.ts";
import { framingOf } from "../../../src/ifs/geometry/framing.ts";
import { gapAround, sampleOf } from "../../../src/ifs/geometry/sample.ts";
import { hasAttractor, offspring, traitsOf } from "../../../src/ifs/index.ts";
import { sum } from "../../../src/ifs/numbers.ts";
import { KOCH, rowsOf, SIERPINSKI, systemOf } from "../../support/tables.ts";
import { areaOf, FRONDS, SHIPPED, stemCover } from "./fronds.ts";

const barnsley = systemOf("barnsley");
const largestChange = (one, other) =>
  Math.max(
    ...one.flatMap((map, i) => [..."abcd"].map((key) => Math.abs(map[key] - other[i][key]))),
  );

test.each(FRONDS)("ten generations from $id are fronds with whole stems and no fog", ({ rows }) => {
  let parent = rows;
  for (let seed = 0; seed < 10; seed++) {
    const child = offspring(parent, seed);
    expect(traitsOf(child)).not.toBeNull();
    expect(areaOf(child)).toBeLessThan(1);
    expect(largestChange(child, parent)).toBeGreaterThan(0.015);
    expect(sum(child.map(({ p }) => p))).toBeCloseTo(1, 9);
    if (seed % 3 === 0) expect(stemCover(child)).toSatisfy((cover) => cover > 0.99 && cover < 1.1);
    parent = child;
  }
});

test("other systems have near offspring too, which are no denser", () => {
  const others = SHIPPED.map(({ rows }) => rows).filter((rows) => !traitsOf(rows));
  for (const system of [...others, SIERPINSKI, KOCH, rowsOf([[0.5, 0, 0, 0.5, 1, 1, 1]])]) {
    const child = offspring(system, 7);
    expect(hasAttractor(child)).toBe(true);
    expect(largestChange(child, system)).toSatisfy((change) => change > 0.005 && change < 0.3);
    expect(areaOf(child)).toBeCloseTo(areaOf(system), 1);
  }
});

test("the seed alone decides the child, and a litter has no twins", () => {
  expect(offspring(barnsley, 3)).toEqual(offspring(barnsley, 3));
  const litter = diverseOffspring(barnsley, 6, 1);
  const pairs = litter.flatMap((one, i) =>
    litter.slice(i + 1).map((other) => largestChange(one, other)),
  );
  expect([pairs.length, Math.min(...pairs) > 0.03]).toEqual([15, true]);
});

test.each([
  ["a fern", barnsley],
  ["a triangle", SIERPINSKI],
])("maps added to %s join it, each in a place of its own", (_, start) => {
  let system = start;
  for (let added = 0; added < 3; added++) {
    const { subject } = framingOf(system);
    const [middle, size] = [centreOf(subject), sizeOf(subject)];
    const graft = suggestNewMap(system);
    const gaps = system.map((map) => distance(apply(map, middle), apply(graft, middle)));
    expect(Math.min(...gaps) / size).toBeGreaterThan(0.05);
    system = normalise([...system, { ...graft, p: 0.05 }]);
    const points = sampleOf(system, 500);
    expect(gapAround(system, system.length - 1, points, points) / size).toBeLessThan(0.03);
  }
});
