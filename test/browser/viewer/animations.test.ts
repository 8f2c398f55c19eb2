import { describe, expect, inject, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { inkedShare, magnification, press, settled, zoomOf } from "./plate.ts";

const entry = `${inject("site").url}ferns/barnsley/`;
const open = useBrowser();

describe.each(["no-preference", "reduce"])("with reduced motion set to %s", (reducedMotion) => {
  test("Dive flies on from where the reader is, and stays where it is stopped", async () => {
    const page = await open(`${entry}#view=0.5,6,5`, { reducedMotion });
    await settled(page);
    await press(page, "Dive");
    const seen = [];
    while (!(seen.at(-1) > 40)) {
      seen.push(parseFloat(await magnification(page)));
      expect(await inkedShare(page)).toBeGreaterThan(0.3);
    }
    expect(seen).toEqual(seen.toSorted((x, y) => x - y));
    expect(seen[0]).toBeGreaterThanOrEqual(5);

    const [before, after] = await page.locator(".plate").evaluate((plate) => {
      const output = plate.querySelector("output");
      const before = output.value;
      plate.querySelector("[name=dive]").click();
      return new Promise((resolve) => setTimeout(() => resolve([before, output.value]), 300));
    });
    expect(after).toBe(before);
    await expect.poll(() => zoomOf(page)).toBeCloseTo(Number(before.replace(/\D/g, "")), -0.1);
    await settled(page);
    expect(await inkedShare(page)).toBeGreaterThan(0.3);
  });

  test("Watch it grow explains its first steps, reaches a million points, and lets go", async () => {
    const page = await open(entry, { reducedMotion });
    await press(page, "Watch it grow");
    const words = page.locator(".narration p");
    await words.filter({ hasText: /^Step/ }).waitFor();
    const [chance, low, high, row] = (await words.textContent())
      .match(/: (\S+) lies in \[(\S+), (\S+)\), which picks row (\d)/)
      .slice(1)
      .map(Number);
    expect([low, high]).toEqual([0, 0.01, 0.86, 0.93, 1].slice(row - 1, row + 1));
    expect(chance).toSatisfy((value) => value >= low && value < high);
    await expect.poll(() => words.textContent(), { timeout: 90_000 }).toBe("1,000,000 points");
    expect(await inkedShare(page)).toBeGreaterThan(0.08);
    await page.locator("[name=grow][aria-pressed=false]").waitFor();
    expect(await page.locator(".stage.live, .narration:visible").count()).toBe(0);
  });
});
