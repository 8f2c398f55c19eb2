import { existsSync } from "node:fs";
import { chromium } from "playwright-core";

const INSTALLED = ["/usr/bin/chromium", "/usr/bin/chromium-browser"];

/** CHROME_PATH, else an installed Chrome, Edge or Chromium, else the Linux binary from npm. */
export async function launchBrowser() {
  if (process.env.CHROME_PATH) return chromium.launch({ executablePath: process.env.CHROME_PATH });
  const candidates = [
    { channel: "chrome" },
    { channel: "msedge" },
    ...INSTALLED.filter(existsSync).map((executablePath) => ({ executablePath })),
  ];
  for (const options of candidates) {
    const browser = await chromium.launch(options).catch(() => null);
    if (browser) return browser;
  }
  if (process.platform !== "linux") throw new Error("Install Chrome, or set CHROME_PATH.");
  // This makes the package unpack the shared libraries that a bare system lacks.
  process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs24.x";
  const { default: bundled } = await import("@sparticuz/chromium");
  return chromium.launch({ executablePath: await bundled.executablePath() });
}

// Run alone, this lets the binary from npm unpack itself, which two test files must not do at once.
if (import.meta.main) await (await launchBrowser()).close();
