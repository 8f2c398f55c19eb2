import { expect, test } from "vitest";
import { findFrond, finish, fitFrond, fitPicture, nameParts } from "../../src/fit/index.ts";
import { apply } from "../../src/ifs/affine.ts";
import { frondOf } from "../../src/ifs/frond/frond.ts";
import { traitsOf } from "../../src/ifs/frond/traits.ts";
import { sum } from "../../src/ifs/numbers.ts";
import { ENGLISH } from "../../src/language/shipped.ts";
import { cluttered, coverIn, FERN, laid, overlap, photograph, plain, toEnd } from "./photos.ts";

const near = (value, margin) => expect.toSatisfy((found) => Math.abs(found - value) <= margin);
const fern = laid(FERN, 140);
const specimen = findFrond(
  photograph(fern, { ground: cluttered, colour: [50, 90, 45], rough: true }),
);

test("recovers Barnsley's traits from a rough photograph, as a tidy upright table", () => {
  const { maps, upright, toUpright, likeness } = toEnd(fitFrond(specimen));
  expect(overlap(coverIn(maps), coverIn(fern))).toBeGreaterThan(0.85);
  expect(likeness.verdict).toBe("close");
  expect(traitsOf(upright)).toMatchObject({
    step: near(0.851, 0.005),
    curl: near(-2.7, 0.3),
    left: { angle: near(50, 3), mirrored: false },
    right: { angle: near(49, 3), mirrored: true },
  });
  expect(nameParts(upright, ENGLISH)[0]).toMatchObject({
    a: 0,
    b: 0,
    c: 0,
    e: 0,
    f: 0,
    part: "Stem",
  });
  expect(sum(upright.map(({ p }) => p))).toBeCloseTo(1, 12);
  expect(JSON.stringify(upright)).not.toMatch(/\.\d{6}/);
  expect(apply(toUpright, frondOf(maps).base)).toEqual([near(0, 1e-9), near(0, 1e-9)]);
});

test("keeps to the ends that it is given, even wrong ones, and is a frond when stopped", () => {
  const ends = { base: specimen.tip, tip: specimen.base };
  const { maps } = finish(specimen, fitFrond(specimen, { ends }).next().value.maps);
  const { base, tip } = frondOf(maps);
  expect([...base, ...tip]).toEqual([...ends.base, ...ends.tip].map((value) => near(value, 0.01)));
});

test("recovers a tree of three maps, and stands it on its trunk", () => {
  const tree = laid(
    [
      { a: 0.06, b: 0, c: 0, d: 0.45, e: 0, f: 0, p: 0.1 },
      { a: 0.56, b: -0.33, c: 0.33, d: 0.56, e: 0, f: 1, p: 0.45 },
      { a: 0.52, b: 0.38, c: -0.38, d: 0.52, e: 0, f: 0.9, p: 0.45 },
    ],
    250,
  );
  const { maps, upright } = toEnd(fitPicture(findFrond(photograph(tree, {})), { maps: 3 }));
  expect(overlap(coverIn(maps), coverIn(tree))).toBeGreaterThan(0.8);
  expect(
    nameParts(upright, ENGLISH)
      .map(({ part }) => part)
      .sort(),
  ).toEqual(["Left copy", "Right copy", "Stalk"]);
  expect(upright[0]).toMatchObject({ b: near(0, 0.05), d: near(0.45, 0.05) });
});

function writing(pen) {
  plain("white")(pen);
  pen.fillStyle = "black";
  for (let letter = 0; letter < 600; letter++)
    if (letter % 7)
      pen.fillRect(60 + 7 * (letter % 40), 50 + 14 * Math.floor(letter / 40), 2 + (letter % 3), 8);
}

function face(pen) {
  plain("#dde")(pen);
  const ovals = [
    ["#321", 200, 140, 95, 115],
    ["#eb9", 200, 180, 75, 105],
    ["#222", 170, 160, 13, 7],
    ["#222", 230, 160, 13, 7],
    ["#933", 200, 235, 30, 9],
  ];
  for (const [colour, x, y, across, down] of ovals) {
    pen.fillStyle = colour;
    pen.beginPath();
    pen.ellipse(x, y, across, down, 0, 0, 7);
    pen.fill();
  }
}

test.each([writing, face])("is never confident of a fern in %o", (ground) => {
  const found = findFrond(photograph(null, { ground }));
  expect(found ? toEnd(fitFrond(found)).likeness.verdict : "none").toMatch(/poor|none/);
});
