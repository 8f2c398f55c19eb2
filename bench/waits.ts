// How long an author waits. Given another checkout, this times both on that one's content, in turn.
import { once } from "node:events";
import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { launchBrowser } from "../test/support/launch-browser.ts";
import { checkoutsFor, commandSeconds, startCommand } from "./commands.ts";
import { printHeader, printRow, temporaryFolder } from "./measure.ts";

const ENTRY = "content/ferns/barnsley.mdx";
const PAGE = "ferns/barnsley/";
/** The main map's a, in the table and not in the prose. */
const COEFFICIENT = /(?<=^ +)0\.85\d*(?= )/m;
const ROUNDS = 3;
const SAVES = 5;
/** An author looks at a plate before changing it again. */
const LOOKING_MS = 1500;
const POLLING = { polling: 10, timeout: 120_000 };

/** Seconds for each time that a wait was measured, by its name. */
type Timings = Map<string, number[]>;

const secondsSince = (start: number): number => (performance.now() - start) / 1000;
const median = (values: number[]): number => values.toSorted((x, y) => x - y)[values.length >> 1];

/** Waits until the page's plate has loaded from some address other than `old`, and returns it. */
async function loadedPlate(page: Page, old = ""): Promise<string> {
  const source = await page.waitForFunction(
    (old) => {
      const image = document.querySelector<HTMLImageElement>(".plate img");
      return (
        image?.complete && image.naturalWidth > 0 && image.currentSrc !== old && image.currentSrc
      );
    },
    old,
    POLLING,
  );
  return String(await source.jsonValue());
}

async function timeSaves(page: Page, root: string, firstPlate: string): Promise<number[]> {
  const path = join(root, ENTRY);
  const original = readFileSync(path, "utf8");
  const seconds: number[] = [];
  let plate = firstPlate;
  for (let save = 1; save <= SAVES; save++) {
    await page.waitForTimeout(LOOKING_MS);
    const start = performance.now();
    writeFileSync(path, original.replace(COEFFICIENT, `0.84${save}`));
    plate = await loadedPlate(page, plate);
    seconds.push(secondsSince(start));
  }
  return seconds;
}

/** Starts `dev`, and gives the seconds to the first plate and, if asked, those of some saves. */
async function timeDev(
  browser: Browser,
  checkout: string,
  root: string,
  { withSaves = false } = {},
): Promise<{ first: number; saves: number[] }> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  const start = performance.now();
  const server = startCommand(checkout, root, "dev", "--port", "0");
  try {
    const [line] = await once(server.stdout, "data");
    const [home] = /http:\S+/.exec(String(line))!;
    await page.goto(home + PAGE, { waitUntil: "commit", timeout: POLLING.timeout });
    const plate = await loadedPlate(page);
    const first = secondsSince(start);
    return { first, saves: withSaves ? await timeSaves(page, root, plate) : [] };
  } finally {
    await page.close();
    server.kill();
    await once(server, "exit");
  }
}

async function timeWaits(browser: Browser, checkout: string, content: string): Promise<Timings> {
  const root = temporaryFolder();
  cpSync(content, join(root, "content"), { recursive: true });
  const check = await commandSeconds(checkout, root, "check", ENTRY);
  const coldDev = await timeDev(browser, checkout, root);
  rmSync(join(root, ".fern-gallery"), { recursive: true });
  const coldBuild = await commandSeconds(checkout, root, "build");
  appendFileSync(join(root, ENTRY), "\nOne more line.\n");
  const rebuild = await commandSeconds(checkout, root, "build");
  await timeDev(browser, checkout, root);
  const warmDev = await timeDev(browser, checkout, root, { withSaves: true });
  rmSync(root, { recursive: true });
  return new Map([
    ["`check FILE`", [check]],
    ["`dev` to the first plate, with no cache", [coldDev.first]],
    ["`dev` to the first plate, another day", [warmDev.first]],
    ["From saving a coefficient to the new plate", warmDev.saves],
    ["Build after editing one line of prose", [rebuild]],
    ["Cold build", [coldBuild]],
  ]);
}

export async function waits(other?: string): Promise<void> {
  const checkouts = checkoutsFor(other);
  const content = join(checkouts.at(-1)!, "content");
  const browser = await launchBrowser();
  const rounds = checkouts.map((): Timings[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, checkout] of checkouts.entries()) {
      rounds[i].push(await timeWaits(browser, checkout, content));
    }
  }
  await browser.close();

  printHeader("Wait", "Seconds", ...(other ? ["The other's", "Share"] : []));
  for (const wait of rounds[0][0].keys()) {
    const [ours, theirs] = rounds.map((each) => median(each.flatMap((round) => round.get(wait)!)));
    printRow(wait, ours, ...(other ? [theirs, ours / theirs] : []));
  }
}
