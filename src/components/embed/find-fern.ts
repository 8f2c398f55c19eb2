import { catalog } from "virtual:fern-catalog";
import { quoted } from "../../formats/words.ts";
import { suggestion } from "../../gallery/file-problem.ts";
import type { CatalogFern } from "../../site/catalog.ts";
import { fernFor } from "../context.ts";

/** The fern that a component names in the page at `url`. Throws if there is none. */
export function findFern(component: string, id: unknown, url: URL): CatalogFern {
  const fern = typeof id === "string" ? fernFor(id) : undefined;
  if (fern) return fern;
  const ids = catalog.ferns.map((each) => each.id);
  const fault =
    typeof id === "string"
      ? `names ${quoted(id)}, but there is no such fern, or it is a draft or has errors`
      : "names no fern";
  const fix = suggestion(String(id ?? ""), ids, `Add it to ${catalog.fernFolder}/.`);
  const error = new Error(`${url.pathname}: error: <${component}> ${fault}.\n    ${fix}`);
  throw Object.assign(error, { stack: "" });
}
