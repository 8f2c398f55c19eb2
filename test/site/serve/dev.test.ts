import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { createProject, startServer, writeFiles } from "../../support/project.ts";
import { entry, KOCH_TEXT } from "../../support/tables.ts";

const open = useBrowser();

test("dev follows saving, breaking, mending, adding, renaming and deleting, with no restart", async () => {
  const root = createProject({ "content/ferns/one.mdx": entry({ title: "One", maps: KOCH_TEXT }) });
  const save = (parts) =>
    writeFiles(root, {
      "content/ferns/one.mdx": entry({ title: "One", maps: KOCH_TEXT, ...parts }),
    });
  const { url, output, stop } = await startServer(root, "dev");
  onTestFinished(stop);
  const page = await open(`${url}ferns/one/`, { allowMissing: true });
  // The page may be reloading at any moment.
  const look = (read) => expect.poll(() => page.evaluate(read).catch(() => null));
  const text = () => look(() => document.body.innerText);
  const plate = () =>
    look(() => document.images[0].naturalWidth > 0 && document.images[0].currentSrc);

  await plate().toMatch(/webp$/);
  const before = await page.locator(".stage img").evaluate((image) => image.currentSrc);
  save({ maps: KOCH_TEXT.replace("0.5", "0.4321"), body: "Fresh prose." });
  await text().toMatch(/Fresh prose[^]*\s0\.4321\s/);
  await look(() => document.querySelector("pre")?.textContent).toContain(" 0.4321,");
  await plate().toSatisfy((source) => source && source !== before);

  // An editor's formatter saves again, just after the first save has been read.
  save({ body: "Unformatted." });
  await setTimeout(35);
  save({ body: "Formatted." });
  await text().toContain("Formatted.");

  save({ body: "p<0.01" });
  await text().toMatch(/content\/ferns\/one.mdx:10 error: In MDX, < starts a tag[^]*p<0.01/);
  save({ body: "Mended." });
  await text().toSatisfy((words) => words?.includes("Mended.") && !words.includes("error"));
  await page.getByRole("button", { name: "Zoom in" }).click();
  await page.locator('.stage.zoomed[aria-busy="false"]').waitFor();

  // A picture that the browser gives up on is no fault.
  const download = await page.getByText("PNG plate").getAttribute("href");
  rmSync(join(root, ".fern-gallery/plates"), { recursive: true });
  await fetch(url + download.slice(1), { signal: AbortSignal.timeout(50) }).catch(() => {});
  expect((await fetch(url + download.slice(1))).status).toBe(200);
  expect(output.stderr).not.toContain("ERROR");

  await page.goto(`${url}playground/`);
  await page.getByText("Paste a table").click();
  const xform = (e) => `<xform weight="1" linear="1" coefs="0.4375 0 0 0.5 ${e} ${e * e}"/>`;
  await page.getByLabel("A table to read").fill(`<flame>${[0, 1, 2].map(xform).join("")}</flame>`);
  await page.getByRole("button", { name: "Use this table" }).click();
  await look(() => document.querySelector("tbody input").value).toBe("0.4375");

  await page.goto(url);
  const cards = () =>
    look(() => [...document.querySelectorAll(".cards a")].map((link) => link.pathname));
  writeFiles(root, {
    "content/ferns/new/Two.md": entry({ title: "Two", maps: KOCH_TEXT, fields: "draft: true" }),
  });
  await cards().toEqual(["/ferns/one/", "/ferns/new/two/"]);
  renameSync(join(root, "content/ferns/new/Two.md"), join(root, "content/ferns/three.mdx"));
  await cards().toEqual(["/ferns/one/", "/ferns/three/"]);
  expect((await fetch(`${url}ferns/three/`)).status).toBe(200);
  rmSync(join(root, "content/ferns"), { recursive: true });
  await text().toContain("No ferns have been planted yet");
});
