// Short programs, and a notebook, that a reader can copy to draw an entry.
import { activeMaps } from "../../ifs/affine.ts";
import { extentOf, type Bounds } from "../../ifs/geometry/bounds.ts";
import { orientationOf, sizeFor, type Shot } from "../../ifs/geometry/shot.ts";
import type { Locale } from "../../language/locale.ts";
import { rounded } from "../numbers.ts";
import type { Row } from "../table.ts";
import { oneLine } from "../words.ts";
import { aligned, printedNumbers } from "./rows.ts";

/** What a program needs to draw an entry. */
export interface ExcerptSource {
  title: string;
  rows: readonly Row[];
  shot: Shot;
  /** As #rrggbb. */
  colour: string;
  /** For the comments, and the notebook's introduction. */
  locale: Locale;
}

interface Excerpt {
  id: "typescript" | "numpy" | "pillow" | "turtle";
  label: string;
  language: "typescript" | "python";
  code: string;
}

/** The values that every program shares, ready to print. */
interface Blanks {
  title: string;
  columnsNote: string;
  rows: readonly Row[];
  view: string;
  size: string;
  aspect: number;
  colour: string;
  /** The plotted coordinates, in terms of x and y. They differ if the plate is turned or flipped. */
  plotX: string;
  plotY: string;
}

/** How a language writes one row of a table. */
interface RowSyntax {
  open: string;
  close: string;
  comment: string;
  indent: string;
}

const TYPESCRIPT_ARRAY: RowSyntax = { open: "[", close: "]", comment: "//", indent: "  " };
const PYTHON_LIST: RowSyntax = { open: "[", close: "]", comment: "#", indent: "    " };
const PYTHON_TUPLE: RowSyntax = { ...PYTHON_LIST, open: "(", close: ")" };

/** The longer side of the image that a program draws, in pixels. */
const IMAGE_SIDE = 800;

