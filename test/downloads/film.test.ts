import sharp from "sharp";
import { expect, test } from "vitest";
import { diveFilm, encodeFilm, growFilm } from "../../src/downloads/film.ts";
import { padded } from "../../src/ifs/geometry/bounds.ts";
import { cameraOf, shotOf } from "../../src/ifs/geometry/shot.ts";
import { Flight } from "../../src/ifs/navigation/flight.ts";
import { INKS } from "../../src/plates/colour/ink.ts";
import { systemOf } from "../support/tables.ts";

const SIDE = 64;

function drawingOf(id, ink) {
  const system = systemOf(id);
  const shot = shotOf(system, {});
  const drawing = { subject: { kind: "exact", system }, shot, ink };
  return { system, shot, drawing, camera: cameraOf(shot, SIDE, SIDE) };
}

/** The frames as a decoder shows them, in RGB. */
async function framesOf(file) {
  const all = await sharp(file, { animated: true }).removeAlpha().raw().toBuffer();
  const size = 3 * SIDE * SIDE;
  return Array.from({ length: all.length / size }, (_, i) =>
    all.subarray(i * size, (i + 1) * size),
  );
}

const change = (from, to) =>
  from.reduce((sum, value, i) => sum + Math.abs(value - to[i]), 0) / from.length;

/** A zoom whose ends are unlike, as they are where copies overlap. */
const unclosed = (shot) => ({
  lapCamera: (phase) => cameraOf({ ...shot, view: padded(shot.view, -0.2 * phase) }, SIDE, SIDE),
});

test.each([
  ["the viewer's lap", (shot, system) => Flight.through(system, shot)],
  ["a lap that does not close", unclosed],
])("a dive round %s changes no more where it loops than nearby", async (_, flightFor) => {
  const { system, shot, drawing, camera } = drawingOf("barnsley", INKS.autumn);
  const film = diveFilm(drawing, flightFor(shot, system), camera, 60);
  const frames = await framesOf(await encodeFilm(film, "gif", () => {}));
  expect(frames).toHaveLength(60);
  const steps = frames.map((frame, i) => change(frames.at(i - 1), frame));
  const [seam, neighbours] = [steps[0], (steps[1] + steps.at(-1)) / 2];
  // Neither a jump nor a frame shown twice.
  expect(seam / neighbours).toBeGreaterThan(0.7);
  expect(seam / neighbours).toBeLessThan(1.3);
  expect(change(frames[0], frames[30])).toBeGreaterThan(1.5 * seam);
});

test.each(["webp", "gif"])("a growing %s gains ink, rests, and repeats", async (format) => {
  const { system, drawing, camera } = drawingOf("barnsley", INKS.green);
  const film = growFilm(drawing, { system, points: 5000, seed: 1 }, camera, 3);
  const reports = [];
  const file = await encodeFilm(film, format, (done) => reports.push(done));
  expect(await sharp(file).metadata()).toMatchObject({ format, loop: 0, delay: [40, 40, 2000] });
  const inked = (await framesOf(file)).map((frame) => frame.filter((value) => value < 200).length);
  expect(inked[1]).toBeGreaterThan(inked[0]);
  expect(inked[2]).toBeGreaterThan(1.5 * inked[0]);
  expect(reports).toEqual([1, 2, 3]);
});
