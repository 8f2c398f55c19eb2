import { expect, inject, test } from "vitest";
import { chaosGame } from "../../../src/ifs/chaos.ts";
import { drawPlate } from "../../../src/plates/renderer.ts";
import { axeViolations, centreOf, PHONE, swipe, useBrowser } from "../../support/browser.ts";
import { misplaced } from "../../support/reference.ts";
import { systemOf } from "../../support/tables.ts";
import { inkedShare, magnification, press, settled, viewOf, zoomOf } from "./plate.ts";

const { url: home } = inject("site");
const entry = `${home}ferns/barnsley/`;
const open = useBrowser();
const system = systemOf("barnsley");

const scrolled = (page) => page.evaluate(() => scrollY);
const notice = (page) => page.locator(".plate .notice p").textContent();
const opacities = (page) =>
  page.locator(".stage canvas").evaluate((canvas) => {
    const { width, height } = canvas;
    const { data } = canvas.getContext("2d").getImageData(0, 0, width, height);
    return { width, height, alphas: data.filter((_, i) => i % 4 === 3) };
  });

test("no worker starts, and the wheel scrolls the page, until the reader asks", async () => {
  const page = await open(entry);
  await page.mouse.move(...(await centreOf(page.locator(".stage"))));
  await page.mouse.wheel(0, 100);
  await expect.poll(() => scrolled(page)).toBe(100);
  expect([page.workers(), await magnification(page)]).toEqual([[], "1×"]);
});

test("the wheel zooms about the pointer, dragging pans, and leaving gives the wheel back", async () => {
  const page = await open(entry);
  const [x, y] = await centreOf(page.locator(".stage"));
  const { height } = await page.locator(".stage img").boundingBox();
  await page.mouse.click(x, y - 200);
  await page.mouse.wheel(0, -200);
  await expect.poll(() => zoomOf(page)).toBe(2);
  const unit = (1.06 * 9.9983) / height;
  expect(viewOf(page)[1]).toBeCloseTo(9.9983 / 2 + 100 * unit, 1);

  const [before] = viewOf(page);
  await page.mouse.down();
  await page.mouse.move(x + 100, y - 200, { steps: 4 });
  await page.mouse.up();
  await expect.poll(() => viewOf(page)[0]).toBeCloseTo(before - 50 * unit, 2);
  expect(await scrolled(page)).toBe(0);

  await page.mouse.move(5, 5);
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, 100);
  await expect.poll(() => scrolled(page)).toBe(100);
});

test("at 10¹²× the canvas is the core's own picture, with a pixel for each of the screen's", async () => {
  const { point } = chaosGame(system, 2).drop(2000).next().value;
  const page = await open(`${entry}#view=${point},1.6e12`, { ...PHONE, deviceScaleFactor: 3 });
  await page.locator(".stage").focus();
  await page.keyboard.press("ArrowLeft");
  await expect.poll(() => viewOf(page)[0]).toBeLessThan(point[0]);
  await settled(page);
  expect(await magnification(page)).toBe("1.6·10¹²×");

  const [x, y, zoom] = viewOf(page);
  const { width, height, alphas } = await opacities(page);
  expect(width).toBe(3 * (await page.locator(".stage").evaluate((stage) => stage.clientWidth)));
  const drawing = JSON.parse(await page.locator(".plate").getAttribute("data-drawing"));
  const scale = (zoom * height) / (drawing.shot.view[3] - drawing.shot.view[1]);
  const [e, f] = [width / 2 - scale * x, height / 2 + scale * y];
  const toPixels = { a: scale, b: 0, c: 0, d: -scale, e, f };
  const expected = drawPlate(drawing, { width, height, toPixels }).bytes.filter(
    (_, i) => i % 4 === 3,
  );
  expect(await inkedShare(page)).toBeGreaterThan(0.1);
  // At this depth, two ways to work out the same camera round apart by a fraction of a pixel.
  expect((2 * misplaced(alphas, expected)) / alphas.length).toBeLessThan(6);
});

test("the + key stays in foliage past the limit of a double, and the link comes back there", async () => {
  const page = await open(entry);
  const locator = page.locator(".plate .locator");
  expect(await locator.isVisible()).toBe(false);
  await page.locator(".stage").focus();
  for (let presses = 0; presses < 50; presses++) await page.keyboard.press("+");
  await expect.poll(() => viewOf(page).length).toBe(8);
  await settled(page);
  expect([await magnification(page), await locator.isVisible()]).toEqual(["1.1·10¹⁵×", true]);
  const ink = await inkedShare(page);
  expect(ink).toBeGreaterThan(0.3);

  await page.reload();
  await settled(page);
  expect(await magnification(page)).toBe("1.1·10¹⁵×");
  expect(await inkedShare(page)).toBeCloseTo(ink, 2);
  await page.locator(".stage").press("0");
  await expect.poll(() => page.url()).toBe(entry);
  expect(await locator.isVisible()).toBe(false);
});

