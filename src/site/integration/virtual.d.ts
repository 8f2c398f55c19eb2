declare module "virtual:fern-catalog" {
  export const catalog: import("../catalog.ts").Catalog;
  export const prose: Record<
    string,
    () => Promise<{ default: import("astro").MDXInstance<object>["Content"] }>
  >;
}
