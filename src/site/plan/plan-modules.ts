// The modules that only some pages load: each entry's prose and figures, and listings of code.
import { hash } from "node:crypto";
import type { Page } from "../../gallery/entry/page.ts";
import type { ProseBody } from "../../gallery/links/linked-prose.ts";

/** What the bundler needs to know to resolve the imports of some prose. */
export interface ProseOrigin {
  file: string;
  /** The module of each file of prose on the same page. */
  names: Record<string, string>;
}

export interface SourceCode {
  id: string;
  label: string;
  language: string;
  code: string;
}

export type PlannedModule =
  | ({ kind: "prose" } & ProseBody & ProseOrigin)
  | { kind: "figures"; page: Page }
  | { kind: "listings"; excerpts: readonly SourceCode[] };

/** Whether it is prose with an `import` or an `export`. */
export function hasScript(module: PlannedModule): boolean {
  return module.kind === "prose" && module.tree.children.some(({ type }) => type === "mdxjsEsm");
}

/** A name made from a hash is safe in any tool, and changes when the content does. */
function nameFor(content: unknown): string {
  return hash("sha256", JSON.stringify(content)).slice(0, 16);
}

export class ModulePlan {
  readonly modules = new Map<string, PlannedModule>();

  /** Adds a page's prose, and returns the name of its first file's module. */
  addProse(bodies: readonly ProseBody[]): string {
    const stem = nameFor(bodies);
    const names = Object.fromEntries(bodies.map(({ file }, i) => [file, `${stem}-${i}`]));
    for (const body of bodies) {
      this.modules.set(names[body.file], { kind: "prose", ...body, names });
    }
    return names[bodies[0].file];
  }

  /** Returns the name of their module, if the page has any. */
  addFigures(page: Page): string | undefined {
    const inputs = Object.entries(page.figures).map(([name, figure]) => [name, figure.inputs]);
    if (inputs.length === 0) return undefined;
    const name = nameFor(inputs);
    this.modules.set(name, { kind: "figures", page });
    return name;
  }

  /** A list of articles loads this, so that `dev` need not frame all their other figures. */
  addCover(page: Page): string | undefined {
    const first = Object.entries(page.figures).slice(0, 1);
    return this.addFigures({ ...page, figures: Object.fromEntries(first) });
  }

  /** Returns the name of their module. */
  addListings(excerpts: readonly SourceCode[]): string {
    const name = nameFor(excerpts);
    this.modules.set(name, { kind: "listings", excerpts });
    return name;
  }
}
