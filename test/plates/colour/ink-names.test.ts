import { describe, expect, test } from "vitest";
import { nameOfInk, parseInk } from "../../../src/plates/colour/ink-names.ts";
import { INKS, PALETTES, RAMPS } from "../../../src/plates/colour/ink.ts";

describe("names", () => {
  test.each([...Object.keys(INKS), "#336699", "#0000ff..#ff0000", "#001122..#334455..#667788"])(
    "%s is written as it is read",
    (name) => expect(nameOfInk(JSON.parse(JSON.stringify(parseInk(name))))).toBe(name),
  );

  test.each([
    "blue..red",
    " Blue .. RED ",
    "#00f...#f00",
    "blue…red",
    "rgb(0 0 255)..hsl(0 100% 50%)",
  ])("%s runs from CSS's blue to its red", (text) =>
    expect(nameOfInk(parseInk(text))).toBe("#0000ff..#ff0000"),
  );

  test.each([
    "blue..",
    "..red",
    "blue..nope",
    "blue....red",
    "blue..transparent",
    "autumn..red",
    "constructor",
  ])("%s is refused", (text) => expect(parseInk(text)).toBeNull());

  test("autumn is a ramp, and autumn orange still the palette", () => {
    expect([parseInk("Autumn"), parseInk("autumn orange")]).toEqual([
      RAMPS.autumn,
      PALETTES.orange,
    ]);
  });
});
