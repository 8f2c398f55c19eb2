// `fern-gallery/components`: for the pages of a site that uses the integration.
export { default as Plate } from "./Plate.astro";
export { default as Table } from "./Table.astro";
