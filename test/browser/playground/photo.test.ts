import sharp from "sharp";
import { expect, test } from "vitest";
import { frondFrom, traitsOf } from "../../../src/ifs/frond/traits.ts";
import { cameraOf, fittedTo, shotOf } from "../../../src/ifs/geometry/shot.ts";
import { INKS } from "../../../src/plates/colour/ink.ts";
import { drawPlate } from "../../../src/plates/renderer.ts";
import { axeViolations, centreOf, PHONE, swipe, useBrowser } from "../../support/browser.ts";
import { BARNSLEY, rowsOf } from "../../support/tables.ts";
import { message, playground, tableOf } from "./helpers.ts";

const open = useBrowser();

const leaflet = { angle: 72, length: 0.3, width: 0.25, at: 0.9, mirrored: false };
const system = frondFrom({ curl: 0, step: 0.86, narrowing: 1, left: leaflet, right: leaflet });

/** A frond that is upright only if the JPEG's orientation is honoured. */
function photograph() {
  const [width, height] = [600, 900];
  const shot = fittedTo(shotOf(system, {}), width, height);
  const drawing = { subject: { kind: "exact", system }, shot, ink: INKS.green };
  const { bytes } = drawPlate(drawing, cameraOf(shot, width, height), { onPaper: true });
  return sharp(bytes, { raw: { width, height, channels: 4 } })
    .rotate(270)
    .extend({ top: 60, bottom: 60, left: 60, right: 60, background: "#f8f4ea" })
    .withMetadata({ orientation: 6 })
    .jpeg()
    .toBuffer();
}

const fitted = (page) =>
  page.getByRole("button", { name: "Hide photo" }).waitFor({ timeout: 120_000 });

/** Drops or pastes a file on the page. */
function give(page, how, buffer, type) {
  const send = ([how, bytes, type]) => {
    const data = new DataTransfer();
    data.items.add(new File([new Uint8Array(bytes)], "picture", { type }));
    dispatchEvent(
      how === "drop"
        ? new DragEvent("drop", { dataTransfer: data })
        : new ClipboardEvent("paste", { clipboardData: data }),
    );
  };
  return page.evaluate(send, [how, [...buffer], type]);
}

test("on a phone, a photograph becomes a frond on the sliders, whose tip can be corrected", async () => {
  const page = await open(null, PHONE);
  // Listening takes a moment to reach the page, and a key press could overtake it.
  const choosing = page.waitForEvent("filechooser");
  await page.goto(`${playground}#photo`);
  const methods = new Set();
  page.on("request", (request) => methods.add(request.method()));
  await page.getByText("it never leaves this device").waitFor();
  await page.keyboard.press("Enter");
  const chooser = await choosing;
  await chooser.setFiles({ name: "frond.jpg", mimeType: "image/jpeg", buffer: await photograph() });
  await fitted(page);

  const table = await tableOf(page);
  const { curl, left, right } = traitsOf(rowsOf(table));
  expect([
    Math.abs(curl) < 1,
    Math.abs(left.angle - 72) < 10,
    Math.abs(right.angle - 72) < 10,
  ]).toEqual([true, true, true]);
  const backdrop = page.locator(".photograph");
  expect(await backdrop.evaluate(({ width, height }) => height > width)).toBe(true);
  expect([await backdrop.isVisible(), await page.getByLabel("Curl").isVisible()]).toEqual([
    true,
    true,
  ]);
  expect([await axeViolations(page), [...methods]]).toEqual([[], ["GET"]]);

  const [x, y] = await centreOf(page.locator("[name=tip]"));
  await swipe(page, [[x, y]], [[x + 30, y + 40]]);
  await expect.poll(() => tableOf(page)).not.toEqual(table);
  await fitted(page);
  for (let step = 0; step < 2; step++) await page.getByRole("button", { name: "Undo" }).tap();
  expect([await tableOf(page), await backdrop.isVisible()]).toEqual([BARNSLEY, false]);
});

test("a dropped photograph's fit can be stopped, and keeps the fern so far", async () => {
  const page = await open(playground);
  // Pressed from inside the page, so that it comes during the fit however quick that is.
  await page.evaluate(() => {
    const [bar, stop] = [".fitting progress", "[name=stop]"].map((part) =>
      document.querySelector(part),
    );
    new MutationObserver(() => bar.value > 0 && stop.click()).observe(bar, { attributes: true });
  });
  await give(page, "drop", await photograph(), "image/jpeg");
  await fitted(page);
  expect(await page.locator(".fitting progress").evaluate(({ value }) => value)).toBeLessThan(0.9);
  expect(await page.locator(".fitting").innerText()).toContain("Stopped early");
  const table = await tableOf(page);
  expect([table[0].slice(0, 3), traitsOf(rowsOf(table))]).toEqual([[0, 0, 0], expect.anything()]);
  expect(table).not.toEqual(BARNSLEY);
});

test("a blank picture and a file that is none each get a message, and the fern stays", async () => {
  const page = await open(playground);
  const blank = sharp({ create: { width: 300, height: 200, channels: 3, background: "white" } });
  await give(page, "paste", await blank.png().toBuffer(), "image/png");
  await expect.poll(() => message(page)).toContain("No frond found");
  await give(page, "drop", Buffer.from("not a picture"), "image/heic");
  await expect.poll(() => message(page)).toContain("cannot read that file");
  expect([await tableOf(page), await page.getByLabel("Curl").isVisible()]).toEqual([
    BARNSLEY,
    true,
  ]);
});

test("an SVG is drawn at the size for fitting, whatever its nominal size", async () => {
  const page = await open(playground);
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="30000" height="40000"/>';
  await give(page, "drop", Buffer.from(svg), "image/svg+xml");
  await expect.poll(() => message(page)).toContain("No frond found");
  const size = await page.locator(".photograph").evaluate(({ width, height }) => [width, height]);
  expect(size).toEqual([576, 768]);
});
