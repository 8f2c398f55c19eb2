import { describe, expect, test } from "vitest";
import { readTableFile } from "../../src/formats/read/file.ts";
import { readTable } from "../../src/formats/read/text.ts";
import { fixture, roughly, SAMPLE, told } from "../support/programs.ts";
import { BARNSLEY, numbersOf } from "../support/tables.ts";

const CURL = [
  [0.7, -0.3, 0.3, 0.7, 0, 0, 0.75],
  [-0.35, 0.1, 0.2, -0.45, 1, 0.5, 0.25],
];

const cellsOf = (order, table = SAMPLE) =>
  table.map((row) => [...order].map((key) => row["abcdefp".indexOf(key)]));
const list = (order, table) => JSON.stringify(cellsOf(order, table));
const typed = (order, table) =>
  cellsOf(order, table)
    .map((row) => row.join(" "))
    .join("\n");
const weights = (table) => `[${table.map((row) => row[6])}]`;
const pair = ([a, b, c, d, e, f]) => `${a}*x + ${b}*y + ${e}, ${c}*x + ${d}*y + ${f}`;

const read = (text, extension = ".py") => readTableFile(text, extension);
const summary = (tables) => tables.map((table) => [table.name, numbersOf(table.rows), told(table)]);
const expectSample = (text, extension) =>
  expect(read(text, extension).map((table) => [numbersOf(table.rows), told(table)])).toEqual([
    [roughly(SAMPLE), []],
  ]);

describe("the order of a program's rows", () => {
  const unexplained = (order) => `import plants\nplants.draw(${list(order)})`;

  test.each(["abcdefp", "acbdefp"])(
    "is asked for when they run %s and nothing shows it",
    (order) => {
      expect(summary(read(unexplained(order)))).toEqual([
        [undefined, [], ["2 error: Nothing shows the order of these numbers."]],
      ]);
      expect(numbersOf(readTableFile(unexplained(order), ".py", [...order])[0].rows)).toEqual(
        SAMPLE,
      );
      expectSample(`# ${[...order].join(" ")}\n${unexplained(order)}`);
    },
  );

  test("is assumed in an entry, with a warning", () => {
    const table = readTable(unexplained("abcdefp"));
    expect([numbersOf(table.rows), told(table)]).toEqual([
      SAMPLE,
      ["2 warning: Nothing shows the order of these numbers, so a b c d e f p was assumed."],
    ]);
  });

  test("is not asked for where b and c are equal", () => {
    const gasket = "[[0.5,0,0,0.5,0,0], [0.5,0,0,0.5,1,0], [0.5,0,0,0.5,0,1]]";
    expect(read(`plants.draw(${gasket})`).map(told)).toEqual([[]]);
  });

  test.each([
    ["a formula in a comment", "acbdefp", "# (r[0]*x + r[2]*y + r[4], r[1]*x + r[3]*y + r[5])"],
    ["scaled shifts", "pabecdf", "x, y = r[1]*x + r[2]*y + r[3]*k, r[4]*x + r[5]*y + r[6]*k"],
    ["an old x", "abecdfp", "x = r[0]*x + r[1]*y + r[2]\ny = r[3]*oldx + r[4]*y + r[5]"],
    ["unpacking", "acbdefp", "a, b, c, d, e, f, p = r\nx, y = a*x + c*y + e, b*x + d*y + f"],
    ["a matrix of names", "abecdfp", "a, b, c, d, e, f, p = r\nm = [[a, b, c], [d, e, f]]"],
  ])("is shown by %s", (_, order, use) => {
    expectSample(`rows = ${list(order)}\nr = pick(rows)\n${use}`);
  });

  test.each([
    [
      "shifts that are scaled differently",
      "x, y = r[0]*x + r[1]*y + 2*r[2], r[3]*x + r[4]*y + r[5]",
    ],
    ["a matrix with a gap in it", "m = [[r[0], r[1]], [r[3], r[4]]]"],
  ])("is not shown by %s", (_, use) => {
    expect(read(`rows = ${list("abecdfp")}\nr = pick(rows)\n${use}`)[0].rows).toEqual([]);
  });

  test("comes from the formula in each one's own function", () => {
    const program = `
def sample():
    rows = ${list("abecdfp")}
    x, y = m[0]*x + m[1]*y + m[2], m[3]*x + m[4]*y + m[5]
def curl():
    rows = ${list("acbdefp", CURL)}
    x, y = m[0]*x + m[2]*y + m[4], m[1]*x + m[3]*y + m[5]`;
    expect(summary(read(program))).toEqual([
      ["sample", SAMPLE, []],
      ["curl", CURL, []],
    ]);
  });
});

describe("in an article", () => {
  const unusual = "# Inside\n\nHere x' = ax + by + c and y' = dx + ey + f.\n\n";

  test("a formula governs its own section", () => {
    const usual = "# Outside\n\nHere x' = ax + by + e and y' = cx + dy + f.\n\n";
    const article = `${unusual}${typed("abecdfp")}\n\n${usual}${typed("abcdefp", CURL)}`;
    expect(summary(read(article, ".md"))).toEqual([
      ["Inside", SAMPLE, []],
      ["Outside", CURL, []],
    ]);
  });

  test("a formula in another section is only mentioned", () => {
    expect(summary(read(`${unusual}# Outside\n\n${typed("abcdefp")}`, ".md"))).toEqual([
      ["Outside", SAMPLE, [expect.stringMatching(/^7 warning: The formula on line 3 .* not used/)]],
    ]);
  });

  test("and so is one that would spoil a typed table", () => {
    const [table] = read(unusual.replace("# Inside", "") + typed("abcdefp"), ".txt");
    expect([numbersOf(table.rows), told(table)]).toEqual([
      SAMPLE,
      [expect.stringMatching(/^5 warning: The formula on line 3 /)],
    ]);
  });

  test("prose is not code", () => {
    const prose = "Change *x* and *y* if you like, or else *r* for a new look.";
    expectSample(`${prose}\n\n\`\`\`js\n${fixture("forms/sketch.js")}\`\`\`\n\n${prose}`, ".md");
  });

  test("a heading names a table, and not the line above the heading", () => {
    expect(read(`Last Picture\n\n## Sample\n\n${typed("abcdefp")}`, ".txt")[0].name).toBe("Sample");
  });
});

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