/** Keeps a name harmless in a comment, where "coding: x" or "@ts-nocheck" would be a directive. */
function commentText(text: string): string {
  return oneLine(text)
    .replace(/coding(?=[:=])/g, "coding ")
    .replace(/^[@#/]+/, "");
}

/** A line for each row, such as `[0, 0, 0, 0.16, 0, 0, 0.01],  // Stem`. */
function tableCode(rows: readonly Row[], { open, close, comment, indent }: RowSyntax): string {
  const cells = rows.map((row) => {
    const list = `${open}${printedNumbers(row).join(", ")}${close},`;
    const remark = row.part ? ` ${comment} ${commentText(row.part)}` : "";
    return [...list.split(" "), remark];
  });
  const lines = aligned(cells, " ").map((line) => indent + line);
  return lines.join("\n");
}

/** A small view far from the origin needs more digits to tell its edges apart. */
function viewCode(view: Bounds): string {
  const farthestEdge = Math.max(...view.map(Math.abs));
  const shorterSide = Math.min(...extentOf(view));
  const digits = Math.min(17, 4 + Math.ceil(Math.log10(farthestEdge / shorterSide)));
  return view.map((edge) => rounded(edge, digits)).join(", ");
}

/** 0.6 and -0.8 give "(0.6 * x - 0.8 * y)". */
function linearCode(ofX: number, ofY: number): string {
  const [x, y] = [ofX, ofY].map((factor) => Number(factor.toFixed(9)));
  return `(${x} * x ${y < 0 ? "-" : "+"} ${Math.abs(y)} * y)`;
}

function plotCode(shot: Shot): Pick<Blanks, "plotX" | "plotY"> {
  if (!shot.rotate) return { plotX: "x", plotY: shot.flip ? "(-y)" : "y" };
  const { a, b, c, d } = orientationOf(shot);
  return { plotX: linearCode(a, b), plotY: linearCode(c, d) };
}

function blanksOf({ title, rows, shot, colour, locale }: ExcerptSource): Blanks {
  return {
    title: commentText(title),
    columnsNote: commentText(locale.t("code.columns")),
    rows: activeMaps(rows),
    view: viewCode(shot.view),
    size: sizeFor(shot, IMAGE_SIDE).join(", "),
    aspect: rounded(1 / shot.stretch, 6),
    colour,
    ...plotCode(shot),
  };
}

function typescript(blanks: Blanks): string {
  const { title, columnsNote, rows, view, size, colour, plotX, plotY } = blanks;
  return `// ${title}
// ${columnsNote}
const maps: number[][] = [
${tableCode(rows, TYPESCRIPT_ARRAY)}
];
const [xmin, ymin, xmax, ymax] = [${view}];

const canvas = document.createElement("canvas");
[canvas.width, canvas.height] = [${size}];
document.body.append(canvas);
const context = canvas.getContext("2d")!;
context.fillStyle = "${colour}";

let [x, y] = [0, 0];
for (let i = 0; i < 200_000; i++) {
  let chance = Math.random();
  const [a, b, c, d, e, f] = maps.find((map) => (chance -= map[6]) < 0) ?? maps[0];
  [x, y] = [a * x + b * y + e, c * x + d * y + f];
  const left = ((${plotX} - xmin) / (xmax - xmin)) * canvas.width;
  const top = ((ymax - ${plotY}) / (ymax - ymin)) * canvas.height;
  context.fillRect(left, top, 0.6, 0.6);
}
`;
}

function numpy({ title, columnsNote, rows, view, aspect, colour, plotX, plotY }: Blanks): string {
  return `# ${title}
import matplotlib.pyplot as plt
import numpy as np

# ${columnsNote}
MAPS = np.array([
${tableCode(rows, PYTHON_LIST)}
])
XMIN, YMIN, XMAX, YMAX = ${view}

rng = np.random.default_rng()
x, y = 0.0, 0.0
points = []
for a, b, c, d, e, f, _ in rng.choice(MAPS, size=200_000, p=MAPS[:, 6]):
    x, y = a * x + b * y + e, c * x + d * y + f
    points.append((${plotX}, ${plotY}))

fig, ax = plt.subplots(figsize=(8, 8))
ax.scatter(*zip(*points), s=0.2, color="${colour}", linewidths=0)
ax.set(xlim=(XMIN, XMAX), ylim=(YMIN, YMAX), aspect=${aspect})
plt.show()
`;
}

function pythonConstants({ columnsNote, rows, view, size }: Blanks): string {
  return `# ${columnsNote}
MAPS = [
${tableCode(rows, PYTHON_TUPLE)}
]
XMIN, YMIN, XMAX, YMAX = ${view}
WIDTH, HEIGHT = ${size}`;
}

function pythonLoop(points: string): string {
  return `x, y = 0.0, 0.0
weights = [row[6] for row in MAPS]
for a, b, c, d, e, f, _ in random.choices(MAPS, weights, k=${points}):
    x, y = a * x + b * y + e, c * x + d * y + f`;
}

function pillow(blanks: Blanks): string {
  return `# ${blanks.title}
import random

from PIL import Image, ImageDraw

${pythonConstants(blanks)}

image = Image.new("RGB", (WIDTH, HEIGHT), "white")
draw = ImageDraw.Draw(image)

${pythonLoop("200_000")}
    left = (${blanks.plotX} - XMIN) / (XMAX - XMIN) * WIDTH
    top = (YMAX - ${blanks.plotY}) / (YMAX - YMIN) * HEIGHT
    draw.point((left, top), "${blanks.colour}")

image.save("fern.png")
`;
}

function turtle(blanks: Blanks): string {
  return `# ${blanks.title}
import random
import turtle

${pythonConstants(blanks)}

turtle.setup(WIDTH, HEIGHT)
turtle.setworldcoordinates(XMIN, YMIN, XMAX, YMAX)
turtle.tracer(0)
turtle.hideturtle()
turtle.penup()

${pythonLoop("20_000")}
    turtle.goto(${blanks.plotX}, ${blanks.plotY})
    turtle.dot(2, "${blanks.colour}")

turtle.update()
turtle.done()
`;
}

/** Complete programs that play the chaos game with an entry's numbers and framing. */
export function excerptsFor(source: ExcerptSource): Excerpt[] {
  const blanks = blanksOf(source);
  return [
    { id: "typescript", label: "TypeScript", language: "typescript", code: typescript(blanks) },
    { id: "numpy", label: "NumPy", language: "python", code: numpy(blanks) },
    { id: "pillow", label: "Pillow", language: "python", code: pillow(blanks) },
    { id: "turtle", label: "Turtle", language: "python", code: turtle(blanks) },
  ];
}

/** Character references keep the text from being read as Markdown, HTML or maths. */
function markdownText(text: string): string {
  return text.replace(/[^\p{L}\d ]/gu, (mark) => `&#${mark.codePointAt(0)};`);
}

/** A Jupyter notebook that needs only what Colab has installed. */
export function writeNotebook(source: ExcerptSource): string {
  const { title, locale } = source;
  const introduction = `# ${markdownText(title)}\n\n${markdownText(locale.t("code.notebook"))}`;
  const linesOf = (text: string): string[] => text.trimEnd().split(/(?<=\n)/);
  const code = { execution_count: null, outputs: [], source: linesOf(numpy(blanksOf(source))) };
  const notebook = {
    nbformat: 4,
    nbformat_minor: 5,
    metadata: {
      kernelspec: { name: "python3", display_name: "Python 3", language: "python" },
      language_info: { name: "python" },
    },
    cells: [
      { id: "title", cell_type: "markdown", metadata: {}, source: linesOf(introduction) },
      { id: "fern", cell_type: "code", metadata: {}, ...code },
    ],
  };
  return `${JSON.stringify(notebook, null, 1)}\n`;
}
