// The modules through which the pages see the content. virtual.d.ts has their types.

export const CATALOG_MODULE = "virtual:fern-catalog";
/** Apart from the catalog, so that a host's page gets none of the styles that prose imports. */
export const LOADERS_MODULE = "virtual:fern-loaders";
/** The module from which compiled prose takes its components, such as `<Figure>`. */
export const COMPONENTS_MODULE = "virtual:fern-prose-components";

/** Code that exports these values. In Base64, no author's words can be taken for code to rewrite. */
export function dataModule(values: Record<string, unknown>): string {
  const lines = Object.entries(values).map(([name, value]) => {
    const encoded = Buffer.from(JSON.stringify(value)).toString("base64");
    return `export const ${name} = JSON.parse(Buffer.from("${encoded}", "base64").toString());`;
  });
  return lines.join("\n");
}
