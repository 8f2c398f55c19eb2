// Small texts for the reader, and short forms of what it makes of them.
import { expect } from "vitest";
import { readTableFile } from "../../../src/formats/read/file.ts";
import { roughly, SAMPLE, told } from "../../support/programs.ts";
import { numbersOf } from "../../support/tables.ts";

export const CURL = [
  [0.7, -0.3, 0.3, 0.7, 0, 0, 0.75],
  [-0.35, 0.1, 0.2, -0.45, 1, 0.5, 0.25],
];

export const cellsOf = (order, table = SAMPLE) =>
  table.map((row) => [...order].map((key) => row["abcdefp".indexOf(key)]));

export const list = (order, table) => JSON.stringify(cellsOf(order, table));

export const typed = (order, table) =>
  cellsOf(order, table)
    .map((row) => row.join(" "))
    .join("\n");

export const weights = (table) => `[${table.map((row) => row[6])}]`;

export const pair = ([a, b, c, d, e, f]) => `${a}*x + ${b}*y + ${e}, ${c}*x + ${d}*y + ${f}`;

export const read = (text, extension = ".py") => readTableFile(text, extension);

export const summary = (tables) =>
  tables.map((table) => [table.name, numbersOf(table.rows), told(table)]);

export const expectSample = (text, extension) =>
  expect(read(text, extension).map((table) => [numbersOf(table.rows), told(table)])).toEqual([
    [roughly(SAMPLE), []],
  ]);

/** The name of each table in a file, with its count of rows or else its first problem. */
export const readSummary = (text, extension) =>
  readTableFile(text, extension).map(({ name, rows, problems }) => [
    name,
    rows.length || problems[0].message,
  ]);
