// Fits the site's styles, scripts and fonts to the browsers that docs/deploying.md names.
import { readFileSync, writeFileSync } from "node:fs";
import type { AstroUserConfig } from "astro";
import { Features, transform } from "lightningcss";

type ViteConfig = NonNullable<AstroUserConfig["vite"]>;
type VitePlugin = NonNullable<ViteConfig["plugins"]>[number];

const TARGETS = ["chrome111", "edge111", "firefox128", "safari16.4", "ios16.4"];

/** Astro overrides a target in the configuration, so a plugin sets it afterwards. */
export const supportedBrowsers: VitePlugin = {
  name: "supported-browsers",
  // The pages' styles are bundled along with the code that prerenders them.
  configEnvironment: (name) => ({
    build: name === "client" ? { target: TARGETS, cssTarget: TARGETS } : { cssTarget: TARGETS },
  }),
};

/** They all read WOFF2, so the copies of each font in older formats would never be fetched. */
export const woff2Only = {
  postcssPlugin: "woff2-only",
  // Vite gathers a stylesheet's files in this same phase, after the plugins that it is given.
  Once(sheet: { walkDecls(name: string, visit: (rule: { value: string }) => void): void }): void {
    sheet.walkDecls("src", (rule) => {
      rule.value = /url\([^)]*\.woff2["']?\)[^,]*/.exec(rule.value)?.[0] ?? rule.value;
    });
  },
};

/** An owner's stylesheet is published as typed, unless it has a say in the two themes. */
export function lowerThemeColours(file: string): void {
  const code = readFileSync(file);
  if (!/light-dark\(|color-scheme\s*:/i.test(code.toString())) return;
  const lowered = transform({
    filename: file,
    code,
    include: Features.LightDark,
    errorRecovery: true,
  });
  writeFileSync(file, lowered.code);
}
