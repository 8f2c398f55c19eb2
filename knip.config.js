/** @type {import("knip").KnipConfig} */
export default {
  entry: [
    "scripts/*.{js,ts}",
    "src/ifs/index.ts",
    "src/site/integration/index.ts",
    // The integration adds these by their paths.
    "src/routes/**/*.{astro,ts}",
    // Prose imports these through a module that the build makes up.
    "src/components/entry/prose-components.ts",
    "test/**/*.test.ts",
  ],
  project: ["{src,scripts,bench,test}/**", "!test/fixtures/**"],
  // Tests and benchmarks use these where the machine has them.
  ignoreBinaries: ["flam3-render", "pdfimages", "pdftotext"],
};
