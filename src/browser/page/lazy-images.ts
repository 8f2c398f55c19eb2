/**
 * Browsers fetch lazy images several screens ahead, which would double the weight of an entry's
 * first view. figures.css holds them back, until this says that the reader has scrolled.
 */
export function releaseImagesWhenNeeded(): void {
  const release = (): void => document.documentElement.classList.add("scrolled");
  addEventListener("scroll", release, { once: true });
  addEventListener("beforeprint", fetchImagesForPrint);
  // On a tall screen, some are in sight from the start.
  const observer = new IntersectionObserver((changes) => {
    for (const { target, isIntersecting } of changes) {
      if (isIntersecting) target.classList.add("seen");
    }
  });
  for (const mount of document.querySelectorAll(":is(.opening .flow, .opening ~ *) .mount")) {
    observer.observe(mount);
  }
}

/** Fetches a file synchronously, as a data: URL. Null if it cannot be had. */
function fetchDataUrlSync(url: string): string | null {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  // A synchronous request can only be for text. This character set gives each byte a character
  // of its own, whose low eight bits are that byte.
  request.overrideMimeType("text/plain; charset=x-user-defined");
  try {
    request.send();
  } catch {
    return null;
  }
  if (request.status !== 200) return null;
  const bytes = Array.from(request.responseText, (character) =>
    String.fromCharCode(character.charCodeAt(0) & 0xff),
  );
  return `data:${request.getResponseHeader("content-type")};base64,${btoa(bytes.join(""))}`;
}

/** A page can be printed the moment this returns, so merely asking for its images is too late. */
function fetchImagesForPrint(): void {
  const missing = [...document.images].filter((image) => {
    const isOnThisSite = image.src.startsWith(`${location.origin}/`);
    const isPrinted = !image.closest(".needs-script, .similar");
    return !image.complete && isOnThisSite && isPrinted;
  });
  for (const image of missing) {
    const { src, srcset } = image;
    Object.assign(image, { loading: "eager", srcset: "", src: fetchDataUrlSync(src) ?? src });
    addEventListener("afterprint", () => Object.assign(image, { srcset, src }), { once: true });
  }
}
