import type { System } from "../ifs/affine.ts";
import type { Locale } from "../language/locale.ts";
import type { Row } from "./table.ts";

/** A plain, upright frond: easy to bend into something else. */
export const STARTER: System = [
  { a: 0, b: 0, c: 0, d: 0.15, e: 0, f: 0, p: 0.02 },
  { a: 0.86, b: -0.03, c: 0.03, d: 0.86, e: 0, f: 1.2, p: 0.82 },
  { a: 0.15, b: -0.29, c: 0.24, d: 0.18, e: 0, f: 1.1, p: 0.08 },
  { a: -0.15, b: 0.29, c: 0.24, d: 0.18, e: 0, f: 0.6, p: 0.08 },
];
const PARTS = ["stem", "starter-main", "starter-left", "starter-right"] as const;

/** The same, with the names of its parts. */
export function starterRows({ t }: Locale): Row[] {
  return STARTER.map((map, row) => ({ ...map, part: t(`part.${PARTS[row]}`) }));
}
