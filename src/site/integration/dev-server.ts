// Under Astro's dev server: follows every change to the content, and serves the gallery's files.
import { statSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join, sep } from "node:path";
import { watch, type FSWatcher } from "chokidar";
import { isLoop } from "../../gallery/files.ts";
import { fileOfPage, pathOf, routes } from "../../gallery/routes.ts";
import type { Catalog, CatalogFern, Image } from "../catalog.ts";
import { isExpected } from "../command-error.ts";
import type { Project } from "../prerender/prerenderer.ts";
import { sendFile, sendText } from "../serve/static-server.ts";
import { CATALOG_IDS } from "./catalog-plugin.ts";
import type { GalleryRun } from "./gallery-run.ts";
import type { ViteServer } from "./vite-types.ts";

/** An editor saves in several steps, so wait this long for the last. */
const DEBOUNCE_MS = 20;
/** The memo is saved this long after a change, when the browser has had what it waits for. */
const SAVE_DELAY_MS = 1000;

/** The server goes on, whatever has failed. */
export function report(cause: unknown): void {
  console.error(isExpected(cause) ? cause.message : cause);
}

function reloadPages(server: ViteServer): void {
  for (const { moduleGraph } of Object.values(server.environments)) {
    for (const module of CATALOG_IDS.flatMap((id) => moduleGraph.getModuleById(id) ?? [])) {
      moduleGraph.invalidateModule(module);
    }
  }
  server.environments.client.hot.send({ type: "full-reload", path: "*" });
}

/** Watches the folders above the gallery's too, since those may not exist yet. */
function watchFolders({ root, folders }: Project, onChange: () => void): FSWatcher {
  const watched = [folders.content, folders.public].map((folder) => join(root, folder) + sep);
  const isRelevant = (path: string): boolean =>
    watched.some((folder) => folder.startsWith(path + sep) || path.startsWith(folder));
  const outside = watched.filter((folder) => !folder.startsWith(root + sep));
  const ignored = (path: string): boolean => !isRelevant(path) || isLoop(path);
  const watcher = watch([root, ...outside], { ignoreInitial: true, ignored });
  // chokidar drops a change that comes within 50 ms of the last, as a formatter's does.
  watcher.on("raw", (_event, _name, details) => {
    const { watchedPath = "" } = details as { watchedPath?: string };
    const isWatchedFile = watched.some((folder) => watchedPath.startsWith(folder));
    if (isWatchedFile && !statSync(watchedPath, { throwIfNoEntry: false })?.isDirectory()) {
      onChange();
    }
  });
  return watcher.on("all", onChange);
}

/** The plate that opens the page at a path, which may have any ending: "/ferns/oak.html". */
function openingPlateAt(path: string | undefined, { ferns, featured }: Catalog): Image | undefined {
  const page = path?.replace(/\/?(\.html)?$/, "/");
  const opens = ({ id }: CatalogFern): boolean =>
    page === "/" ? id === featured : page === routes.fern(id);
  return ferns.find(opens)?.plate;
}

export class DevServer {
  readonly #run: GalleryRun;
  readonly #vite: ViteServer;
  readonly #check: () => Promise<void>;
  readonly #watcher: FSWatcher;
  /** The last page that was asked for, if it opens with a plate. */
  #viewedPage?: string;
  /** Which of that plate's sizes the browser took. The second suits an ordinary screen. */
  #viewedSize = 1;
  #refreshes: Promise<void> = Promise.resolve();
  #refreshTimer?: NodeJS.Timeout;
  #saveTimer?: NodeJS.Timeout;

  /** `check` is run after each change, and its failure is reported. */
  constructor(run: GalleryRun, vite: ViteServer, check: () => Promise<void>) {
    this.#run = run;
    this.#check = check;
    this.#vite = vite;
    this.#watcher = watchFolders(run.project, () => this.#scheduleRefresh());
    vite.middlewares.use((request, response, next) => {
      this.#serve(request, response).then((isServed) => isServed || next(), next);
    });
  }

  stop(): void {
    clearTimeout(this.#refreshTimer);
    clearTimeout(this.#saveTimer);
    void this.#watcher.close();
  }

  #scheduleRefresh(): void {
    clearTimeout(this.#refreshTimer);
    this.#refreshTimer = setTimeout(() => {
      this.#refreshes = this.#refreshes.then(() => this.#refresh()).catch(report);
    }, DEBOUNCE_MS);
  }

  #scheduleSave(): void {
    clearTimeout(this.#saveTimer);
    const save = (): Promise<void> => this.#run.prerenderer.call("saveMemo").catch(report);
    this.#saveTimer = setTimeout(save, SAVE_DELAY_MS);
  }

  async #refresh(): Promise<void> {
    const { catalog } = await this.#run.refresh();
    this.#drawAhead(catalog);
    reloadPages(this.#vite);
    this.#scheduleSave();
    await this.#check();
  }

  /** Starts on the plate that the browser will ask for, while Astro is still making its page. */
  #drawAhead(catalog: Catalog): void {
    const source = openingPlateAt(this.#viewedPage, catalog)?.sources[this.#viewedSize];
    // The request will meet the same failure, and report it.
    if (source) {
      this.#run.prerenderer.call("fileAt", source.path, this.#run.addressing).catch(() => {});
    }
  }

  #noteRequest(path: string, catalog: Catalog): void {
    if (openingPlateAt(path, catalog)) {
      this.#viewedPage = path;
      this.#drawAhead(catalog);
    }
    const sources = openingPlateAt(this.#viewedPage, catalog)?.sources ?? [];
    const size = sources.findIndex((source) => source.path === path);
    if (size >= 0) this.#viewedSize = size;
  }

  /** An image is made when the browser asks for it, so one save never waits on the whole gallery. */
  async #serve({ url = "" }: IncomingMessage, response: ServerResponse): Promise<boolean> {
    // Astro has taken the base off already.
    const { prefix } = this.#run.addressing;
    const sitePath = pathOf(url);
    if (!sitePath.startsWith(prefix)) return false;
    const path = sitePath.slice(prefix.length - 1);
    const { catalog, files } = await this.#run.outline();
    this.#noteRequest(path, catalog);
    // A redirect is a file, and is asked for as a page.
    const file = [path, fileOfPage(path), `${path}/index.html`].find((each) => files.has(each));
    if (!file && !path.startsWith(routes.plate(""))) return false;
    const wanted = file ?? path;

    const source = await this.#run.prerenderer
      .call("fileAt", wanted, this.#run.addressing)
      .catch(report);
    if (!source) return false;
    this.#scheduleSave();
    if ("text" in source) sendText(response, source.text, wanted);
    else sendFile(response, 200, source.file, wanted);
    return true;
  }
}
