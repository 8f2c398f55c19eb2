// A static host cannot redirect, so each old address gets a page that leads on.
import { escapeUTF8 as escapeHtml } from "entities/escape";
import { occupantOf } from "../../gallery/address-problems.ts";
import type { Page } from "../../gallery/entry/page.ts";
import { routeOf, type GalleryIndex } from "../../gallery/gallery-index.ts";
import { encodePath, fileOfPage } from "../../gallery/routes.ts";
import type { Locale } from "../../language/locale.ts";
import { siteAddress, type Addressing } from "../addresses.ts";
import type { Placement } from "./plan-files.ts";

/** The script keeps the query and the fragment, which may hold a view. The rest needs no script. */
function redirectPage(address: string, title: string, { lang, dir, t }: Locale): string {
  const href = escapeHtml(address);
  return `<!doctype html>
<html lang="${lang}" dir="${dir}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="canonical" href="${href}">
<meta name="robots" content="noindex">
<script>location.replace(document.querySelector("link").href + location.search + location.hash)</script>
<meta http-equiv="refresh" content="0; url=${href}">
<p>${escapeHtml(t("site.moved"))} <a href="${href}">${escapeHtml(title)}</a></p>
</html>
`;
}

export function redirectsTo(
  { file, title, redirect_from }: Page,
  index: GalleryIndex,
): Placement[] {
  if (redirect_from.length === 0) return [];
  const head = index.heads.find((each) => each.file === file)!;
  const write = (addressing: Addressing): string =>
    redirectPage(siteAddress(addressing, encodePath(routeOf(head))), title, index.site.locale);
  const freePaths = redirect_from.filter((path) => !occupantOf(path, head, index));
  return freePaths.map((path) => [fileOfPage(path), { write }]);
}
