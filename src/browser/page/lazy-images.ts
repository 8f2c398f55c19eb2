/**
 * Browsers fetch lazy images several screens ahead, which would double the weight of an entry's
 * first view. figures.css holds them back, until this says that the reader has scrolled.
 */
export function releaseImagesWhenNeeded(): void {
  const release = (): void => document.documentElement.classList.add("scrolled");
  addEventListener("scroll", release, { once: true });
  addEventListener("beforeprint", fetchImagesForPrint);
  // On a tall screen, some are in sight from the start.
  const observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      if (isIntersecting) target.classList.add("seen");
    }
  });
  for (const mount of document.querySelectorAll(".opening ~ * .mount")) observer.observe(mount);
}

/** The file as a data: address, or null if it cannot be had. The page waits for it. */
function fetchedAtOnce(url: string): string | null {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  // A request that waits can only be for text. In this character set, each byte is one character.
  request.overrideMimeType("text/plain; charset=x-user-defined");
  try {
    request.send();
  } catch {
    return null;
  }
  if (request.status !== 200) return null;
  const bytes = Array.from(request.responseText, (letter) =>
    String.fromCharCode(letter.charCodeAt(0) & 255),
  );
  return `data:${request.getResponseHeader("content-type")};base64,${btoa(bytes.join(""))}`;
}

/** A page can be printed the moment this returns, so merely asking for its images is too late. */
function fetchImagesForPrint(): void {
  const missing = [...document.images].filter(
    (image) =>
      !image.complete &&
      image.src.startsWith(`${location.origin}/`) &&
      !image.closest(".needs-script, .similar"),
  );
  for (const image of missing) {
    const { src, srcset } = image;
    Object.assign(image, { loading: "eager", srcset: "", src: fetchedAtOnce(src) ?? src });
    addEventListener("afterprint", () => Object.assign(image, { srcset, src }), { once: true });
  }
}
