// One build, or one run of the dev server: what the integration's parts share.
import { runnable } from "../../package.ts";
import type { Addressing } from "../addresses.ts";
import type { Prerenderer, Project, SiteOutline } from "../prerender/prerenderer.ts";
import { Remote } from "../prerender/remote.ts";

interface RunSetup {
  project: Project;
  astroRoot: string;
  isDev: boolean;
  prerenderer: Remote<Prerenderer>;
}

/** A process of its own, so that it works while Astro does, and loads nothing into the host's. */
export function startPrerenderer(): Remote<Prerenderer> {
  return new Remote("Prerendering", runnable("scripts/prerender"));
}

export class GalleryRun {
  readonly project: Project;
  readonly astroRoot: string;
  readonly isDev: boolean;
  readonly prerenderer: Remote<Prerenderer>;
  /** Known once every integration has had its say in Astro's configuration. */
  addressing!: Addressing;
  #outline?: Promise<SiteOutline>;

  constructor({ project, astroRoot, isDev, prerenderer }: RunSetup) {
    this.project = project;
    this.astroRoot = astroRoot;
    this.isDev = isDev;
    this.prerenderer = prerenderer;
  }

  /** The latest plan's outline. The first call starts the work. */
  outline(): Promise<SiteOutline> {
    this.#outline ??= this.#start();
    return this.#outline;
  }

  /** Reads the content again. If that fails, the last outline stands. */
  async refresh(): Promise<SiteOutline> {
    const outline = await this.prerenderer.call("refresh");
    this.#outline = Promise.resolve(outline);
    return outline;
  }

  async #start(): Promise<SiteOutline> {
    const [, outline] = await Promise.all([
      this.prerenderer.call("open", this.project),
      this.prerenderer.call(this.isDev ? "refresh" : "startBuild"),
    ]);
    return outline;
  }
}
