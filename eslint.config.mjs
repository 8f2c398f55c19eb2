import js from "@eslint/js";
import astro from "eslint-plugin-astro";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { noImportCycle } from "./scripts/eslint-no-import-cycle.js";

/** What each folder of src/ may import, besides itself. docs/architecture.md gives the reasons. */
const MAY_IMPORT = {
  locales: [],
  language: ["locales"],
  ifs: [],
  fit: ["language", "ifs"],
  formats: ["language", "ifs"],
  pictures: [],
  plates: ["language", "ifs", "pictures"],
  downloads: ["language", "ifs", "formats", "plates"],
  gallery: ["language", "ifs", "formats", "pictures", "plates"],
  browser: ["language", "ifs", "fit", "formats", "plates", "downloads", "gallery"],
  site: ["language", "ifs", "formats", "pictures", "plates", "gallery"],
  cli: ["language", "ifs", "fit", "formats", "pictures", "plates", "downloads", "gallery", "site"],
  components: ["language", "ifs", "formats", "plates", "downloads", "gallery", "site", "browser"],
  layouts: ["language", "plates", "gallery", "site", "browser", "components"],
  routes: [
    "language",
    "ifs",
    "formats",
    "plates",
    "gallery",
    "site",
    "browser",
    "components",
    "layouts",
  ],
};
const RUNS_IN_BROWSERS = ["language", "ifs", "fit", "formats", "plates", "browser"];
const USES_NO_PACKAGE = ["ifs", "fit"];

const ONE_STATEMENT_A_LINE = {
  curly: ["error", "multi-line"],
  "no-cond-assign": ["error", "always"],
  "no-multi-assign": "error",
  "no-nested-ternary": "error",
  "no-return-assign": ["error", "always"],
  "no-sequences": "error",
  "no-restricted-syntax": [
    "error",
    {
      selector: "VariableDeclarator[id.type='ArrayPattern'][init.type='ArrayExpression']",
      message: "Declare one value a line.",
    },
  ],
};

function importRules(folder) {
  const [layer] = folder.split("/");
  const forbidden = Object.keys(MAY_IMPORT).filter(
    (other) => other !== layer && !MAY_IMPORT[layer].includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join("|")})/`,
      message: "Data flows one way: see docs/architecture.md.",
    },
    ...(RUNS_IN_BROWSERS.includes(folder)
      ? [{ regex: "^node:|/files/|/pictures/", message: "This also runs in browsers." }]
      : []),
    ...(USES_NO_PACKAGE.includes(folder)
      ? [{ regex: "^[^.]", message: "The mathematics is our own." }]
      : []),
  ];
  return {
    files: [`src/${folder}/**/*.{ts,astro}`],
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
}

export default defineConfig(
  // The fixtures are inputs, kept as people write them.
  globalIgnores(["dist", "lib", ".astro", ".fern-gallery", "test/fixtures"]),
  js.configs.recommended,
  typescript.configs.recommended,
  astro.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    // Readers of text have good reason to look for control characters.
    rules: { eqeqeq: "error", "no-control-regex": "off" },
  },
  {
    files: ["{src,scripts,bench}/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["{src,scripts,bench}/**/*.{ts,js,astro}"],
    plugins: { local: { rules: { "no-import-cycle": noImportCycle } } },
    rules: { ...ONE_STATEMENT_A_LINE, "local/no-import-cycle": "error" },
  },
  // The last, being later, frees that part of plates/ from running in browsers.
  [...Object.keys(MAY_IMPORT), "plates/files"].map(importRules),
);
