// The commands and their flags. What each one does is in commands/, or for a site, in ../site/.
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import type { z } from "zod";
import { LENGTH_RANGE_MM, parseLength, type Length } from "../downloads/outline/length.ts";
import { MAX_FRAMES, MAX_SIDE } from "../formats/limits.ts";
import { ORDER_FIX, parseOrder } from "../formats/order.ts";
import { points, seed } from "../gallery/front-matter/schema.ts";
import * as value from "../gallery/front-matter/value-types.ts";
import { manifest } from "../package.ts";
import { reportingErrors, wrongCall } from "../site/command-error.ts";
import { EXTENSIONS } from "./render/flags.ts";

const EXAMPLES = `
Examples:
  fern-gallery init
  fern-gallery new "Lady fern"
  fern-gallery import fractint.ifs --name dragon
  fern-gallery fit frond.jpg --title "Male fern"
  fern-gallery dev
  fern-gallery check --json
  fern-gallery render content/ferns/lady-fern.mdx -o lady-fern.png --height 3000
  fern-gallery render content/ferns/lady-fern.mdx -o lady-fern.pdf --paper A2
  fern-gallery build --site https://example.org --base /ferns/

Exit codes: 0 for success, 1 for a problem in the input, 2 for a wrong call.`;

/** "/ferns/" or "a/b", but no path with a "." or ".." among its steps. */
const BASE_PATH = /^(?!.*(^|\/)\.+(\/|$))[\w./~-]*$/;

/** Turns what was typed for a flag or an argument into its value, or refuses it. */
type Parser<Value> = (typed: string) => Value;

/** Reads a flag by the same rule as the key in an entry. */
function bySchema<Value>(schema: z.ZodType<Value>): Parser<Value> {
  return (typed) => {
    const result = schema.safeParse(typed);
    if (result.success) return result.data;
    const [issue] = result.error.issues;
    const fix = issue.code === "custom" ? issue.params?.fix : "";
    throw new InvalidArgumentError(`It ${issue.message} ${fix}`);
  };
}

function byPattern(pattern: RegExp, fix: string): Parser<string> {
  return (typed) => {
    if (!pattern.test(typed)) throw new InvalidArgumentError(fix);
    return typed;
  };
}

function wholeNumber(least: number, most: number): Parser<number> {
  return bySchema(value.wholeNumber(least, most));
}

const parseTitle = byPattern(/\S/, "A title cannot be empty.");
const parseBase = byPattern(BASE_PATH, "Use a path such as /ferns/.");
const parseSide = wholeNumber(1, MAX_SIDE);
/** An empty address counts as none. */
const parseSite: Parser<string> = (typed) => typed && bySchema(value.webAddress)(typed);

function parseSize(typed: string): Length {
  const length = parseLength(typed);
  if (length) return length;
  const [min, max] = LENGTH_RANGE_MM;
  throw new InvalidArgumentError(`Give a length in mm, cm or in, from ${min}mm to ${max}mm.`);
}

function portOption(): Option {
  return new Option("--port <number>", "the first port to try")
    .argParser(wholeNumber(0, 65_000))
    .default(4321);
}

function orderOption(): Option {
  const description = 'the columns of a table that has no header, such as "a b e c d f p"';
  return new Option("--order <columns>", description).argParser((typed) => {
    const order = parseOrder(typed);
    if (!order) throw new InvalidArgumentError(ORDER_FIX);
    return order;
  });
}

