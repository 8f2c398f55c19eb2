import { inject } from "vitest";
import { traitsOf } from "../../../src/ifs/index.ts";
import { centreOf, fingerprint } from "../../support/browser.ts";
import { PUBLISHED, rowsOf } from "../../support/tables.ts";

export const playground = `${inject("site").url}playground/`;

export const cell = (page, name) => page.getByLabel(name, { exact: true });
export const handle = (page, name) => page.locator(`.handle[name=${name}]`);
export const slider = (page, name) => page.getByRole("slider", { name, exact: true });

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const chooseTool = (page, name) => page.getByRole("tab", { name }).click();

export async function drag(page, locator, [dx, dy], whileHeld = async () => {}) {
  const [x, y] = await centreOf(locator);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 5 });
  await whileHeld();
  await page.mouse.up();
}

export const message = (page) => page.locator(".message").textContent();

/** The numbers in the playground's table, as they are shown. */
export const tableOf = (page) =>
  page
    .locator("tbody tr")
    .evaluateAll((rows) =>
      rows.map((row) =>
        [...row.querySelectorAll("input")].map(({ value }) => Number(value.replace("−", "-"))),
      ),
    );

export const traitsOn = async (page) => traitsOf(rowsOf(await tableOf(page)));

/** Waits for the finished plate, and returns its fingerprint. */
export async function plateOf(page) {
  await page.locator('.stage > canvas[aria-busy="false"]').waitFor();
  return fingerprint(page.locator(".stage > canvas"));
}

export const published = (id) => PUBLISHED.find((table) => table.id === id).maps;
