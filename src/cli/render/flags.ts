import { extname } from "node:path";
import { PAPERS, type Paper } from "../../downloads/print/papers.ts";
import type { Order } from "../../formats/order.ts";
import { quoted } from "../../formats/words.ts";
import type { Bounds } from "../../ifs/geometry/bounds.ts";
import type { Ink } from "../../plates/colour/ink.ts";
import { CommandError } from "../../site/command-error.ts";

export interface RenderFlags {
  output: string;
  name?: string;
  order?: Order;
  width?: number;
  height?: number;
  view?: Bounds;
  points?: number;
  seed?: number;
  color?: Ink;
  clear?: boolean;
  paper?: string;
  film?: string;
  frames?: number;
}

const TYPES = ["png", "jpg", "jpeg", "ppm", "webp", "pfm", "svg", "pdf", "gif"] as const;
const FILMS = ["dive", "grow"] as const;
/** Every frame plays the game from its start, so a film can afford fewer points than a picture. */
const MAX_FILM_POINTS = 1e8;

/** What the flags ask for. */
export interface Product {
  type: (typeof TYPES)[number];
  paper: Paper;
  film?: (typeof FILMS)[number];
}

export function wrongCall(message: string): CommandError {
  return new CommandError(message, 2);
}

function oneOf<Name extends string>(names: readonly Name[], flag: string, typed: string): Name {
  const name = names.find((each) => each.toLowerCase() === typed.toLowerCase());
  if (name) return name;
  const choices = `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
  throw wrongCall(`${flag} takes ${choices}, not ${quoted(typed)}.`);
}

/** Refuses flags that do not go together, before anything is read or drawn. */
export function productOf(flags: RenderFlags): Product {
  const type = TYPES.find((each) => `.${each}` === extname(flags.output).toLowerCase());
  if (!type) throw wrongCall(`The name after -o must end in one of .${TYPES.join(" .")}.`);
  const paper = oneOf(Object.keys(PAPERS) as Paper[], "--paper", flags.paper ?? "A4");
  const film = flags.film === undefined ? undefined : oneOf(FILMS, "--film", flags.film);
  const { width, height, view, points = 0, clear, frames } = flags;

  const rules: [isBroken: unknown, message: string][] = [
    [film && type !== "webp" && type !== "gif", "A film must be a .webp or .gif file."],
    [!film && type === "gif", "A .gif is a film. Add --film dive or --film grow, or use .png."],
    [!film && frames, "--frames is the length of a film. Add --film dive or --film grow."],
    [flags.paper && type !== "pdf", "--paper is the sheet of a print. End the name in .pdf."],
    [
      type === "pdf" && (width || height),
      "A .pdf takes its size from --paper. Leave out --width and --height.",
    ],
    [
      clear && (film || !["png", "webp", "svg"].includes(type)),
      `A ${film ? "film" : `.${type}`} cannot be clear. Leave out --clear, or draw a .png.`,
    ],
    [type === "svg" && points, "An outline is of the whole attractor. Leave out --points."],
    [film === "dive" && points, "A dive is drawn exactly. Leave out --points, or use --film grow."],
    [film === "dive" && view, "A dive finds its own way. Leave out --view."],
    [
      film && points > MAX_FILM_POINTS,
      `A film may grow to ${MAX_FILM_POINTS.toLocaleString("en")} points. Choose fewer.`,
    ],
  ];
  const broken = rules.find(([isBroken]) => isBroken);
  if (broken) throw wrongCall(broken[1]);
  return { type, paper, film };
}
