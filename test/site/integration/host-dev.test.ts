// `astro dev` in someone else's site.
import { expect, onTestFinished, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import {
  astroDev,
  createHost,
  followAddresses,
  galleryFiles,
  hostConfig,
} from "../../support/host.ts";
import { writeFiles } from "../../support/project.ts";
import { entry, KOCH_TEXT } from "../../support/tables.ts";

const open = useBrowser();

test("it serves every address, follows the content and the configuration, and names a collision", async () => {
  const configFor = (prefix) =>
    hostConfig(`fernGallery({ prefix: "${prefix}" })`, { base: "/repo", trailingSlash: "never" });
  const root = createHost({ ...galleryFiles(), ...configFor("/atlas") });
  const { origin, output, stop } = await astroDev(root);
  onTestFinished(stop);
  async function read(path) {
    const response = await fetch(origin + path).catch(() => null);
    if (!response?.ok) return null;
    return /html|xml/.test(response.headers.get("content-type")) ? response.text() : "";
  }
  const { broken, paths } = await followAddresses("/repo/garden", read);
  expect(broken).toEqual([]);
  expect(paths).toEqual(
    expect.arrayContaining(["/repo/atlas", "/repo/about", "/repo/atlas/ferns/koch/koch.csv"]),
  );
  expect(await read("/repo/atlas/terms")).toContain("url=/repo/atlas/legal");

  const page = await open(`${origin}/repo/garden`);
  const save = (number) =>
    writeFiles(root, {
      "content/ferns/deep/other.md": entry({
        title: "Other",
        maps: KOCH_TEXT.replace("0.5", number),
      }),
    });
  await page.getByRole("button", { name: "Zoom in" }).first().click();
  await page.locator('.stage.zoomed[aria-busy="false"]').waitFor();
  save("0.4321");
  await page.getByRole("cell", { name: "0.4321" }).waitFor();
  await page.close();

  writeFiles(root, { "src/pages/atlas/playground.astro": "<p>Mine</p>" });
  await expect
    .poll(() => output.stderr)
    .toMatch(/playground.astro and .* at \/atlas\/playground\./);

  writeFiles(root, configFor("/moved"));
  await expect.poll(() => read("/repo/moved/ferns/deep/other")).toContain("0.4321");
  // The watcher from before the restart has stopped, or it would read the content too.
  const readings = () => output.stderr.match(/^Read \d/gm).length;
  const before = readings();
  save("0.4567");
  await expect.poll(() => read("/repo/moved/ferns/deep/other")).toContain("0.4567");
  expect(readings()).toBe(before + 1);
});