test.each([
  ["-2,9,40", "There is only bare paper here."],
  ["0,0.2,1000", "There is little to see here."],
])("at %s the plate says what is wrong, and leads back", async (view, words) => {
  const page = await open(`${entry}#view=${view}`);
  await expect.poll(() => notice(page)).toBe(words);
  const [, y, zoom] = viewOf(page);
  const ring = await centreOf(page.locator(".locator circle"));
  const small = await page.locator(".locator svg").boundingBox();
  expect((ring[1] - small.y) / small.height).toBeCloseTo((10.3 - y) / 10.6, 1);
  if (y === 9) expect(await axeViolations(page)).toEqual([]);

  await press(page, "Back to the fern");
  await expect.poll(() => notice(page)).toBe("");
  await settled(page);
  expect(await inkedShare(page)).toBeGreaterThan(0.3);
  expect(zoomOf(page)).toBe(zoom);
  expect(await page.locator(".stage:focus").count()).toBe(1);
});

test("a grainy close-up is drawn again and again while the reader rests, until they move", async () => {
  const page = await open(null, PHONE);
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    window.refinements = 0;
    Worker.prototype.postMessage = function (request) {
      window.refinements += request.refine ? 1 : 0;
      postMessage.call(this, request);
    };
  });
  await page.goto(`${home}ferns/maple-leaf/#view=0,0,50`);
  const refinements = () => page.evaluate(() => window.refinements);
  await expect.poll(refinements).toBeGreaterThan(1);
  await press(page, "Reset");
  await expect.poll(() => page.url()).not.toContain("#");
  const count = await refinements();
  await page.waitForTimeout(1000);
  expect([await refinements(), await page.locator(".stage.live").count()]).toEqual([count, 0]);
});

test("a worker that cannot load is reported, and the next press tries again", async () => {
  const page = await open(entry, { allowMissing: true });
  await page.context().route(/\/worker[^/]*\.js$/, (route) => route.fulfill({ status: 404 }));
  await press(page, "Dive");
  await expect.poll(() => notice(page)).toContain("could not be loaded");
  expect(await page.locator(".plate [aria-pressed=true], .plate [aria-busy=true]").count()).toBe(0);

  await page.context().unrouteAll();
  await press(page, "Zoom in");
  await expect.poll(() => notice(page)).toBe("");
});

test("a damaged address leaves the whole plate", async () => {
  const page = await open(`${entry}#view=1,oops`);
  await expect.poll(() => page.url()).toBe(entry);
  expect(await magnification(page)).toBe("1×");
});

test("on a phone, one finger scrolls, two pinch and pan, and a double tap zooms", async () => {
  const page = await open(entry, PHONE);
  const [x, y] = await centreOf(page.locator(".stage"));
  await swipe(
    page,
    [
      [x - 30, y],
      [x + 30, y],
    ],
    [
      [x - 120, y],
      [x + 120, y],
    ],
  );
  // The address lags behind the fingers, so wait for the whole of the pinch.
  await expect.poll(() => zoomOf(page)).toSatisfy((zoom) => zoom > 3.9 && zoom < 4.1);
  const [, level, zoom] = viewOf(page);
  const fingersAt = (y) => [x - 50, x + 50].map((x) => [x, y]);
  await swipe(page, fingersAt(y), fingersAt(y + 100));
  const unit = 10.6 / zoom / (await page.locator(".stage").boundingBox()).height;
  await expect.poll(() => viewOf(page)[1]).toBeCloseTo(level + 100 * unit, 1);
  expect(zoomOf(page)).toBeCloseTo(zoom, 2);
  expect(await page.locator("#plate-help").innerText()).toMatch(/^Pinch/);
  await press(page, "Reset");
  await expect.poll(() => page.url()).toBe(entry);

  const [tapX, tapY] = await centreOf(page.locator(".stage"));
  const session = await page.context().newCDPSession(page);
  await session.send("Input.synthesizeTapGesture", {
    x: tapX,
    y: tapY,
    tapCount: 2,
    duration: 0,
    gestureSourceType: "touch",
  });
  await expect.poll(() => zoomOf(page)).toBe(3);
  await press(page, "Reset");
  await expect.poll(() => page.url()).toBe(entry);

  const before = await scrolled(page);
  await swipe(page, [[tapX, tapY]], [[tapX, tapY - 150]]);
  await expect.poll(() => scrolled(page)).toBeGreaterThan(before + 50);
});
