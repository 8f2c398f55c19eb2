// What every page has round it: icons, a logo, links and the owner's stylesheet.
import { hash } from "node:crypto";
import { Features, transform } from "lightningcss";
import type { GalleryIndex } from "../../gallery/gallery-index.ts";
import { isFile } from "../../gallery/links/lookup.ts";
import { pathOf } from "../../gallery/routes.ts";
import { changeCssAddresses } from "../../gallery/settings/stylesheet.ts";
import type { Surround } from "../../gallery/settings/surround.ts";
import { targetAddress, type Addressing } from "../addresses.ts";
import type { CatalogSurround, Icon, NavLink } from "../catalog.ts";
import type { Placement } from "./plan-files.ts";
import type { PicturePlan } from "./plan-pictures.ts";
import { targetOf } from "./target-of.ts";

const SVG_ICON: Icon = { rel: "icon", path: "/favicon.svg", type: "image/svg+xml" };
/** A browser takes the last that it can show. */
const ICONS: Icon[] = [
  { rel: "icon", path: "/favicon.ico", type: "image/x-icon" },
  { rel: "icon", path: "/favicon.png", type: "image/png" },
  SVG_ICON,
  { rel: "apple-touch-icon", path: "/apple-touch-icon.png", type: "image/png" },
];

/** Those in public/. A gallery that is the whole site, and has no favicon, gets ours. */
function iconsOf({ root, folders, hasHost }: GalleryIndex): Icon[] {
  const icons = ICONS.filter(({ path }) => isFile(root, folders.public + path));
  const needsDefault = !hasHost && !icons.some(({ rel }) => rel === "icon");
  return needsDefault ? [SVG_ICON, ...icons] : icons;
}

/**
 * Rewrites `light-dark()` for browsers that lack it, as Vite does in the site's own styles. A
 * stylesheet that uses neither it nor `color-scheme` stays as it was typed.
 */
function transpileLightDark(css: string): string {
  if (!/light-dark\(|color-scheme\s*:/i.test(css)) return css;
  const options = { filename: "custom.css", include: Features.LightDark, errorRecovery: true };
  return transform({ ...options, code: Buffer.from(css) }).code.toString();
}

/** The first has a hash in its name, so that no reader keeps an old one. Links lead to the second. */
function stylesheetFiles(
  stylesheet: NonNullable<Surround["stylesheet"]>,
  index: GalleryIndex,
  isDev: boolean,
): Placement[] {
  const addresses = new Map(stylesheet.addresses);
  const write = (addressing: Addressing): string => {
    const css = changeCssAddresses(stylesheet.text, (typed) => {
      const address = addresses.get(typed);
      return address ? targetAddress(addressing, targetOf(address, index)) : typed;
    });
    // The result leans on variables that only our own build of the styles defines.
    return isDev || index.hasHost ? css : transpileLightDark(css);
  };
  const version = hash("sha256", JSON.stringify(stylesheet)).slice(0, 8);
  return [`/custom.${version}.css`, "/custom.css"].map((path) => [path, { write }]);
}

function logoOf(
  address: string,
  index: GalleryIndex,
  pictures: PicturePlan,
): CatalogSurround["logo"] {
  const source = pictures.sourceAt(pathOf(address));
  const smallest = source?.candidates.at(0)?.path ?? address;
  return { target: targetOf(smallest, index), ...source?.size };
}

export function planSurround(
  { logo, nav, footer, stylesheet, headHtml }: Surround,
  index: GalleryIndex,
  pictures: PicturePlan,
  isDev: boolean,
): { surround: CatalogSurround; files: Placement[] } {
  const files = stylesheet ? stylesheetFiles(stylesheet, index, isDev) : [];
  const linksOf = (links: Surround["nav"]): NavLink[] =>
    links.map(({ label, href }) => ({ label, target: targetOf(href, index) }));
  const surround = {
    icons: iconsOf(index),
    logo: logo ? logoOf(logo, index, pictures) : undefined,
    nav: linksOf(nav),
    footer: linksOf(footer),
    stylesheet: files.at(0)?.[0],
    headHtml,
  };
  return { surround, files };
}
