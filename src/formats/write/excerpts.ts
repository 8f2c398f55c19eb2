import { activeMaps } from "../../ifs/affine.ts";
import { extentOf } from "../../ifs/geometry/bounds.ts";
import { orientationOf, sizeFor, type Shot } from "../../ifs/geometry/shot.ts";
import { rounded } from "../numbers.ts";
import type { Row } from "../table.ts";
import { aligned, numbersOf } from "./rows.ts";

/** What a program needs to draw an entry. */
export interface Listing {
  title: string;
  rows: readonly Row[];
  shot: Shot;
  /** As #rrggbb. */
  colour: string;
}

export interface Excerpt {
  id: "typescript" | "numpy" | "pillow" | "turtle";
  label: string;
  language: "typescript" | "python";
  code: string;
}

/** The values that every program shares, ready to print. */
interface Parts {
  title: string;
  table: (open: string, close: string, comment: string, indent: string) => string;
  view: string;
  size: string;
  aspect: number;
  colour: string;
  /** The plotted coordinates, in terms of x and y. They differ if the plate is turned or flipped. */
  u: string;
  v: string;
}

/** Keeps a name inside its comment: no line break ends it, and it declares no Python encoding. */
const commentText = (text: string): string =>
  text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/coding(?=[:=])/g, "coding ")
    .replace(/^[@#/]+/, "");

function partsOf({ title, rows, shot, colour }: Listing): Parts {
  const maps: Row[] = activeMaps(rows);
  const [across, up] = extentOf(shot.view);
  const reach = Math.max(...shot.view.map(Math.abs));
  const digits = Math.min(17, 4 + Math.ceil(Math.log10(reach / Math.min(across, up))));
  const turn = orientationOf(shot);
  const [a, b, c, d] = [turn.a, turn.b, turn.c, turn.d].map((value) => Number(value.toFixed(9)));
  const combined = (x: number, y: number): string =>
    `(${x} * x ${y < 0 ? "-" : "+"} ${Math.abs(y)} * y)`;
  return {
    title: commentText(title),
    table: (open, close, comment, indent) => {
      const cells = maps.map((row) => [
        ...numbersOf(row).map(
          (value, at) => `${at === 0 ? open : ""}${value}${at === 6 ? close : ""},`,
        ),
        row.part ? ` ${comment} ${commentText(row.part)}` : "",
      ]);
      return aligned(cells, " ")
        .map((line) => indent + line)
        .join("\n");
    },
    view: shot.view.map((edge) => rounded(edge, digits)).join(", "),
    size: sizeFor(shot, 800).join(", "),
    aspect: rounded(1 / shot.stretch, 6),
    colour,
    u: shot.rotate ? combined(a, b) : "x",
    v: shot.rotate ? combined(c, d) : shot.flip ? "(-y)" : "y",
  };
}

const typescript = ({ title, table, view, size, colour, u, v }: Parts): string => `// ${title}
// Each row is a, b, c, d, e, f, p.
const maps: number[][] = [
${table("[", "]", "//", "  ")}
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
  const left = ((${u} - xmin) / (xmax - xmin)) * canvas.width;
  const top = ((ymax - ${v}) / (ymax - ymin)) * canvas.height;
  context.fillRect(left, top, 0.6, 0.6);
}
`;

const numpy = ({ title, table, view, aspect, colour, u, v }: Parts): string => `# ${title}
import matplotlib.pyplot as plt
import numpy as np

# Each row is a, b, c, d, e, f, p.
MAPS = np.array([
${table("[", "]", "#", "    ")}
])
XMIN, YMIN, XMAX, YMAX = ${view}

rng = np.random.default_rng()
x, y = 0.0, 0.0
points = []
for a, b, c, d, e, f, _ in rng.choice(MAPS, size=200_000, p=MAPS[:, 6]):
    x, y = a * x + b * y + e, c * x + d * y + f
    points.append((${u}, ${v}))

fig, ax = plt.subplots(figsize=(8, 8))
ax.scatter(*zip(*points), s=0.2, color="${colour}", linewidths=0)
ax.set(xlim=(XMIN, XMAX), ylim=(YMIN, YMAX), aspect=${aspect})
plt.show()
`;

const pythonConstants = ({
  table,
  view,
  size,
}: Parts): string => `# Each row is a, b, c, d, e, f, p.
MAPS = [
${table("(", ")", "#", "    ")}
]
XMIN, YMIN, XMAX, YMAX = ${view}
WIDTH, HEIGHT = ${size}`;

const pythonLoop = (points: string): string => `x, y = 0.0, 0.0
weights = [row[6] for row in MAPS]
for a, b, c, d, e, f, _ in random.choices(MAPS, weights, k=${points}):
    x, y = a * x + b * y + e, c * x + d * y + f`;

const pillow = (parts: Parts): string => `# ${parts.title}
import random

from PIL import Image, ImageDraw

${pythonConstants(parts)}

image = Image.new("RGB", (WIDTH, HEIGHT), "white")
draw = ImageDraw.Draw(image)

${pythonLoop("200_000")}
    left = (${parts.u} - XMIN) / (XMAX - XMIN) * WIDTH
    top = (YMAX - ${parts.v}) / (YMAX - YMIN) * HEIGHT
    draw.point((left, top), "${parts.colour}")

image.save("fern.png")
`;

const turtle = (parts: Parts): string => `# ${parts.title}
import random
import turtle

${pythonConstants(parts)}

turtle.setup(WIDTH, HEIGHT)
turtle.setworldcoordinates(XMIN, YMIN, XMAX, YMAX)
turtle.tracer(0)
turtle.hideturtle()
turtle.penup()

${pythonLoop("20_000")}
    turtle.goto(${parts.u}, ${parts.v})
    turtle.dot(2, "${parts.colour}")

turtle.update()
turtle.done()
`;

/** Complete programs that play the chaos game with an entry's numbers and framing. */
export function excerptsFor(listing: Listing): Excerpt[] {
  const parts = partsOf(listing);
  return [
    { id: "typescript", label: "TypeScript", language: "typescript", code: typescript(parts) },
    { id: "numpy", label: "NumPy", language: "python", code: numpy(parts) },
    { id: "pillow", label: "Pillow", language: "python", code: pillow(parts) },
    { id: "turtle", label: "Turtle", language: "python", code: turtle(parts) },
  ];
}

/** A Jupyter notebook that needs only what Colab has installed. */
export function writeNotebook(listing: Listing): string {
  // Character references keep the title from being read as Markdown, HTML or maths.
  const title = listing.title.replace(/[^\p{L}\d ]/gu, (mark) => `&#${mark.codePointAt(0)};`);
  const introduction = `# ${title}\n\nRun the cell to play the chaos game. Then change a number and run it again.`;
  const linesOf = (text: string): string[] => text.trimEnd().split(/(?<=\n)/);
  const code = { execution_count: null, outputs: [], source: linesOf(numpy(partsOf(listing))) };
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
