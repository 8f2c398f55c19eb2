// Björn Ottosson's OKLab is a linear map of the cube roots of three cone responses (LMS). A straight
// line in one is a straight line in the other, so mixing needs only those roots.
import { clamp } from "../../ifs/numbers.ts";
import type { Rgb } from "./rgb.ts";

const LINEAR_RGB_TO_LMS = [
  [0.4122214708, 0.5363325363, 0.0514459929],
  [0.2119034982, 0.6806995451, 0.1073969566],
  [0.0883024619, 0.2817188376, 0.6299787005],
];
const LMS_TO_LINEAR_RGB = [
  [4.0767416621, -3.3077115913, 0.2309699292],
  [-1.2684380046, 2.6097574011, -0.3413193965],
  [-0.0041960863, -0.7034186147, 1.707614701],
];

function multiply(matrix: number[][], [x, y, z]: number[]): number[] {
  return matrix.map((row) => row[0] * x + row[1] * y + row[2] * z);
}

/** The sRGB transfer function, from a channel of 0 to 255 to linear light of 0 to 1. */
function srgbToLinear(channel: number): number {
  const level = channel / 255;
  return channel <= 10 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4;
}

function linearToSrgb(light: number): number {
  const level = light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055;
  return Math.round(255 * clamp(level, 0, 1));
}

function lmsRootsOf(colour: Rgb): number[] {
  return multiply(LINEAR_RGB_TO_LMS, colour.map(srgbToLinear)).map(Math.cbrt);
}

export function mixInOklab(from: Rgb, to: Rgb, amount: number): Rgb {
  const start = lmsRootsOf(from);
  const end = lmsRootsOf(to);
  const lms = start.map((root, i) => (root + amount * (end[i] - root)) ** 3);
  return multiply(LMS_TO_LINEAR_RGB, lms).map(linearToSrgb) as Rgb;
}
