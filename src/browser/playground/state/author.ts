// The reader's name, which outlasts any one design. It is kept until the tab is closed.
import type { Design } from "../../../formats/design/design.ts";

const STORAGE_KEY = "fern-gallery:author";

export function rememberAuthor(name: string): void {
  try {
    sessionStorage.setItem(STORAGE_KEY, name);
  } catch {
    // Where storage is blocked, the name still passes from each design to the next.
  }
}

function rememberedAuthor(): string | null {
  try {
    return sessionStorage.getItem(STORAGE_KEY);
  } catch {
    return null;
  }
}

/** A fresh design takes the name that the reader typed or, failing that, the previous design's. */
export function signed(design: Design, previous: Design | undefined): Design {
  if (design.author !== undefined) return design;
  const author = rememberedAuthor() ?? previous?.author;
  return author ? { ...design, author } : design;
}
