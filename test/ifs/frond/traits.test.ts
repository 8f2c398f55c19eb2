import fc from "fast-check";
import { expect, test } from "vitest";
import { describeFrond } from "../../../src/formats/trait-words.ts";
import { compose, conjugate, fixedPoint, IDENTITY, rotation } from "../../../src/ifs/affine.ts";
import { frondOf, frondRoles } from "../../../src/ifs/frond/frond.ts";
import { frondFrom } from "../../../src/ifs/frond/traits.ts";
import { traitsOf, withTraits } from "../../../src/ifs/index.ts";
import { ENGLISH } from "../../../src/language/shipped.ts";
import { BARNSLEY, KOCH, rowsOf, SIERPINSKI, systemOf } from "../../support/tables.ts";
import { FRONDS, SHIPPED, stemCover } from "./fronds.ts";

const barnsley = systemOf("barnsley");
const holds = (property, numRuns = 100) => fc.assert(property, { seed: 1, numRuns });
const between = (least, most) =>
  fc.integer({ min: 0, max: 1000 }).map((i) => least + (i / 1000) * (most - least));
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const near = (value) =>
  typeof value === "number"
    ? expect.closeTo(value, 6)
    : Array.isArray(value)
      ? value.map(near)
      : typeof value === "object"
        ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, near(each)]))
        : value;

const frond = fc.constantFrom(...FRONDS.map(({ rows }) => rows));
const leaflet = some({
  angle: between(15, 110),
  length: between(0.1, 0.55),
  width: between(0.05, 0.45),
  at: between(0, 1),
  mirrored: fc.boolean(),
});
const changes = some({
  curl: between(-20, 20),
  step: between(0.65, 0.93),
  narrowing: between(0.9, 1.02),
  left: leaflet,
  right: leaflet,
});
const placement = fc
  .tuple(between(-180, 180), between(-3, 3), between(-50, 50), between(-50, 50))
  .map(([degrees, power, x, y]) => {
    const scale = 10 ** power;
    return compose(
      { a: scale, b: 0, c: 0, d: scale, e: x * scale, f: y * scale },
      rotation(degrees),
    );
  });
const order = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });

test("Barnsley's traits are those that his table shows", () => {
  const degrees = (y, x) => (Math.atan2(y, x) * 180) / Math.PI;
  expect(traitsOf(barnsley)).toMatchObject(
    near({
      curl: -degrees(0.04, 0.85),
      step: Math.hypot(0.85, 0.04),
      narrowing: 1,
      left: { angle: degrees(0.26, 0.22), length: Math.hypot(0.26, 0.22), at: 1, mirrored: false },
      right: {
        angle: degrees(0.28, 0.24),
        length: Math.hypot(0.28, 0.24),
        at: 0.44 / 1.6,
        mirrored: true,
      },
    }),
  );
});

test("trees, leaves and curves are no fronds", () => {
  // The willow leaf is a frond whose leaflets have closed up.
  const others = SHIPPED.filter(({ id, tags }) => /tree|leaf/.test(tags) && id !== "willow-leaf");
  const twoStalks = rowsOf(BARNSLEY.with(3, [0, 0, 0, -0.16, 0, 1.6, 0.07]));
  const still = rowsOf(Array(4).fill([0, 0, 0, 0, 0, 0, 0.25]));
  for (const system of [...others.map(({ rows }) => rows), SIERPINSKI, KOCH, still, twoStalks, []])
    expect(traitsOf(system)).toBeNull();
  expect(() => withTraits(KOCH, { curl: 1 })).toThrow(/no frond/);
});

test.each(FRONDS)("$id is a frond, and its own traits change nothing", ({ rows }) => {
  expect(withTraits(rows, traitsOf(rows))).toEqual(rows);
});

test("traits ignore where a frond lies, its size, its turn and the order of its rows", () => {
  holds(
    fc.property(frond, placement, order, changes, (rows, place, order, change) => {
      const moved = (system) => order.map((i) => conjugate(system, place)[i]);
      expect(traitsOf(moved(rows))).toEqual(near(traitsOf(rows)));
      const linear = (system) => system.map(({ a, b, c, d }) => [a, b, c, d]);
      expect(linear(withTraits(moved(rows), change))).toEqual(
        near(linear(moved(withTraits(rows, change)))),
      );
    }),
  );
});

