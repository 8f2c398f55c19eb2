import { existsSync } from "node:fs";
import { chromium } from "playwright-core";

const INSTALLED = ["/usr/bin/chromium", "/usr/bin/chromium-browser"];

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

const launch = (options) =>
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

/**
 * CHROME_PATH, else the headless shell from npm, else an installed Chrome, Edge or Chromium.
 * The shell builds no window round a page, and so does about half the work.
 */
export async function launchBrowser() {
  if (process.env.CHROME_PATH) return launch({ executablePath: process.env.CHROME_PATH });
  const candidates = [
    { channel: "chrome" },
    { channel: "msedge" },
    ...INSTALLED.filter(existsSync).map((executablePath) => ({ executablePath })),
  ];
  if (process.platform === "linux" && process.arch === "x64") {
    headlessShell ??= await unpackHeadlessShell();
    candidates.unshift(headlessShell);
  }
  for (const options of candidates) {
    const browser = await launch(options).catch(() => null);
    if (browser) return browser;
  }
  throw new Error("Install Chrome, or set CHROME_PATH.");
}
