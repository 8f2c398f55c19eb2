import type { Problem } from "../../formats/problem.ts";

/** Where an address was typed. */
export interface Origin {
  /** A path to a file starts from here. */
  file: string;
  /** A path to a page starts from here. */
  route: string;
  isDraft: boolean;
}

/** An address, as it was typed. */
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