test("a mirror exchanges the sides and reverses the curl", () => {
  const { left, right, curl, ...rest } = traitsOf(barnsley);
  expect(traitsOf(conjugate(barnsley, { ...IDENTITY, a: -1 }))).toEqual(
    near({ ...rest, left: right, right: left, curl: -curl }),
  );
});

test("the traits asked for change, and the others, the base, the tip, p and the names do not", () => {
  holds(
    fc.property(frond, changes, (rows, change) => {
      const [own, result] = [traitsOf(rows), withTraits(rows, change)];
      const sides = {
        left: { ...own.left, ...change.left },
        right: { ...own.right, ...change.right },
      };
      expect(traitsOf(result)).toEqual(near({ ...own, ...change, ...sides }));
      const { stem, main } = frondOf(rows).rows;
      const kept = (system) => [
        fixedPoint(system[stem]),
        fixedPoint(system[main]),
        system.map(({ p }) => p),
      ];
      expect(kept(result)).toEqual(near(kept(rows)));
      expect(result.map(({ part }) => part)).toEqual(rows.map(({ part }) => part));
    }),
  );
});

test("a change can be undone, shear and all, and one leaflet's touches one row", () => {
  const there = withTraits(barnsley, { curl: 9, step: 0.7, right: { angle: 80, mirrored: false } });
  expect(withTraits(there, traitsOf(barnsley))).toEqual(near(barnsley));
  expect(withTraits(barnsley, { left: { angle: 70 } }).toSpliced(2, 1)).toEqual(
    barnsley.toSpliced(2, 1),
  );
});

test("the stem reaches the first node however the stalk is changed", () => {
  holds(
    fc.property(frond, changes, between(-20, 20), (rows, change, curl) => {
      expect(stemCover(withTraits(rows, { ...change, curl }))).toBeGreaterThan(0.99);
    }),
    60,
  );
});

test.each([{ step: 1.2 }, { step: 0 }, { curl: NaN }, { left: { width: -1 } }])(
  "%o is refused",
  (change) => {
    expect(() => withTraits(barnsley, change)).toThrow(RangeError);
  },
);

test("a frond built from Barnsley's traits gets Barnsley's stem, and can be laid anywhere", () => {
  const traits = traitsOf(barnsley);
  expect(frondFrom(traits)[0].d).toBeCloseTo(0.16, 3);
  const laid = frondFrom(traits, { base: [3, 1], tip: [-2, 4] });
  expect([fixedPoint(laid[0]), fixedPoint(laid[1]), traitsOf(laid)]).toEqual(
    near([[3, 1], [-2, 4], traits]),
  );
});

test("parts are named as their authors named them, and sides change places when flipped", () => {
  const { rows } = SHIPPED.find(({ id }) => id === "peitgen");
  const names = rows.map(({ part }) => part);
  const namesOf = (roles) => roles.map((role) => ENGLISH.t(`part.${role}`));
  expect(namesOf(frondRoles(rows))).toEqual(names);
  expect(namesOf(frondRoles(rows, true))).toEqual([0, 2, 1, 3].map((i) => names[i]));
});

test("traits are put into words", () => {
  const wordsFor = (id) => describeFrond(SHIPPED.find((fern) => fern.id === id).rows, ENGLISH);
  expect(wordsFor("barnsley")).toMatch(/leans to the right.*alternate.*50°.*35%/);
  expect(["male-fern", "culcita", "peitgen"].map(wordsFor)).toEqual(
    ["closely set", "well spaced", "widely spaced"].map((words) => expect.stringContaining(words)),
  );
  expect(wordsFor("fishbone")).toMatch(/stands straight\..*nearly opposite and closely set/);
  expect([wordsFor("meadow-grass"), wordsFor("umbel")]).toEqual([
    expect.stringContaining("stands straight"),
    null,
  ]);
  expect(wordsFor("fiddlehead")).toMatch(/coils to the right.*40° and 50°/);
});
