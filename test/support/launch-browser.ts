import { existsSync } from "node:fs";
import { chromium, type LaunchOptions } from "playwright-core";

const installed = (...paths: string[]) =>
  paths.filter(existsSync).map((executablePath) => ({ executablePath }));

/** The headless shell is first because it builds no window round a page, which halves its work. */
const BROWSERS = [
  ...installed("/usr/bin/chromium-headless-shell"),
  { channel: "chrome" },
  { channel: "msedge" },
  ...installed("/usr/bin/chromium", "/usr/bin/chromium-browser"),
];

/** This list replaces Playwright's own. */
const DISABLED_FEATURES = [
  // Each of these starts a renderer that no test uses, for every page that a test opens.
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "SpareRendererForSitePerProcess",
  // Playwright disables these too: they change how pages load and close, or call other sites.
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "PaintHolding",
  "TcpPortRandomizationWin",
  "AimEnabled",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PreconnectToSearch",
  "msForceBrowserSignIn",
];

const launch = (options: LaunchOptions) =>
  chromium.launch({ ...options, args: [`--disable-features=${DISABLED_FEATURES}`] });

/** The package points the environment at its own libraries and fonts, which only it should get. */
async function unpackHeadlessShell() {
  const original = process.env;
  // This makes the package unpack the shared libraries that a bare system lacks.
  const env = { ...original, AWS_EXECUTION_ENV: "AWS_Lambda_nodejs24.x" };
  process.env = env;
  try {
    const { default: shell } = await import("@sparticuz/chromium");
    return { executablePath: await shell.executablePath(), env };
  } finally {
    process.env = original;
  }
}

let headlessShell;

/** CHROME_PATH, else an installed browser. A Linux machine that has none gets one from npm. */
export async function launchBrowser() {
  if (process.env.CHROME_PATH) return launch({ executablePath: process.env.CHROME_PATH });
  for (const options of BROWSERS) {
    const browser = await launch(options).catch(() => null);
    if (browser) return browser;
  }
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("Install Chrome, or set CHROME_PATH.");
  }
  headlessShell ??= await unpackHeadlessShell();
  return launch(headlessShell);
}
