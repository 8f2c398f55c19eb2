import { describe, expect, inject, test } from "vitest";
import { axeViolations, fingerprint, PHONE, useBrowser } from "../../support/browser.ts";

const { url: home } = inject("site");
const open = useBrowser();
const GROWING = `${home}articles/how-a-fern-grows/`;
const MUTATIONS = `${home}articles/mutations/`;

/** The box that holds a canvas's ink, as shares of its sides, and the share that is inked. */
const inkOf = (canvas) =>
  canvas.evaluate((element) => {
    const { width, height } = element;
    const { data } = element.getContext("2d").getImageData(0, 0, width, height);
    const ink = { left: 1, right: 0, top: 1, bottom: 0, share: 0 };
    for (let i = 0; i < width * height; i++) {
      if (data[4 * i + 3] < 128) continue;
      const [x, y] = [(i % width) / width, Math.floor(i / width) / height];
      [ink.left, ink.right] = [Math.min(ink.left, x), Math.max(ink.right, x)];
      [ink.top, ink.bottom] = [Math.min(ink.top, y), Math.max(ink.bottom, y)];
      ink.share += 1 / (width * height);
    }
    return ink;
  });

async function settled(figure, reading) {
  await expect.poll(() => figure.locator(".reading").textContent()).toBe(reading);
  await expect.poll(() => figure.getAttribute("aria-busy")).toBeNull();
  return figure.locator("canvas");
}

describe("a slider", () => {
  test("loads when touched, and moves the cell and the picture from the keyboard", async () => {
    const page = await open();
    const scripts = [];
    page.on("request", (request) => request.url().endsWith(".js") && scripts.push(request.url()));
    await page.goto(MUTATIONS, { waitUntil: "networkidle" });
    expect(scripts.filter((url) => /worker|slider/.test(url))).toEqual([]);

    const figure = page.locator(".live-figure").first();
    const slider = figure.getByRole("slider", { name: "b₂" });
    const { height } = await figure.boundingBox();
    await slider.press("ArrowRight");
    await settled(figure, "b2 = 0.001");
    expect(await figure.locator("[data-cell]").allTextContents()).toEqual(["0.001"]);
    expect(await slider.getAttribute("aria-valuetext")).toBe("b₂ = 0.001");

    await slider.press("Home");
    const leaningLeft = await inkOf(await settled(figure, "b2 = −0.04"));
    await slider.press("End");
    const leaningRight = await inkOf(await settled(figure, "b2 = 0.12"));
    expect(leaningRight.right - leaningLeft.right).toBeGreaterThan(0.2);
    expect(await slider.inputValue()).toBe("0.12");
    expect((await figure.boundingBox()).height).toBe(height);
    expect(await axeViolations(page)).toEqual([]);
  });

  test("ends a blend on the other fern's table, and adds points to a game", async () => {
    const page = await open(MUTATIONS, PHONE);
    const blend = page.locator(".live-figure").last();
    await blend.getByRole("slider").press("End");
    expect((await inkOf(await settled(blend, "100%"))).share).toBeGreaterThan(0.02);
    expect(await blend.locator("[data-cell]").allTextContents()).toEqual(
      expect.arrayContaining(["0.420", "−0.420", "0.200"]),
    );

    await page.goto(GROWING);
    const game = page.locator(".live-figure").nth(2);
    await game.getByRole("slider").fill("2.5");
    const few = await inkOf(await settled(game, "320 points"));
    await game.getByRole("slider").press("End");
    const many = await inkOf(await settled(game, "100,000 points"));
    expect(many.share).toBeGreaterThan(10 * few.share);
  });

  test("says so if its code cannot be fetched", async () => {
    const page = await open(MUTATIONS);
    await page.route(/slider.*\.js$/, (route) =>
      route.fulfill({ contentType: "text/javascript", body: "export {" }),
    );
    const figure = page.locator(".live-figure").first();
    await figure.getByRole("slider").press("End");
    await expect.poll(() => figure.getByRole("status").textContent()).toContain("reload the page");
  });
});

