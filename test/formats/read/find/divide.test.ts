import { describe, expect, test } from "vitest";
import { roughly, SAMPLE } from "../../../support/programs.ts";
import { BARNSLEY, numbersOf } from "../../../support/tables.ts";
import { CURL, list, pair, read, summary, weights } from "../samples.ts";

describe("two systems are told apart", () => {
  const both = (print) => `${print("sample", SAMPLE)}\n${print("curl", CURL)}`;
  const totals = (table, i) => table.slice(0, i + 1).reduce((sum, row) => sum + 100 * row[6], 0);
  const branch = (row, i, table) =>
    `    ${i === table.length - 1 ? "else" : `${i ? "el" : ""}if r < ${totals(table, i) / 100}`}:\n        return ${pair(row)}`;

  test.each(
    Object.entries({
      "by their functions": both(
        (name, table) => `def ${name}(x, y):\n    r = random()\n${table.map(branch).join("\n")}`,
      ),

      "by the keys of their weights": `rules = {"sample": ${list("abcdef")}, "curl": ${list("abcdef", CURL)}}\nodds = {"curl": ${weights(CURL)}, "sample": ${weights(SAMPLE)}}`,
    }),
  )("%s", (_, program) => {
    expect(summary(read(program))).toEqual([
      ["sample", roughly(SAMPLE), []],
      ["curl", roughly(CURL), []],
    ]);
  });

  test("by the scopes of their matrices", () => {
    const print = (name, table) =>
      `def ${name}():\n    m = ${list("abcd", table)}\n    t = ${list("ef", table)}\n    w = ${weights(table)}\n`;
    expect(summary(read(print("sample", SAMPLE) + print("spleenwort", BARNSLEY)))).toEqual([
      ["sample", SAMPLE, []],
      ["spleenwort", BARNSLEY, []],
    ]);
  });

  test("by the lists that name their maps", () => {
    const print = (name, table) => {
      const names = table.map((_, i) => name + "ABCD"[i]);
      const functions = table.map((row, i) => `def ${names[i]}(x, y): return ${pair(row)}`);
      return `${functions.join("\n")}\n${name} = [${names}]`;
    };
    const other = BARNSLEY.map((row) => row.with(3, row[3] - 0.01));
    const program = `${print("tall", SAMPLE)}\n${print("low", other)}\nlow_p = ${weights(other)}\ntall_p = ${weights(SAMPLE)}`;
    expect(summary(read(program))).toEqual([
      ["tall", roughly(SAMPLE), []],
      ["low", roughly(other), []],
    ]);
  });

  test("by the preprocessor", () => {
    const rows = (table) => table.map((row) => `{${row}},`).join("\n");
    const program = `float m[][7] = {\n#if TALL\n${rows(SAMPLE)}\n#else\n${rows(CURL)}\n#endif\n};`;
    expect(read(program, ".c").map(({ rows }) => numbersOf(rows))).toEqual([SAMPLE, CURL]);
  });
});
