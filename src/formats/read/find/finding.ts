import { COEFFICIENTS, type Affine } from "../../../ifs/affine.ts";
import type { Problem } from "../../problem.ts";
import type { OrderSource, WeightSource } from "../../provenance.ts";
import type { TypedRow } from "../../table.ts";
import type { Convention } from "../order/convention.ts";
import type { Program } from "../parse/program.ts";
import type { Span } from "../parse/spans.ts";
import { isFraction, isNumber, type Value } from "../parse/values.ts";

export type FoundMap = TypedRow & Span;

/** What a sheet says of one system in it. */
export interface Submission {
  name: string;
  author?: string;
}

/** Maps that a finder takes to be one system. Their probabilities may still stand elsewhere. */
export interface Finding extends Span {
  form: "typed" | "listed" | "formulas";
  maps: FoundMap[];
  problems: Problem[];
  order: OrderSource;
  /** Where p was found, if not in the maps. */
  p?: WeightSource;
  headerLine?: number;
  /** The heading above it. */
  title?: string;
  /** What the text calls it: a variable, or a key. */
  name?: string;
  /** Set if it is one name's rows in a sheet of several. */
  submission?: Submission;
  comments?: string[];
  /** No one list holds its maps, so another may stand beside them. */
  isLoose?: boolean;
  /** It may be no table at all, so it counts only where there is nothing better. */
  isWeak?: boolean;
}

/** What every finder works with. */
export interface Search {
  program: Program;
  claims: Claims;
  conventionAt: (place: Span, isTyped?: boolean) => Convention;
  divide: (finding: Finding) => Finding[];
}

/** The numbers that have a role, by their place in the text. None can be given a second. */
export class Claims {
  readonly #places = new Set<number>();
  readonly #seen = new Set<Value>();

  add(values: readonly Value[]): void {
    const pending = [...values];
    for (const value of pending) {
      if (this.#seen.has(value)) continue;
      this.#seen.add(value);
      if (isNumber(value)) this.#places.add(value.from);
      for (const each of [value.operands ?? [], value.items ?? []].flat()) pending.push(each);
    }
  }

  has(value: Value): boolean {
    return value.items?.length ? this.has(value.items[0]) : this.#places.has(value.from);
  }
}

export const isTyped = ({ form }: Finding): boolean => form === "typed";

/** Whether the maps could be a fern's, and not a list of colours, corners or sizes. */
export function isPlausible(maps: readonly Affine[]): boolean {
  const isSmall = (map: Affine): boolean =>
    COEFFICIENTS.filter((key) => Math.abs(map[key]) <= 1).length >= 4;
  const hasFraction = maps.some((map) => COEFFICIENTS.some((key) => isFraction(map[key])));
  return maps.length > 1 && hasFraction && 2 * maps.filter(isSmall).length > maps.length;
}

export const isSameMap = (x: Affine, y: Affine): boolean =>
  COEFFICIENTS.every((key) => Math.abs(x[key] - y[key]) < 1e-9);