describe("the copy machine", () => {
  test("opens on copies, with one control in sight, and steps, and plays to the end", async () => {
    const figure = (await open(GROWING)).locator(".live-figure").first();
    expect(await figure.locator(".reading").textContent()).toBe("Round 6: 4,096 copies");
    expect(await figure.locator(":is(img, input, button, select):visible").count()).toBe(2);
    await figure.getByRole("slider").press("Home");
    await settled(figure, "The shape to copy");
    await figure.getByRole("slider").press("ArrowRight");
    const flown = await fingerprint(await settled(figure, "Round 1: 4 copies"));
    await figure.getByRole("slider").press("ArrowRight");
    expect(await fingerprint(await settled(figure, "Round 2: 16 copies"))).not.toBe(flown);
    await figure.getByRole("slider").press("ArrowLeft");
    expect(await fingerprint(await settled(figure, "Round 1: 4 copies"))).toBe(flown);

    await figure.getByRole("slider").fill("28");
    await figure.locator("summary").click();
    const play = figure.getByRole("button", { name: "Play" });
    await play.click();
    await settled(figure, "Round 30: a 19-digit number of copies");
    await expect.poll(() => play.getAttribute("aria-pressed")).toBe("false");
  });

  test("turns a shape that the reader draws into the same fern", async () => {
    const page = await open(GROWING);
    const figure = page.locator(".live-figure").first();
    const end = async () => {
      await figure.getByRole("slider").press("End");
      return inkOf(await settled(figure, "Round 30: a 19-digit number of copies"));
    };
    const fromSquare = await end();

    await figure.locator("summary").click();
    await figure.getByRole("combobox").selectOption("drawn");
    await expect.poll(() => figure.getByRole("status").textContent()).toContain("Draw a shape");
    await figure.locator("canvas").hover();
    const { x, y, width, height } = await figure.locator("canvas").boundingBox();
    const moveTo = (across, down) => page.mouse.move(x + across * width, y + down * height);
    await moveTo(0.2, 0.2);
    await page.mouse.down();
    await moveTo(0.6, 0.2);
    await moveTo(0.2, 0.7);
    await page.mouse.up();
    const near = (ink) =>
      Object.fromEntries(
        Object.entries(ink).map(([key, value]) => [key, expect.closeTo(value, 1.7)]),
      );
    const triangle = { left: 0.2, right: 0.6, top: 0.2, bottom: 0.7, share: 0.1 };
    await expect.poll(() => figure.locator(".tracing").count()).toBe(0);
    expect(await inkOf(await settled(figure, "The shape to copy"))).toEqual(near(triangle));
    expect(await end()).toEqual(near(fromSquare));
  });
});

describe("pointing", () => {
  const litRows = (page) =>
    page
      .locator(".lit[data-row]")
      .evaluateAll((all) => all.map((e) => e.localName + e.dataset.row));

  test("at a row, a formula or the plate lights the same map in the others", async () => {
    const page = await open(`${home}ferns/barnsley/`);
    const plate = page.locator(".anatomy .mount");
    await page.locator("tbody tr").nth(2).hover();
    await expect.poll(() => litRows(page)).toEqual(["tr2", "li2", "span2"]);
    const leftLeaflet = await inkOf(page.locator(".anatomy .lit canvas"));
    expect(leftLeaflet.right).toBeLessThan(0.5);
    expect(leftLeaflet.top).toBeGreaterThan(0.5);

    const { width, height } = await plate.boundingBox();
    await plate.hover({ position: { x: 0.75 * width, y: 0.78 * height } });
    await expect.poll(() => litRows(page)).toEqual(["tr3", "li3", "span3"]);
    await plate.hover({ position: { x: 5, y: 5 } });
    await expect.poll(() => page.locator(".lit").count()).toBe(0);

    await page.locator("tbody tr").first().press("Tab");
    await expect.poll(() => litRows(page)).toEqual(["tr1", "li1", "span1"]);
  });

  test("with a finger lights a row until the next tap", async () => {
    const page = await open(GROWING, PHONE);
    await page.locator(".anatomy .mount").tap();
    await page.locator(".anatomy .lit canvas").waitFor();
    expect(await litRows(page)).toEqual(["tr1", "li1", "li1", "span1"]);
    await page.getByRole("heading", { name: "The copy machine" }).tap();
    await expect.poll(() => litRows(page)).toEqual([]);
  });
});

describe("every panel shows at full size, with no control", () => {
  const check = async (page) => {
    expect(await page.locator("main :is(input, select, button):visible").count()).toBe(0);
    const figure = page.locator(".live-figure").first();
    expect(await figure.locator("img:visible").count()).toBe(5);
    const [row, whole] = [
      await figure.locator(".panels").boundingBox(),
      await figure.boundingBox(),
    ];
    expect(row).toEqual(whole);
  };

  test("without JavaScript", async () => check(await open(GROWING, { javaScriptEnabled: false })));

  test("in print", async () => {
    const page = await open(MUTATIONS);
    await page.emulateMedia({ media: "print" });
    await check(page);
  });
});

test("a reader can grow other V-variable ferns, and the page holds still", async () => {
  const page = await open(`${home}articles/no-two-alike/`);
  const figure = page.locator("figure").first();
  const { height } = await figure.boundingBox();
  await figure.getByRole("button", { name: "Grow another" }).click();
  await expect.poll(() => figure.locator("canvas").count()).toBe(4);
  const prints = await Promise.all((await figure.locator("canvas").all()).map(fingerprint));
  expect(new Set([0, ...prints]).size).toBe(5);
  expect((await figure.boundingBox()).height).toBeCloseTo(height, 0);
});
