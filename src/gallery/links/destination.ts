import type { Problem } from "../../formats/problem.ts";

/** An address in prose, as it was typed. */
export interface TypedAddress {
  /** A "link" is that of an <a>, a "picture" that of an <img>, and "media" is any other. */
  kind: "link" | "picture" | "media";
  target: string;
  line: number;
}

/** Where a typed address leads on the published site. */
export interface Destination {
  /** Undefined if the typed address stands. Null if it is dropped, and only its words are shown. */
  address?: string | null;
  /** A file in the project that must be published at the address. */
  file?: string;
  isPicture?: boolean;
  problem?: Problem;
}
