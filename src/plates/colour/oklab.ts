// Björn Ottosson's OKLab is a linear map of the cube roots of three cone responses. A straight line
// in one is a straight line in the other, so mixing needs only those roots.
import type { Rgb } from "./ink.ts";

const TO_CONES = [
  [0.4122214708, 0.5363325363, 0.0514459929],
  [0.2119034982, 0.6806995451, 0.1073969566],
  [0.0883024619, 0.2817188376, 0.6299787005],
];
const FROM_CONES = [
  [4.0767416621, -3.3077115913, 0.2309699292],
  [-1.2684380046, 2.6097574011, -0.3413193965],
  [-0.0041960863, -0.7034186147, 1.707614701],
];

const times = (matrix: number[][], [x, y, z]: number[]): number[] =>
  matrix.map((row) => row[0] * x + row[1] * y + row[2] * z);

const toLight = (channel: number): number =>
  channel <= 10 ? channel / 255 / 12.92 : ((channel / 255 + 0.055) / 1.055) ** 2.4;

const toChannel = (light: number): number => {
  const level = light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055;
  return Math.round(255 * Math.min(1, Math.max(0, level)));
};

export function mixInOklab(from: Rgb, to: Rgb, amount: number): Rgb {
  const [start, end] = [from, to].map((rgb) => times(TO_CONES, rgb.map(toLight)).map(Math.cbrt));
  const cones = start.map((root, i) => (root + amount * (end[i] - root)) ** 3);
  return times(FROM_CONES, cones).map(toChannel) as Rgb;
}
