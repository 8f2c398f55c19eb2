// Ways to work an entry's plate, and to read what it shows.
export const viewOf = (page) =>
  new URL(page.url()).hash.replace("#view=", "").split(",").map(Number);
export const zoomOf = (page) => viewOf(page)[2];
export const magnification = (page) => page.locator(".plate output").textContent();
export const press = (page, name) => page.getByRole("button", { name }).click();
export const settled = (page) => page.locator('.stage[aria-busy="false"]').waitFor();
export const inkedShare = (page) =>
  page.locator(".stage canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let inked = 0;
    for (let alpha = 3; alpha < data.length; alpha += 4) if (data[alpha] > 0) inked++;
    return inked / (data.length / 4);
  });
