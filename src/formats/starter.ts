import type { Row } from "./table.ts";

/** A plain, upright frond: easy to bend into something else. */
export const STARTER: Row[] = [
  { a: 0, b: 0, c: 0, d: 0.15, e: 0, f: 0, p: 0.02, part: "Stem" },
  { a: 0.86, b: -0.03, c: 0.03, d: 0.86, e: 0, f: 1.2, p: 0.82, part: "The rest of the frond" },
  { a: 0.15, b: -0.29, c: 0.24, d: 0.18, e: 0, f: 1.1, p: 0.08, part: "Lowest left leaflet" },
  { a: -0.15, b: 0.29, c: 0.24, d: 0.18, e: 0, f: 0.6, p: 0.08, part: "Lowest right leaflet" },
];
