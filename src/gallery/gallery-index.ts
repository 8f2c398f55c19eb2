import type { Entry } from "./entry/entry.ts";
import { routes } from "./routes.ts";

/** Everything that an entry may refer to: other entries, files and regions of source code. */
export interface GalleryIndex {
  /** The project's folder. */
  root: string;
  /** Every entry, by its route. */
  entries: ReadonlyMap<string, Entry>;
  /** Everything in content/ and public/, as paths in the project. */
  files: readonly string[];
  /** The names that `<Source region="…" />` may give. */
  regions: readonly string[];
}

/** The address of an entry's page, such as "/ferns/barnsley/". */
export function routeOf(entry: Entry): string {
  return routes[entry.kind](entry.id);
}
