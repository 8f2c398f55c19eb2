// The gallery as an Astro site, for Astro's own commands and for editors. The `build` and `dev`
// commands use the integration in the same way. docs/astro.md shows it in a site of your own.
import { defineConfig } from "astro/config";
import fernGallery from "./src/site/integration/index.ts";

export default defineConfig({ integrations: [fernGallery({ standalone: true })] });
