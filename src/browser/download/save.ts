/** Nothing tells when the browser has read a download's URL, so it is kept for this long. */
const URL_LIFETIME_MS = 60_000;

/** Has the browser download a file that was made in the page. */
export function saveFile(fileName: string, content: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFETIME_MS);
}