/** Each command is loaded when it is called, so that `check` does not wait for Astro or canvas. */
function createProgram(root: string): Command {
  const program = new Command("fern-gallery")
    .description(
      "Builds a gallery of Barnsley ferns and their relatives from the entries in content/.",
    )
    .version(manifest.version)
    .addHelpText("after", EXAMPLES)
    .showHelpAfterError("Add --help to see how to call it.")
    .exitOverride();
  const command = (usage: string, description: string, example: string): Command =>
    program
      .command(usage)
      .description(description)
      .addHelpText("after", `\nExample:\n  fern-gallery ${example}`);

  command(
    "build",
    "draw the plates and write the site to dist/",
    "build --site https://example.org --base /ferns/",
  )
    .option("--site <url>", "the address that the site will have", parseSite)
    .option("--base <path>", "the path that it will be served under", parseBase)
    .action(async (flags) => {
      const { build } = await import("../site/build/build.ts");
      await build(root, flags);
    });

  command("dev", "serve the gallery, with drafts, and follow your edits", "dev --port 3000")
    .addOption(portOption())
    .action(async (flags) => {
      const { dev } = await import("../site/serve/dev.ts");
      await dev(root, flags.port);
    });

  command("preview", "serve dist/ as GitHub Pages would", "preview")
    .addOption(portOption())
    .action(async (flags) => {
      const { preview } = await import("./commands/preview.ts");
      await preview(root, flags.port);
    });

  command(
    "init [dir]",
    "start a gallery: content/, .gitignore and the Pages workflow",
    "init",
  ).action(async (folder) => {
    const { init } = await import("./commands/init.ts");
    init(root, folder);
  });

  command("new", "write a working entry", 'new "Lady fern" --from barnsley')
    .argument("<title>", "the fern's title", parseTitle)
    .option("--from <fern>", "start from the table of this fern")
    .action(async (title, flags) => {
      const { newEntry } = await import("./commands/new.ts");
      newEntry(root, title, flags);
    });

  command(
    "import <file|link...>",
    "add tables, entries and playground links to the gallery",
    "import class.csv handed-in/*",
  )
    .option("--name <name>", "take the system with this name")
    .addOption(new Option("--all", "take every system").conflicts("name"))
    .addOption(orderOption())
    .action(async (inputs, flags) => {
      const { importAll } = await import("./commands/import.ts");
      importAll(root, inputs, flags);
    });

  command(
    "fit <image>",
    "turn a photograph of a frond into an entry",
    'fit frond.jpg --title "Lady fern"',
  )
    .option("--title <title>", "the fern's title, if not the file's name", parseTitle)
    .option(
      "--maps <count>",
      "how many maps to use, if the picture is made of copies of itself",
      wholeNumber(2, 8),
    )
    .option("--seed <number>", "seed the search", bySchema(seed))
    .option("--json", "print the table as it lies in the picture, and write nothing")
    .action(async (image, flags) => {
      const { fitImage } = await import("./commands/fit.ts");
      await fitImage(root, image, flags);
    });

  command(
    "check [files...]",
    "say what the files, or all of content/, hold, and what is wrong",
    "check table.csv",
  )
    .option("--json", "print JSON")
    .addOption(orderOption())
    .action(async (files, flags) => {
      const { check } = await import("./commands/check.ts");
      await check(root, files, flags);
    });

  command(
    "render <file>",
    "draw a picture, an outline, a print or a film",
    "render fern.ifs -o tip.png --view=2.2,9.4,2.8,10.05",
  )
    .requiredOption("-o, --output <file>", `a name that ends in one of ${EXTENSIONS}`)
    .option("--name <name>", "draw the system with this name")
    .addOption(orderOption())
    .option("--width <pixels>", "the picture's width", parseSide)
    .option("--height <pixels>", "the picture's height", parseSide)
    .option("--size <length>", "the longer side of an .svg to cut, such as 300mm", parseSize)
    .option("--view <xmin,ymin,xmax,ymax>", "the part of the plane to show", bySchema(value.view))
    .option("--points <count>", "play the chaos game for this many points", bySchema(points))
    .option("--seed <number>", "seed the chaos game", bySchema(seed))
    .option("--color <colour>", "a palette, a ramp or a CSS colour", bySchema(value.colour))
    .option("--clear", "leave out the paper behind a .png")
    .option("--paper <size>", "the sheet of a .pdf: A4, A3, A2, A1 or Letter")
    .option("--film <kind>", "make a .webp or .gif a film: dive or grow")
    .option("--frames <count>", "the length of a film", wholeNumber(2, MAX_FRAMES))
    .action(async (file, flags) => {
      const { render } = await import("./commands/render.ts");
      await render(root, file, flags);
    });
  return program;
}

export function runCli(root: string, args: readonly string[]): Promise<void> {
  return reportingErrors(async () => {
    try {
      await createProgram(root).parseAsync(args, { from: "user" });
    } catch (cause) {
      if (!(cause instanceof CommanderError)) throw cause;
      // Commander has printed its message. It throws after --help and --version too, with 0.
      if (cause.exitCode !== 0) throw wrongCall("");
    }
  });
}
