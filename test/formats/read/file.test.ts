import { expect, test } from "vitest";
import { readTableFile } from "../../../src/formats/read/file.ts";
import { fixture, readFixture, SAMPLE } from "../../support/programs.ts";
import { BARNSLEY, BARNSLEY_TEXT, numbersOf } from "../../support/tables.ts";
import { readSummary } from "./samples.ts";

test("Markdown tables are named by their headings", () => {
  const table = `| a | b | c | d | e | f | p |\n|-|-|-|-|-|-|-|\n${BARNSLEY.map((row) => `| ${row.join(" | ")} |`).join("\n")}`;
  expect(
    readSummary(
      `# Notes\n\n## First\n\nFrom 1988, page 87.\n\n${table}\n\n## Second\n\n${table.replace("0.16", "0.2")}`,
      ".md",
    ),
  ).toEqual([
    ["First", 4],
    ["Second", 4],
  ]);
});

test("a header goes on holding for the tables below it", () => {
  const rows = BARNSLEY.map((row) => row.toReversed()).join("\n");
  const tables = readTableFile(`p,f,e,d,c,b,a\n${rows}\nAgain\n${rows}`, ".csv");
  expect(tables.map((table) => numbersOf(table.rows))).toEqual([BARNSLEY, BARNSLEY]);
});

test("an IFStile file is refused by name", () => {
  expect(readSummary("@G\n$dim=2\nA=(h0|h1)*A", ".aifs")).toEqual([
    [undefined, expect.stringContaining("IFStile")],
  ]);
});

test("an article gives one system for each distinct table, named by its heading", () => {
  const sections = [
    `# Ferns\n\n## Sample\n\nwhere the coefficients are\n\n${fixture("forms/maths-cells.md")}`,
    `${fixture("forms/matrices.tex")}\n\n\`\`\`python\n${fixture("forms/if-elif.py")}\`\`\``,
    `## Spleenwort\n\n${BARNSLEY_TEXT}`,
  ];
  const tables = readTableFile(sections.join("\n\n"), ".md");
  expect(tables.map(({ name, rows }) => [name, numbersOf(rows)])).toEqual([
    ["Sample", SAMPLE],
    ["Spleenwort", BARNSLEY],
  ]);
  expect(readFixture("programs/article.txt")[0].name).toBe("Growing a fern");
});

test("a program's tables are named by their variables, and each gets its own weights", () => {
  const python = (name, table) =>
    `${name} = ${JSON.stringify(table.map((row) => row.slice(0, 6)))}\n${name}_p = [${table.map((row) => row[6])}]\n`;
  const tables = readTableFile(python("sample", SAMPLE) + python("spleenwort", BARNSLEY), ".py");
  expect(tables.map(({ name, rows }) => [name, numbersOf(rows)])).toEqual([
    ["sample", SAMPLE],
    ["spleenwort", BARNSLEY],
  ]);
});
