import {
  conjugate,
  IDENTITY,
  normalise,
  rotation,
  type IfsMap,
  type System,
} from "../src/ifs/affine.ts";
import { Random } from "../src/ifs/random.ts";

function similarity(scale: number, degrees: number, e: number, f: number, p = 1): IfsMap {
  const { a, b, c, d } = rotation(degrees);
  return { a: scale * a, b: scale * b, c: scale * c, d: scale * d, e, f, p };
}

function scattered(count: number, scale: number): System {
  const random = new Random(count);
  return normalise(
    Array.from({ length: count }, () =>
      similarity(scale, 360 * random.next(), random.next(), random.next()),
    ),
  );
}

const SPIRAL = [similarity(0.9, 25, 0, 0, 0.9), similarity(0.2, -40, 1, 0, 0.1)];

/** Tables of the kinds that defeat a plain recursive renderer. The tests use them too. */
export const HARD_TABLES: Record<string, System> = {
  "heavy overlap": scattered(6, 0.8),
  "a ratio of 0.999": [similarity(0.999, 7, 0, 0, 0.99), similarity(0.1, 0, 1, 0, 0.01)],
  "two ratios of 0.999": [similarity(0.999, 31, 1, 0, 0.5), similarity(0.999, -17, 0, 1, 0.5)],
  "256 small maps": scattered(256, 0.05),
  "256 overlapping maps": scattered(256, 0.6),
  "a reflection that does not shrink": normalise([...SPIRAL, { ...IDENTITY, a: -1, p: 0.4 }]),
  "a map that stretches": normalise([
    { a: -0.5, b: 0.95, c: 0.1, d: 0.6, e: 0, f: 1, p: 1 },
    similarity(0.5, -25, 0.5, 0),
  ]),
  "an unbounded attractor": normalise([
    { ...IDENTITY, a: 1.15, d: 0.2, p: 0.6 },
    similarity(0.45, 20, 1, 1),
    similarity(0.45, -20, -1, -1),
  ]),
  "coordinates times 10⁹": conjugate(SPIRAL, similarity(1e9, 0, 0, 0)),
  "coordinates times 10⁻⁹": conjugate(SPIRAL, similarity(1e-9, 0, 0, 0)),
};
