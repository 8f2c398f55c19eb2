// The other browser tests use Chromium. These run wherever Firefox or WebKit is installed, and
// REQUIRE_ENGINES=1 makes it a failure that one is not.
import { beforeAll, describe, expect, inject, test } from "vitest";
import { firefox } from "./firefox.ts";
import { webkit } from "./webkit.ts";

const { url: home } = inject("site");

for (const engine of [firefox, webkit]) {
  describe.runIf(engine.isInstalled || process.env.REQUIRE_ENGINES)(engine.name, () => {
    let page;
    beforeAll(async () => {
      page = await engine.launch();
      return page.close;
    });

    const textOf = (selector) =>
      page.run((css) => document.querySelector(css)?.textContent, selector);
    const has = (selector) => page.run((css) => document.querySelector(css) !== null, selector);
    /** The share of a canvas that has ink, which also tells one picture from another. */
    const inkOn = (selector) =>
      page.run((css) => {
        const canvas = document.querySelector(css);
        if (!canvas) return 0;
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        let inked = 0;
        for (let alpha = 3; alpha < data.length; alpha += 4) if (data[alpha] > 0) inked++;
        return inked / (data.length / 4);
      }, selector);
    const enter = (selector, value) =>
      page.run(
        (css, value) => {
          const input = Object.assign(document.querySelector(css), { value });
          input.dispatchEvent(new Event("input", { bubbles: true }));
        },
        selector,
        value,
      );

    test("the plate zooms and dives", async () => {
      await page.open(`${home}ferns/barnsley/`);
      for (let presses = 0; presses < 3; presses++) await page.click(".plate [name=in]");
      await expect.poll(() => textOf(".plate output")).toBe("8×");
      await expect.poll(() => has(".plate [aria-busy=false]")).toBe(true);
      expect([await textOf(".plate .notice p"), await has(".plate .live")]).toEqual(["", true]);
      expect(await inkOn(".plate canvas")).toBeGreaterThan(0.3);

      await page.click(".plate [name=dive]");
      // A dive that got no pictures would stall at four times where it began.
      await expect.poll(async () => parseFloat(await textOf(".plate output"))).toBeGreaterThan(35);
      expect(await inkOn(".plate canvas")).toBeGreaterThan(0.3);
    });

    test("the theme changes the paper, the text and the rows' colours", async () => {
      await page.open(`${home}ferns/barnsley/`);
      const colours = () =>
        page.run(() => {
          const context = document.createElement("canvas").getContext("2d");
          const lightnessOf = (css, property) => {
            context.fillStyle = getComputedStyle(document.querySelector(css))[property];
            context.clearRect(0, 0, 1, 1);
            context.fillRect(0, 0, 1, 1);
            const [red, green, blue] = context.getImageData(0, 0, 1, 1).data;
            return (red + green + blue) / 765;
          };
          return {
            paper: lightnessOf("html", "backgroundColor"),
            text: lightnessOf("h1", "color"),
            row: lightnessOf(".formulas .intervals span", "backgroundColor"),
          };
        });
      const before = await colours();
      await page.click("button.theme");
      await page.run(() => document.getAnimations().forEach((fade) => fade.finish()));
      const [dark, light] = [before, await colours()].sort((x, y) => x.paper - y.paper);
      expect(light.paper - light.text).toBeGreaterThan(0.7);
      expect(dark.text - dark.paper).toBeGreaterThan(0.7);
      expect(light.row).toBeGreaterThan(0.1);
      expect(dark.row).toBeGreaterThan(light.row);
    });

    test("the rows of a matrix stand a line apart", async () => {
      await page.open(`${home}ferns/barnsley/`);
      const gaps = await page.run(() =>
        [...document.querySelectorAll(".formulas mtable")].map((table) => {
          const [upper, lower] = [...table.children].map((row) => row.getBoundingClientRect().top);
          return (lower - upper) / parseFloat(getComputedStyle(table).fontSize);
        }),
      );
      expect(gaps.length).toBeGreaterThan(4);
      expect(Math.min(...gaps)).toBeGreaterThan(1.2);
    });

    test("the playground redraws when a number is changed", async () => {
      await page.open(`${home}playground/#fern=barnsley`);
      const ink = async () =>
        (await has("canvas[aria-busy=false]")) ? inkOn("canvas[aria-busy]") : 0;
      await expect.poll(ink).toBeGreaterThan(0.03);
      const before = await ink();
      await enter("[aria-label='a of row 2']", "0.5");
      await expect.poll(ink).toSatisfy((after) => after > 0.005 && after < 0.8 * before);
    });

    test("the copy machine copies", async () => {
      await page.open(`${home}articles/how-a-fern-grows/`);
      await enter(".live-figure input", "1");
      await expect.poll(() => inkOn(".live-picture canvas")).toBeGreaterThan(0.05);
      expect(await textOf(".live-figure .reading")).toContain("4 copies");
    });
  });
}
