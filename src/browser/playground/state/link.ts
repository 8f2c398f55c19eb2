// What the playground opens for the hash of its address.
import type { Design } from "../../../formats/design/design.ts";
import { parseHash } from "../../../formats/design/link.ts";
import { MAX_QUOTED_LENGTH, shortened } from "../../../formats/words.ts";
import { t } from "../../locale.ts";
import { designOf, fernIn, type Library } from "./design.ts";

const MAX_HASH_LENGTH = 64_000;

/** The design that a hash holds. If the hash is unsound, the first fern and a message. */
export function designFromHash(
  hash: string,
  library: Library,
): { design: Design; message?: string } {
  const fallback = designOf(library, library.first);
  if (hash === "" || isPageAnchor(hash)) return { design: fallback };
  if (hash.length > MAX_HASH_LENGTH) {
    return { design: fallback, message: t("link.too-long") };
  }
  const linked = parseHash(hash);
  if (linked?.kind === "sketch") return { design: linked.design };
  if (linked?.kind === "fern") {
    if (fernIn(library, linked.id)) return { design: designOf(library, linked.id) };
    const message = t("link.no-such-fern", { id: shortened(linked.id, MAX_QUOTED_LENGTH) });
    return { design: fallback, message };
  }
  return { design: fallback, message: t("link.damaged") };
}

/** Whether the hash names an element of the page, and so holds no design. */
export function isPageAnchor(hash: string): boolean {
  return hash === "#main" || hash === "#photo";
}
