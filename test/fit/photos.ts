// Pictures for the fitter, made from tables so that the truth is known.
import { createCanvas } from "canvas";
import { blankField } from "../../src/fit/image/field.ts";
import { binarise } from "../../src/fit/image/threshold.ts";
import { chaosGameCover } from "../../src/fit/result/cover.ts";
import { intersectionOverUnion } from "../../src/fit/result/scores.ts";
import { conjugate, rotation } from "../../src/ifs/affine.ts";
import { frondFrom } from "../../src/ifs/frond/traits.ts";
import { attractorBounds } from "../../src/ifs/geometry/attractor-bounds.ts";
import { centreOf, sizeOf } from "../../src/ifs/geometry/bounds.ts";
import { Random } from "../../src/ifs/random.ts";
import { BARNSLEY, rowsOf } from "../support/tables.ts";

export const FERN = rowsOf(BARNSLEY);

const leaflet = { angle: 65, length: 0.36, width: 0.3, at: 0.7, mirrored: false };
export const FROND = frondFrom({
  curl: 1,
  step: 0.86,
  narrowing: 1,
  left: leaflet,
  right: leaflet,
});

export const WIDTH = 400;
export const HEIGHT = 320;
export const VIEW = [0, 0, 1, HEIGHT / WIDTH];

/** The system, turned, and laid in the middle of the picture. */
export function laid(system, degrees, size = 0.62) {
  const turned = conjugate(system, rotation(degrees));
  const bounds = attractorBounds(turned);
  const [x, y] = centreOf(bounds);
  const a = size / sizeOf(bounds);
  return conjugate(turned, { a, b: 0, c: 0, d: a, e: 0.5 - a * x, f: 0.4 - a * y });
}

export const coverIn = (system) =>
  system
    ? chaosGameCover(system, VIEW, { width: WIDTH, height: HEIGHT }, 1e6)
    : blankField(WIDTH, HEIGHT);

export const overlap = (first, second) => intersectionOverUnion(binarise(first), binarise(second));

export const plain = (colour) => (pen) => {
  pen.fillStyle = colour;
  pen.fillRect(0, 0, WIDTH, HEIGHT);
};

/** A sheet of paper on a dark table, with a label, a coin and specks. */
export function cluttered(pen) {
  plain("#30261e")(pen);
  pen.fillStyle = "#eeeade";
  pen.fillRect(22, 14, 360, 294);
  pen.fillStyle = "#222";
  for (let stroke = 0; stroke < 24; stroke++)
    pen.fillRect(316 + 7 * (stroke % 8), 270 + 10 * (stroke >> 3), 2 + (stroke % 3), 7);
  for (const [x, y, radius] of [
    [50, 45, 15],
    [350, 40, 2],
    [45, 280, 1.5],
  ]) {
    pen.beginPath();
    pen.arc(x, y, radius, 0, 7);
    pen.fill();
  }
}

export function wood(pen) {
  const random = new Random(3);
  for (let y = 0; y < HEIGHT; y += 2) {
    pen.fillStyle = `hsl(30, 50%, ${22 + 22 * random.next()}%)`;
    pen.fillRect(0, y, WIDTH, 2);
  }
}

/** The system in `colour` on `ground`. A `rough` picture has grain, a shadow and uneven light. */
export function photograph(system, { ground = plain("white"), colour = [0, 0, 0], rough = false }) {
  const pen = createCanvas(WIDTH, HEIGHT).getContext("2d");
  ground(pen);
  const { data } = pen.getImageData(0, 0, WIDTH, HEIGHT);
  const random = new Random(1);
  coverIn(system).values.forEach((cover, at) => {
    const x = (at % WIDTH) / WIDTH;
    const y = at / WIDTH / HEIGHT;
    const light = rough ? (1 - 0.35 * x) * (1 - 0.35 / (1 + Math.exp(25 * (1.1 - y - x / 2)))) : 1;
    const under = ((1 - cover) * data[4 * at + 3]) / 255;
    for (const [channel, own] of colour.entries()) {
      const mixed = (cover * own + under * data[4 * at + channel]) / (cover + under || 1);
      data[4 * at + channel] = light * mixed + (rough ? 14 * (random.next() - 0.5) : 0);
    }
    data[4 * at + 3] = 255 * (cover + under);
  });
  return { width: WIDTH, height: HEIGHT, data };
}

export function toEnd(fitting) {
  let next = fitting.next();
  while (!next.done) next = fitting.next();
  return next.value;
}
