/**
 * Browsers fetch lazy images several screens ahead, which would double the weight of an entry's
 * first view. figures.css holds them back, until this says that the reader has scrolled.
 */
export function releaseImagesOnScroll(): void {
  addEventListener("scroll", () => document.documentElement.classList.add("scrolled"), {
    once: true,
  });
  for (const image of document.querySelectorAll(".mount img")) {
    image.addEventListener("load", () => image.parentElement?.classList.add("loaded"));
  }
}
