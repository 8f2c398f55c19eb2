import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { expect } from "vitest";
import { readTableFile } from "../../src/formats/read/file.ts";

export const FIXTURES = new URL("../fixtures/", import.meta.url);

/** The table that every fixture holds. */
export const SAMPLE = [
  [0, 0, 0, 0.18, 0, 0, 0.02],
  [0.83, 0.05, -0.05, 0.83, 0, 1.5, 0.8],
  [0.19, -0.27, 0.24, 0.21, 0, 1.4, 0.1],
  [-0.16, 0.29, 0.25, 0.23, 0, 0.5, 0.08],
];

export const fixture = (path) => readFileSync(new URL(path, FIXTURES), "utf8");

export function readFixture(path, { change = (text) => text, order } = {}) {
  return readTableFile(change(fixture(path)), extname(path), order);
}

export const told = ({ problems }) =>
  problems.map(({ line, severity, message }) => `${line} ${severity}: ${message}`);

export const roughly = (table, digits = 9) =>
  table.map((row) => row.map((value) => expect.closeTo(value, digits)));
