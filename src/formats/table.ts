import type { IfsMap } from "../ifs/affine.ts";
import { error, type Problem } from "./problem.ts";
import type { Provenance } from "./provenance.ts";

/** A map, and the name of the part it draws. */
export interface Row extends IfsMap {
  part?: string;
}

/** A row as it was typed, before its p column is understood. */
export interface TypedRow extends Omit<Row, "p"> {
  p?: number;
  line: number;
}

/** Where the probabilities in use came from. */
export type Weighting = "given" | "rescaled" | "running totals" | "area" | "fractint";

/** What a reader made of one table. Its rows are empty if any problem is an error. */
export interface Table {
  name?: string;
  author?: string;
  /** It is one of several that were gathered to be kept, as in a class's sheet or a list of links. */
  isSubmission?: boolean;
  /** Words that came with the table. */
  comments: string[];
  line: number;
  rows: Row[];
  rowLines: number[];
  weighting: Weighting;
  /** Absent if it could not be read. */
  provenance?: Provenance;
  problems: Problem[];
  /** The table is sound in its own terms, but is 3D or not affine. */
  foreign?: boolean;
  /** Its format draws with y downward. */
  flip?: boolean;
}

export function failedTable(...problems: Problem[]): Table {
  const line = problems[0].line;
  return { comments: [], line, rows: [], rowLines: [], weighting: "given", problems };
}

/** A table that failed for one reason. */
export function refused(line: number, message: string, fix: string): Table {
  return failedTable(error(line, message, fix));
}
