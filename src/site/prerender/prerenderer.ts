// All that is done outside Astro: reading the content, drawing the plates and compiling the prose.
import { constants, copyFile, mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import pLimit from "p-limit";
import { hasErrors } from "../../formats/problem.ts";
import { counted } from "../../formats/words.ts";
import { readIndex, type GalleryIndex } from "../../gallery/gallery-index.ts";
import { galleryOf } from "../../gallery/gallery.ts";
import { readImported } from "../../gallery/links/linked-prose.ts";
import type { Memo } from "../../gallery/memo.ts";
import { PlateCache } from "../../plates/files/cache.ts";
import { PlatePool } from "../../plates/files/pool.ts";
import { targetAddress, type Addressing } from "../addresses.ts";
import { CACHE_FOLDER, createWorkspace } from "../build/workspace.ts";
import type { Catalog } from "../catalog.ts";
import { CommandError } from "../command-error.ts";
import { withPicturesInspected, type InspectedGallery } from "../plan/inspect-pictures.ts";
import type { FileSource, PlannedFile } from "../plan/plan-files.ts";
import { hasScript, type ProseOrigin } from "../plan/plan-modules.ts";
import { PlatePlan } from "../plan/plan-plates.ts";
import { jobsOf, planSite, type SitePlan } from "../plan/plan.ts";
import { targetOf } from "../plan/target-of.ts";
import { describeErrorCount, reportProblems, reportProgress } from "../report.ts";
import { dataModule } from "../virtual-modules.ts";
import { cleanImportedPictures } from "./imported-pictures.ts";
import { readMemo, writeMemo } from "./memo-file.ts";
import { listingsCode, proseCode } from "./module-code.ts";

/** More copies at once hide more of the disk's delay, and hold more files open. */
const COPIES_AT_ONCE = 16;

export type Project = Pick<GalleryIndex, "root" | "folders" | "hasHost">;

/** What Astro's side needs of a plan. */
export interface SiteOutline {
  catalog: Catalog;
  /** The paths of the files that are published beside the pages. */
  files: Set<string>;
  /** The modules that Vite must know of before a page asks for them. */
  modules: string[];
}

export interface GeneratedModule {
  code: string;
  origin?: ProseOrigin;
}

export class Prerenderer {
  #project!: Project;
  #pool!: PlatePool;
  #memo!: Memo;
  /** Of every figure that has been loaded. Vite keeps its module from one plan to the next. */
  readonly #figurePlates = new PlatePlan();
  #gallery?: InspectedGallery;
  #plan!: SitePlan;
  /** `dev` may be in the middle of a page that needs a module of the plan before this one. */
  #previousModules?: SitePlan["modules"];
  #drawing?: Promise<number>;
  /** Whether the build has nothing left to do but wait for the drawing. */
  #isAwaited = false;

  /** Comes before any other call. The process may have been started before the project was known. */
  async open(project: Project): Promise<void> {
    this.#project = project;
    this.#pool = new PlatePool(new PlateCache(join(project.root, CACHE_FOLDER)));
    this.#memo = readMemo(project.root);
    createWorkspace(project.root);
  }

  /** Plans the published site, unless the content has an error, and starts to draw it. */
  async startBuild(): Promise<SiteOutline> {
    const gallery = await this.#read();
    if (hasErrors(gallery.problems)) {
      throw new CommandError(`${describeErrorCount(gallery.problems)}. Nothing was built.`);
    }
    const outline = this.#replan(gallery, false);
    this.#drawing = this.#pool.run(jobsOf(this.#plan), (...progress) => {
      // A host's Astro prints lines of its own until then.
      if (this.#isAwaited || !this.#project.hasHost) reportProgress(...progress);
    });
    // `finishDrawing` reports a failure.
    this.#drawing.catch(() => {});
    return outline;
  }

  async finishDrawing(): Promise<void> {
    this.#isAwaited = true;
    const drawn = await this.#drawing!.finally(() => this.#pool.close());
    const inUse = new Set(jobsOf(this.#plan).map(({ key }) => key));
    console.error(`Drew ${counted(drawn, "picture")}; ${inUse.size - drawn} came from the cache.`);
    await this.saveMemo();
    await this.#pool.cache.prune(inUse);
  }

  /** Writes the files that go beside the pages. The drawing must have finished. */
  async publish(folder: string, addressing: Addressing): Promise<void> {
    await pLimit(COPIES_AT_ONCE).map([...this.#plan.files], async ([path, planned]) => {
      const source = this.#sourceOf(planned, addressing);
      const target = join(folder, path);
      await mkdir(dirname(target), { recursive: true });
      if ("text" in source) await writeFile(target, source.text);
      else await copyFile(source.file, target, constants.COPYFILE_FICLONE);
    });
  }

  /** In a host, only the pictures that entries import are touched. */
  async cleanAssets(folder: string): Promise<void> {
    const hashes = new Set(this.#gallery!.inspections.values().map(({ hash }) => hash));
    await cleanImportedPictures(folder, this.#project.hasHost ? hashes : undefined);
  }

  /** Plans the site with its drafts and problems, and draws nothing. Call it after each change. */
  async refresh(): Promise<SiteOutline> {
    const gallery = await this.#read();
    const { ferns, articles, pages } = gallery;
    const entries = counted(ferns.length + articles.length + pages.length, "entry", "entries");
    console.error(`Read ${entries}, ${describeErrorCount(gallery.problems)}.`);
    return this.#replan(gallery, true);
  }

  /** What is published at a path, drawn now if need be. */
  async fileAt(path: string, addressing: Addressing): Promise<FileSource | null> {
    const planned = this.#plan.files.get(path) ?? this.#figurePlates.files.get(path);
    if (!planned) return null;
    if ("job" in planned) await this.#pool.make(planned.job, planned.name);
    return this.#sourceOf(planned, addressing);
  }

  async plannedModule(name: string, addressing: Addressing): Promise<GeneratedModule | null> {
    const planned = this.#plan.modules.get(name) ?? this.#previousModules?.get(name);
    if (!planned) return null;
    if (planned.kind === "figures") {
      return { code: dataModule({ figures: this.#figurePlates.addFigures(planned.page) }) };
    }
    if (planned.kind === "listings") {
      return { code: await listingsCode(planned.excerpts, this.#memo) };
    }
    const code = await proseCode(planned, this.#addresser(addressing), this.#memo);
    return { code, origin: { file: planned.file, names: planned.names } };
  }

  /** Prose that only a component imports is in no plan, and its links are not checked. */
  async unplannedProse(file: string, addressing: Addressing): Promise<GeneratedModule> {
    const { prose, frontMatter } = readImported(this.#gallery!.index, file);
    const body = { file, tree: prose.tree, frontMatter };
    const code = await proseCode(body, this.#addresser(addressing), this.#memo);
    return { code, origin: { file, names: {} } };
  }

  async saveMemo(): Promise<void> {
    writeMemo(this.#project.root, this.#memo);
  }

  async #read(): Promise<InspectedGallery> {
    const options = { ...this.#project, previous: this.#gallery?.index };
    const gallery = galleryOf(readIndex(this.#project.root, options), this.#memo);
    this.#gallery = await withPicturesInspected(gallery);
    reportProblems(this.#gallery.problems);
    return this.#gallery;
  }

  #replan(gallery: InspectedGallery, isDev: boolean): SiteOutline {
    this.#previousModules = this.#plan?.modules;
    this.#plan = planSite(gallery, isDev, this.#memo);
    // `dev` loads every module that it knows of, to gather their styles. Only an import brings any.
    const modules = [...this.#plan.modules].filter(([, module]) => !isDev || hasScript(module));
    return {
      catalog: this.#plan.catalog,
      files: new Set(this.#plan.files.keys()),
      modules: modules.map(([name]) => name),
    };
  }

  #sourceOf(planned: PlannedFile, addressing: Addressing): FileSource {
    if ("write" in planned) return { text: planned.write(addressing) };
    return "job" in planned ? { file: join(this.#pool.cache.folder, planned.name) } : planned;
  }

  #addresser(addressing: Addressing): (address: string) => string {
    const { index } = this.#gallery!;
    return (address) => targetAddress(addressing, targetOf(address, index));
  }
}
