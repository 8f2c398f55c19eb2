import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import type { z } from "zod";
import { MAX_FRAMES, MAX_SIDE } from "../formats/limits.ts";
import { ORDER_FIX, parseOrder } from "../formats/order.ts";
import { points, seed } from "../gallery/entry/schema.ts";
import * as value from "../gallery/entry/values.ts";
import { manifest } from "../package.ts";
import { CommandError, reportingErrors } from "../site/command-error.ts";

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

/** A flag is read by the same rule as the key in an entry. */
function like<Value>(schema: z.ZodType<Value>): (typed: string) => Value {
  return (typed) => {
    const result = schema.safeParse(typed);
    if (result.success) return result.data;
    const [issue] = result.error.issues;
    throw new InvalidArgumentError(
      `It ${issue.message} ${issue.code === "custom" ? issue.params?.fix : ""}`,
    );
  };
}

function matching(pattern: RegExp, fix: string): (typed: string) => string {
  return (typed) => {
    if (!pattern.test(typed)) throw new InvalidArgumentError(fix);
    return typed;
  };
}

/** Each command is loaded when it is called, so that `check` does not wait for Astro or canvas. */
function program(root: string): Command {
  const cli = new Command("fern-gallery")
    .description(
      "Builds a gallery of Barnsley ferns and their relatives from the entries in content/.",
    )
    .version(manifest.version)
    .addHelpText("after", EXAMPLES)
    .showHelpAfterError("Add --help to see how to call it.")
    .exitOverride();
  const command = (usage: string, description: string, example: string): Command =>
    cli
      .command(usage)
      .description(description)
      .addHelpText("after", `\nExample:\n  fern-gallery ${example}`);
  const port = new Option("--port <number>", "the first port to try")
    .argParser(like(value.wholeNumber(0, 65_000)))
    .default(4321);
  const order = new Option(
    "--order <columns>",
    'the columns of a table that has no header, such as "a b e c d f p"',
  ).argParser((typed) => {
    const columns = parseOrder(typed);
    if (!columns) throw new InvalidArgumentError(ORDER_FIX);
    return columns;
  });
  const title = matching(/\S/, "A title cannot be empty.");
  const side = like(value.wholeNumber(1, MAX_SIDE));

  command(
    "build",
    "draw the plates and write the site to dist/",
    "build --site https://example.org --base /ferns/",
  )
    .option(
      "--site <url>",
      "the address that the site will have",
      (typed) => typed && like(value.webAddress)(typed),
    )
    .option(
      "--base <path>",
      "the path that it will be served under",
      matching(/^(?!.*(^|\/)\.+(\/|$))[\w./~-]*$/, "Use a path such as /ferns/."),
    )
    .action(async (flags) => (await import("../site/build/build.ts")).build(root, flags));

  command("dev", "serve the gallery, with drafts, and follow your edits", "dev --port 3000")
    .addOption(port)
    .action(async (flags) => (await import("../site/serve/dev-server.ts")).dev(root, flags.port));

  command("preview", "serve dist/ as GitHub Pages would", "preview")
    .addOption(port)
    .action(async (flags) => (await import("./preview.ts")).preview(root, flags.port));

  command(
    "init [dir]",
    "start a gallery: content/, .gitignore and the Pages workflow",
    "init",
  ).action(async (folder) => (await import("./init.ts")).init(root, folder));

  command("new", "write a working entry", 'new "Lady fern" --from barnsley')
    .argument("<title>", "the fern's title", title)
    .option("--from <fern>", "start from the table of this fern")
    .action(async (typed, flags) => (await import("./new.ts")).newEntry(root, typed, flags));

  command("import <file>", "turn the tables in a file into entries", "import fractint.ifs --all")
    .option("--name <name>", "take the system with this name")
    .addOption(new Option("--all", "take every system").conflicts("name"))
    .addOption(order)
    .action(async (file, flags) => (await import("./import.ts")).importFile(root, file, flags));

  command(
    "fit <image>",
    "turn a photograph of a frond into an entry",
    'fit frond.jpg --title "Lady fern"',
  )
    .option("--title <title>", "the fern's title, if not the file's name", title)
    .option(
      "--maps <count>",
      "how many maps to use, if the picture is made of copies of itself",
      like(value.wholeNumber(2, 8)),
    )
    .option("--seed <number>", "seed the search", like(seed))
    .option("--json", "print the table as it lies in the picture, and write nothing")
    .action(async (image, flags) => (await import("./fit.ts")).fitImage(root, image, flags));

  command(
    "check [files...]",
    "say what the files, or all of content/, hold, and what is wrong",
    "check table.csv",
  )
    .option("--json", "print JSON")
    .addOption(order)
    .action(async (files, flags) => (await import("./check.ts")).check(root, files, flags));

  command(
    "render <file>",
    "draw a picture, an outline, a print or a film",
    "render fern.ifs -o tip.png --view=2.2,9.4,2.8,10.05",
  )
    .requiredOption(
      "-o, --output <file>",
      "a .png, .webp, .jpg, .svg, .pdf, .gif, .ppm or .pfm file",
    )
    .option("--name <name>", "draw the system with this name")
    .addOption(order)
    .option("--width <pixels>", "the picture's width", side)
    .option("--height <pixels>", "the picture's height", side)
    .option("--view <xmin,ymin,xmax,ymax>", "the part of the plane to show", like(value.view))
    .option("--points <count>", "play the chaos game for this many points", like(points))
    .option("--seed <number>", "seed the chaos game", like(seed))
    .option("--color <colour>", "a palette, a ramp or a CSS colour", like(value.colour))
    .option("--clear", "leave out the paper behind a .png")
    .option("--paper <size>", "the sheet of a .pdf: A4, A3, A2, A1 or Letter")
    .option("--film <kind>", "make a .webp or .gif a film: dive or grow")
    .option("--frames <count>", "the length of a film", like(value.wholeNumber(2, MAX_FRAMES)))
    .action(async (file, flags) => (await import("./render.ts")).render(root, file, flags));
  return cli;
}

export function runCli(root: string, args: readonly string[]): Promise<void> {
  return reportingErrors(() =>
    program(root)
      .parseAsync(args, { from: "user" })
      .catch((cause) => {
        if (!(cause instanceof CommanderError)) throw cause;
        if (cause.exitCode !== 0) throw new CommandError("", 2);
      }),
  );
}
