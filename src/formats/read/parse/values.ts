import { parseNumber } from "../../numbers.ts";
import { spanOf, type Span } from "./spans.ts";

/** A word, number or mark. */
export interface Token extends Span {
  kind: "number" | "name" | "text" | "mark" | "comment";
  /** In one spelling, whatever the language: `<=` for `.le.`, and `if` for `elif`. */
  text: string;
  number?: number;
  /** Whether white space comes before it. */
  gap: boolean;
}

/** A span, and how it was typed. */
export type Phrase = Span & { text: string };

/** What an expression comes to. A block of statements is a list, with marks among its items. */
export interface Value extends Phrase {
  kind: "number" | "polynomial" | "list" | "text" | "mark";
  /** What it is assigned to, or its field's name. */
  key?: string;
  number?: number;
  /** `0.85*x + k*y + 1` has "x" → 0.85, "k*y" → 1 and "" → 1. */
  terms?: ReadonlyMap<string, number>;
  items?: Value[];
  /** What a list is the arguments of. */
  callee?: string;
  /** The values that it was worked out from. */
  operands?: Value[];
  /** It is a constant's name, and the numbers stand elsewhere. */
  isNamed?: boolean;
  /** How many values it holds, at any depth, counting itself. */
  size: number;
}

export function leaf(kind: Value["kind"], span: Span, text: string, number?: number): Value {
  return { kind, from: span.from, to: span.to, line: span.line, text, number, size: 1 };
}

export const zeroAt = (span: Span): Value => leaf("number", span, "0", 0);

/** A typed cell: a number if it reads as one, and otherwise text. */
export function cellOf(span: Span, text: string, digits = text): Value {
  const number = parseNumber(digits) ?? undefined;
  return leaf(number === undefined ? "text" : "number", span, text, number);
}

export function listOf(items: Value[], span: Span & { text?: string } = spanOf(items)): Value {
  const size = items.reduce((total, item) => total + item.size, 1);
  return { ...leaf("list", span, span.text ?? ""), items, size };
}

/** The first few words or numbers of a string. */
export function cellsIn(span: Span, text: string): Value[] {
  const cells = text.trim().split(/\s*[,;]\s+|\s+|,(?=.*\.)/, 20);
  return cells.map((cell) => cellOf(span, cell));
}

/** A string. One that holds only numbers, such as "3 79 11 7", is a list of them. */
export function stringOf(span: Span, text: string): Value {
  const items = cellsIn(span, text);
  return items.length > 2 && items.every(isNumber) ? listOf(items, span) : leaf("text", span, text);
}

/** Cells as rows of `width`. */
export function intoRows(cells: readonly Value[], width: number): Value[] {
  const length = Math.ceil(cells.length / width);
  return Array.from({ length }, (_, i) => listOf(cells.slice(i * width, (i + 1) * width)));
}

export const isNumber = ({ kind }: Value | Token): boolean => kind === "number";
export const isScalar = (value: Value): boolean => isNumber(value) || value.kind === "polynomial";
export const isFraction = (number = 0): boolean => number % 1 !== 0;

/** The unknowns and products in some polynomials. */
export function namesIn(...values: Value[]): string[] {
  return [...new Set(values.flatMap(({ terms }) => [...(terms?.keys() ?? [])]))].filter(Boolean);
}

/** The text of a mark or a keyword, and "" for anything else. */
export const markOf = (each?: Value | Token): string => (each?.kind === "mark" ? each.text : "");

/** Whether it is one unknown and nothing more. */
export const isUnknown = ({ terms, text }: Value): boolean =>
  terms?.size === 1 && terms.get(text) === 1;

/** The items of a list and of the lists in it, or the value itself. */
export const leavesOf = (value: Value): Value[] => value.items?.flatMap(leavesOf) ?? [value];

/** Its numbers, or null if it holds anything else, or more than `most`. */
export function numbersOf(value: Value, most: number): number[] | null {
  if (value.size > 3 * most) return null;
  const numbers = leavesOf(value).map(({ number }) => number);
  return numbers.length <= most && numbers.every((each) => each !== undefined) ? numbers : null;
}

/** The values that were typed inside this one. */
export function childrenOf({ isNamed, items, operands }: Value): Value[] {
  return isNamed ? [] : (items ?? operands ?? []);
}

/** Every value that was typed, each list before its items. */
export function descendantsOf(root: Value, found: Value[] = []): Value[] {
  found.push(root);
  for (const child of childrenOf(root)) descendantsOf(child, found);
  return found;
}