describe("nothing is lost in silence", () => {
  test("a system that is not understood", () => {
    const unread = CURL.map(
      ([a, b, c, d]) => `z = blend(z, ${a}, ${b}) + 1j * blend(z, ${c}, ${d})`,
    );
    expect(summary(read(`${fixture("forms/lambdas.py")}${unread.join("\n")}`))).toEqual([
      [undefined, SAMPLE, [expect.stringMatching(/^8 warning: Fractions .* not used: 0.7, 0.3/)]],
    ]);
  });

  test("a number after p", () => {
    const [table] = read(JSON.stringify(SAMPLE.map((row) => [...row, 3])), ".json");
    expect([numbersOf(table.rows), told(table)]).toEqual([
      SAMPLE,
      ["1 warning: Every row has one more number after p, which was ignored."],
    ]);
  });

  test.each(["bag = [0]*2 + [1]*80 + [2]*10 + [3]*8", "counts = [1, 40, 5, 4]", "weights = usual"])(
    "weights that are given as %s",
    (line) => {
      const [table] = read(`maps = ${list("abcdef")}\n${line}`);
      expect([table.weighting, told(table)]).toEqual([
        "area",
        [expect.stringMatching(/^1 warning: .* could not be found, so p was derived from area/)],
      ]);
    },
  );
});

describe("a die is counted as it is thrown", () => {
  const ladder = (die, limits) =>
    `${die}\n${CURL.map((row, i) => `${i ? "else" : `if (${limits})`} move(${pair(row)});`).join("\n")}`;

  test.each([
    ["long r = random(0, 100);", "r <= 74", 75 / 100],
    ["float r = random(0, 100);", "r <= 74", 74 / 100],
    ["r = rand() % 101;", "r < 75", 75 / 101],
    ["r = randint(0, 100)", "r <= 74", 75 / 101],
    ["r = np.random.randint(0, 100)", "r <= 74", 75 / 100],
    ["r = randint(1, 4)", "r <= 3", 3 / 4],
  ])("%s %s", (die, limits, p) => {
    expect(read(ladder(die, limits))[0].rows[0].p).toBeCloseTo(p, 9);
  });

  test("and afresh in each test", () => {
    const program = fixture("forms/sketch.js").replaceAll(/r < [\d.]+/g, "random() < 0.5");
    const afresh = program.replace("0.5)", "0.2)").replace("0.5)", "0.75)");
    expect(read(afresh.replace("random(1)", "1"))[0].rows.map(({ p }) => p)).toEqual(
      roughly([[0.2, 0.6, 0.1, 0.1]])[0],
    );
  });
});

const matrix = ([a, b, c, d]) => `[[${a}, ${b}], [${c}, ${d}]]`;
const NAMES = ["stem", "top", "left", "right"];
const each = (print) => SAMPLE.map((row, i) => print(row, NAMES[i])).join("\n");

test.each(
  Object.entries({
    "a line of cut points": `0 0.02 0.82 0.92 1\n${typed("abcdef")}`,
    "weights in a string": `maps = ${list("abcdef")}\nshares = "2 80 10 8"`,
    "rows in a string": `const start = \`${typed("abcdefp")}\`;`,
    "one long list": `m = [${SAMPLE.flat()}]`,
    "a first list of names": JSON.stringify([[..."pfedcba"], ...cellsOf("pfedcba")]),
    "a column that C fills with zeros": fixture("forms/columns.cs").replace(
      "{ 0, 0, 0, 0 }",
      "{0}",
    ),
    "names for the columns' places": `${fixture("forms/suffixed.c")}const int a = 0, b = 1, c = 2, d = 3, e = 4, f = 5;\nu = m[a]*x + m[b]*y + m[e];\nv = m[c]*x + m[d]*y + m[f];`,
    "fields in pairs": each(
      (row) => `mapOf(${row.map((cell, at) => `${"ABCDEFP"[at]} to ${cell}`).join(", ")}),`,
    ),
    "a method after each formula": fixture("forms/sketch.js").replaceAll(
      /= (.*\* y.*);/g,
      "= ($1).toFloat();",
    ),
    "a stem's x that is set elsewhere": `class A {\n  A() { base = 0; }\n${fixture("forms/sketch.js").replace("nx = 0", "nx = base").replaceAll(/^/gm, "  ")}}`,
    "each vector before its matrix": `${each((row, name) => `${name}V = [0, ${row[5]}]\n${name}M = ${matrix(row)}`)}\np = ${weights(SAMPLE)}`,
    "each vector after its matrix": `${each((row, name) => `${name}M = ${matrix(row)}\n${name}V = [0, ${row[5]}]`)}\np = ${weights(SAMPLE)}`,
    "a point that is a row": `A = [${each(([a, b, c, d]) => `${matrix([a, c, b, d])},`)}]\nt = ${list("ef")}\np = ${weights(SAMPLE)}\nv[i] = np.dot(v[i-1], A[k]) + t[k]`,
  }),
)("a table is read with %s", (_, text) => {
  expectSample(text, ".txt");
});
