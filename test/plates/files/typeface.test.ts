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
