import { extname } from "node:path";
import type { Length } from "../../downloads/outline/length.ts";
import { PAPERS, type Paper } from "../../downloads/print/papers.ts";
import type { Order } from "../../formats/order.ts";
import { quoted } from "../../formats/words.ts";
import type { Bounds } from "../../ifs/geometry/bounds.ts";
import type { Ink } from "../../plates/colour/ink.ts";
import { wrongCall } from "../../site/command-error.ts";

export interface RenderFlags {
  output: string;
  name?: string;
  order?: Order;
  width?: number;
  height?: number;
  size?: Length;
  view?: Bounds;
  points?: number;
  seed?: number;
  color?: Ink;
  clear?: boolean;
  paper?: string;
  film?: string;
  frames?: number;
}

/** The extensions that -o may end in. make-output.ts says what makes each. */
const FILE_TYPES = ["png", "jpg", "jpeg", "ppm", "webp", "pfm", "svg", "pdf", "gif"] as const;
export type FileType = (typeof FILE_TYPES)[number];
/** As the help and the errors list them. */
export const EXTENSIONS = FILE_TYPES.map((type) => `.${type}`).join(" ");
/** The types that can leave out the paper. */
export const TRANSPARENT_TYPES: readonly FileType[] = ["png", "webp", "svg"];
const FILMS = ["dive", "grow"] as const;
/** Every frame plays the game from its start, so a film can afford fewer points than an image. */
const MAX_FILM_POINTS = 1e8;

/** What the flags ask for. */
export interface OutputKind {
  type: FileType;
  paper: Paper;
  film?: (typeof FILMS)[number];
}

function oneOf<Name extends string>(names: readonly Name[], flag: string, typed: string): Name {
  const name = names.find((each) => each.toLowerCase() === typed.toLowerCase());
  if (name) return name;
  const choices = `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
  throw wrongCall(`${flag} takes ${choices}, not ${quoted(typed)}.`);
}

/** Why the flags do not go together, or null if they do. */
function conflictIn(flags: RenderFlags, { type, film }: OutputKind): string | null {
  const { width, height, size, view, points = 0, clear, paper, frames } = flags;
  if (film && type !== "webp" && type !== "gif") return "A film must be a .webp or .gif file.";
  if (!film && type === "gif") {
    return "A .gif is a film. Add --film dive or --film grow, or use .png.";
  }
  if (!film && frames) return "--frames is the length of a film. Add --film dive or --film grow.";
  if (paper && type !== "pdf") return "--paper is the sheet of a print. End the name in .pdf.";
  if (type === "pdf" && (width || height)) {
    return "A .pdf takes its size from --paper. Leave out --width and --height.";
  }
  if (size && type !== "svg") return "--size is the length of an outline. End the name in .svg.";
  if (size && (width || height)) return "--size takes the place of --width and --height. Keep one.";
  if (clear && (film || !TRANSPARENT_TYPES.includes(type))) {
    const what = film ? "film" : `.${type}`;
    return `A ${what} cannot be clear. Leave out --clear, or draw a .png.`;
  }
  if (type === "svg" && points) return "An outline is of the whole attractor. Leave out --points.";
  if (film === "dive" && points) {
    return "A dive is drawn exactly. Leave out --points, or use --film grow.";
  }
  if (film === "dive" && view) return "A dive finds its own way. Leave out --view.";
  if (film && points > MAX_FILM_POINTS) {
    return `A film may grow to ${MAX_FILM_POINTS.toLocaleString("en")} points. Choose fewer.`;
  }
  return null;
}

/** Refuses flags that do not go together, before anything is read or drawn. */
export function outputKindOf(flags: RenderFlags): OutputKind {
  const extension = extname(flags.output).toLowerCase();
  const type = FILE_TYPES.find((each) => `.${each}` === extension);
  if (!type) throw wrongCall(`The name after -o must end in one of ${EXTENSIONS}.`);
  const paper = oneOf(Object.keys(PAPERS) as Paper[], "--paper", flags.paper ?? "A4");
  const film = flags.film === undefined ? undefined : oneOf(FILMS, "--film", flags.film);
  const kind = { type, paper, film };
  const conflict = conflictIn(flags, kind);
  if (conflict) throw wrongCall(conflict);
  return kind;
}
