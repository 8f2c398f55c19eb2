import axe from "axe-core";
import { afterEach, beforeAll, expect } from "vitest";
import { launchBrowser } from "./launch-browser.ts";

/** Runs in the page, so that breeding and growing come out the same on every run. */
function seedMathRandom() {
  // Park and Miller's minimal standard generator.
  const modulus = 2 ** 31 - 1;
  let state = 123456789;
  Math.random = () => {
    state = (state * 16807) % modulus;
    return state / modulus;
  };
}

/**
 * Gives a test file a way to open pages. A test fails if its page logs an error, or asks for
 * anything that is missing or on another site.
 */
export function useBrowser() {
  let browser;
  const contexts = [];
  const complaints = [];
  beforeAll(async () => {
    browser = await launchBrowser();
    return () => browser.close();
  });
  afterEach(async () => {
    for (const context of contexts.splice(0)) await context.close();
    expect(complaints.splice(0)).toEqual([]);
  });

  return async (url, { allowMissing = false, ...options } = {}) => {
    const context = await browser.newContext({
      viewport: { width: 1280, height: 900 },
      ...options,
    });
    contexts.push(context);
    await context.addInitScript(seedMathRandom);
    const page = await context.newPage();
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => {
      const isExcused = allowMissing && message.text().includes("404");
      if (message.type() === "error" && !isExcused)
        complaints.push(`${message.text()} ${message.location().url}`);
    });
    page.on("request", (request) => {
      if (!/^(blob:|data:|http:\/\/localhost:)/.test(request.url())) complaints.push(request.url());
    });
    if (url) await page.goto(url);
    return page;
  };
}

export async function axeViolations(page) {
  await page.evaluate(axe.source);
  // Describing every node that passes, and sending that here, would take longer than the check.
  const violations = await page.evaluate(
    "axe.run({ resultTypes: ['violations'] }).then(({ violations }) => violations)",
  );
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 150)}`);
}

export function sidewaysScroll(page) {
  return page.evaluate(
    () => document.documentElement.scrollWidth - document.documentElement.clientWidth,
  );
}

/** A number that changes when a canvas's picture does. */
export function fingerprint(canvas) {
  return canvas.evaluate((element) =>
    element
      .getContext("2d")
      .getImageData(0, 0, element.width, element.height)
      .data.reduce((hash, byte) => (hash * 31 + byte) | 0, 0),
  );
}

/** Real touch input: fingers go down at `from`, and move together to `to`. */
export async function swipe(page, from, to) {
  const session = await page.context().newCDPSession(page);
  const at = (share) =>
    from.map(([x, y], id) => ({
      id,
      x: x + share * (to[id][0] - x),
      y: y + share * (to[id][1] - y),
    }));
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
  for (let step = 1; step <= 10; step++)
    await session.send("Input.dispatchTouchEvent", {
      type: "touchMove",
      touchPoints: at(step / 10),
    });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

export async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
