import { MAX_TERMS } from "../../limits.ts";
import { rounded } from "../../numbers.ts";
import { spanOf } from "./spans.ts";
import {
  isFraction,
  isNumber,
  isScalar,
  leaf,
  leavesOf,
  listOf,
  numbersOf,
  type Phrase,
  type Value,
} from "./values.ts";

type Term = [name: string, factor: number];

/** Arithmetic on lists is for a map's matrix, or a column of weights. */
const MAX_LIST = 32;

/** Whatever cannot be worked out is an unknown, named by its own text. */
export function unknown(phrase: Phrase, operands?: Value[]): Value {
  const text = phrase.text.slice(0, 80).replace(/\s+/g, "");
  return { ...leaf("polynomial", phrase, text), terms: new Map([[text, 1]]), operands };
}

function termsOf(value: Value): Term[] {
  return isNumber(value) ? [["", value.number!]] : [...(value.terms ?? unknown(value).terms!)];
}

/** The terms of a result, or null if it is no polynomial. */
function combine(operator: string, left: Value, right: Value): Term[] | null {
  const x = termsOf(left);
  const y = termsOf(right);
  if (operator === "+") return [...x, ...y];
  if (operator === "-") return [...x, ...y.map(([name, k]): Term => [name, -k])];
  if (operator === "/") {
    return right.number ? x.map(([name, k]) => [name, k / right.number!]) : null;
  }
  if (operator === "^") return [["", left.number! ** right.number!]];
  return x.flatMap(([u, j]) => y.map(([v, k]): Term => [u && v ? u + operator + v : u + v, j * k]));
}

/** What is worth looking into later. Formulas that go into more arithmetic are no longer a map. */
function operandsOf(value: Value): Value[] {
  const isPlainList = value.items?.every(({ terms, text }) => !terms || terms.has(text));
  return (value.isNamed ?? isPlainList) ? [value] : (value.operands ?? []);
}

function onScalars(operator: string, left: Value, right: Value, phrase: Phrase): Value {
  const operands = [left, right].flatMap(operandsOf).slice(0, MAX_LIST);
  const terms = new Map<string, number>();
  for (const [name, factor] of combine(operator, left, right) ?? []) {
    terms.set(name, (terms.get(name) ?? 0) + factor);
  }
  const isSound = [...terms].every(([name, k]) => name.length < 200 && Number.isFinite(k));
  if (!isSound || terms.size === 0 || terms.size > MAX_TERMS) return unknown(phrase, operands);
  if (terms.size > 1 || !terms.has("")) {
    return { ...leaf("polynomial", phrase, phrase.text), terms, operands };
  }
  // 0.01 + 0.85 is meant to be 0.86 exactly.
  const number = "+-".includes(operator) ? rounded(terms.get("")!, 15) : terms.get("")!;
  return { ...leaf("number", phrase, phrase.text, number + 0), operands };
}

/** `x(1, i)` is a cell, though it looks like the vector `c(0, 1.6)`. */
const isCell = ({ callee, items }: Value): boolean =>
  callee !== undefined && !items!.some((item) => item.items || isFraction(item.number));

const fewLeavesOf = (value: Value): Value[] => (value.size < 9 ? leavesOf(value) : []);

/** `x` and `y` for `[x, y]`, and `p[0]` and `p[1]` for `p`. */
function coordinates(point: Value): Value[] | null {
  const leaves = fewLeavesOf(point);
  if (leaves.length === 2 && leaves.every(({ terms }) => terms)) return leaves;
  if (numbersOf(point, MAX_LIST) || (point.terms?.size ?? 1) > 1) return null;
  return [0, 1].map((axis) => unknown({ ...point, text: `${unknown(point).text}[${axis}]` }));
}

export const isMatrix = (value: Value): boolean => numbersOf(value, 4)?.length === 4;

/** A 2×2 matrix times a point, on either side. */
function matrixProduct(left: Value, right: Value, phrase: Phrase): Value | null {
  if (!isMatrix(left) && !isMatrix(right)) return null;
  const cells = leavesOf(isMatrix(left) ? left : transposed(right));
  const point = coordinates(isMatrix(left) ? right : left);
  if (!point) return null;
  const term = (at: number): Value => onScalars("*", cells[at], point[at % 2], phrase);
  const rows = [0, 2].map((at) => onScalars("+", term(at), term(at + 1), phrase));
  return listOf(rows, phrase);
}

function vectorSum(operator: string, left: Value, right: Value, phrase: Phrase): Value | null {
  const [x, y] = [left, right].map(fewLeavesOf);
  if (x.length !== 2 || y.length !== 2 || ![...x, ...y].every(isScalar)) return null;
  if (isCell(left) && !numbersOf(left, 2)) return null;
  const sums = x.map((each, at) => onScalars(operator, each, y[at], phrase));
  return listOf(sums, phrase);
}

function onLists(operator: string, left: Value, right: Value, phrase: Phrase): Value | null {
  if ("+-".includes(operator)) return vectorSum(operator, left, right, phrase);
  const list = left.items ? left : right;
  const factor = left.items ? right : left;
  if (!isNumber(factor)) return "*@".includes(operator) ? matrixProduct(left, right, phrase) : null;
  if (!numbersOf(list, MAX_LIST) || isCell(list)) return null;
  if (operator !== "*" && list === right) return null;
  const scaled = (each: Value): Value =>
    each.items
      ? { ...each, items: each.items.map(scaled), isNamed: false }
      : onScalars(operator, each, factor, each);
  return { ...scaled(list), ...phrase };
}

/** Adds, subtracts, multiplies, divides or raises. `@` is the product of matrices. */
export function operate(operator: string, left: Value, right: Value, phrase: Phrase): Value {
  const list = (left.items ?? right.items) && onLists(operator, left, right, phrase);
  return list ? { ...list, operands: [left, right] } : onScalars(operator, left, right, phrase);
}

/** A list of rows, or four numbers, with rows and columns exchanged. */
export function transposed(matrix: Value): Value {
  const { items = [] } = matrix;
  const isFlat = items.length === 4 && !items[0].items;
  const rows = isFlat ? [items.slice(0, 2), items.slice(2)] : items.map((row) => row.items ?? []);
  const width = rows[0]?.length;
  if (rows.length < 2 || width < 2 || rows.some((row) => row.length !== width)) return matrix;
  const columns = rows[0].map((first, at) => {
    const cells = rows.map((row) => row[at]);
    return listOf(cells, spanOf([first, matrix]));
  });
  return { ...matrix, items: columns, size: listOf(columns, matrix).size };
}
