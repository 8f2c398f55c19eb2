declare module "virtual:fern-catalog" {
  export const catalog: import("../catalog.ts").Catalog;
  export const addressing: import("../addresses.ts").Addressing;
}

declare module "virtual:fern-loaders" {
  /** What each kind of module exports. */
  interface Modules {
    prose: { default: import("astro").MDXInstance<object>["Content"] };
    figures: { figures: Record<string, import("../catalog.ts").Image[]> };
    listings: { listings: import("../catalog.ts").Listing[] };
  }

  /** Loads a module that the catalog names. */
  export function load<Kind extends keyof Modules>(name: string): Promise<Modules[Kind]>;
}
