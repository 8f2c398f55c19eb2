import { expect, test } from "vitest";
import { Typeface } from "../../../src/plates/files/typeface.ts";

const face = await Typeface.serif();
const textOf = ({ runs }) => runs.map(({ text }) => text).join("");

test.each([
  ["The φ fern, ϕ and √2 → ∞"],
  ["Папоротник, Φτέρη, Łódź, Dương xỉ"],
  ["Fouge\u0300re", "Fougère"],
  ["🌿 Fern\u00ad\u200b\t2 🇯🇵 ©", "Fern 2 ©"],
])("%j is set with real glyphs", (typed, shown = typed) => {
  expect(face.canSet(typed)).toBe(true);
  const line = face.line(typed);
  expect(textOf(line)).toBe(shown);
  // A font's glyph 0 is its box.
  const glyphs = line.runs.flatMap(({ font, text }) => font.layout(text).glyphs);
  expect(glyphs.map(({ id }) => id)).not.toContain(0);
});

test("lines break between words, within a word only if they must, and end in an ellipsis", () => {
  expect(face.wrap("one two three four", 4, 9).map(textOf)).toEqual(["one two", "three", "four"]);
  expect(face.wrap("one two three four", 4, 2).map(textOf)).toEqual(["one two", "three…"]);
  const lines = face.wrap("m".repeat(5000), 10, 3);
  expect(lines.map(({ width }) => width > 9 && width <= 10)).toEqual([true, true, true]);
});

/** Stands in for a font with every letter. Like a real one, it turns right-to-left scripts round. */
const everyLetter = {
  unitsPerEm: 1,
  hasGlyphForCodePoint: () => true,
  layout: (text) => ({ advanceWidth: 1, direction: /[\u0590-\u06ff]/.test(text) ? "rtl" : "ltr" }),
};
const runsOf = (text) => new Typeface([everyLetter]).line(text).runs.map((run) => run.text);

test("joiners that spell a word are kept, unless its font has none", () => {
  const words = ["می\u200cروید", "ශ්\u200dරී"];
  expect(words.flatMap(runsOf)).toEqual(words);
  expect(textOf(face.line("Auf\u200clage 👩\u200d🌾"))).toBe("Auflage");
});

test("text of two directions is laid out from the left as it is seen", () => {
  // The bracket that closes comes first, turned round, and Arabic digits still run left to right.
  expect(runsOf("שרך (IFS)")).toEqual(["(", "IFS", "שרך )"]);
  expect(runsOf("صف ١٢")).toEqual(["٢١", "صف "]);
  expect(runsOf("إلى \u2068(x, y)\u2069")).toEqual(["(x, y)", "إلى "]);
});
