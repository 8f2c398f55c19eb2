// Which files are made of the authors' pictures, and how each <img> offers them.
import type { Root } from "hast";
import { pathWithin } from "../../gallery/folders.ts";
import type { GalleryIndex } from "../../gallery/gallery-index.ts";
import { attachmentSource } from "../../gallery/links/attachments.ts";
import {
  attributeOf,
  nameOfTag,
  setAttribute,
  tagsIn,
  type ProseTag,
} from "../../gallery/links/attributes.ts";
import type { PictureUse } from "../../gallery/links/linked-files.ts";
import { pathOf, routes } from "../../gallery/routes.ts";
import type { PictureSize } from "../../pictures/inspect.ts";
import { copyName, pictureJob, webName } from "../../plates/files/job.ts";
import type { Inspection, Inspections } from "./inspect-pictures.ts";
import type { CachedFile } from "./plan-files.ts";

/** The width of the text's column, which no picture passes. */
const COLUMN_PX = 656;

/** What an <img> needs to know of its picture. */
interface ImgSource {
  size: PictureSize | null;
  /** Its sizes, smallest first. None if it has only one. */
  candidates: { path: string; width: number }[];
}

/** "300px" and "300" give 300. Anything else gives NaN. */
function pixelAttribute(image: ProseTag, name: string): number {
  return Number(attributeOf(image, name)?.replace(/px$/, ""));
}

/** The width in px that the author asked for, by width or by height, or else the picture's own. */
function shownWidth(image: ProseTag, size: PictureSize): number {
  const width = pixelAttribute(image, "width");
  const height = pixelAttribute(image, "height");
  return Math.round(width || (height * size.width) / size.height || size.width);
}

/** Adds the attributes that make an <img> lazy and responsive, but keeps any that its author gave. */
function completeImg(image: ProseTag, { size, candidates }: ImgSource): void {
  const setDefault = (name: string, value: string | number): void => {
    if (attributeOf(image, name) === undefined) setAttribute(image, name, String(value));
  };
  setDefault("loading", "lazy");
  setDefault("decoding", "async");
  if (!size) return;
  // With both lengths known, nothing shifts when the picture arrives.
  const width = shownWidth(image, size);
  setDefault("width", width);
  if (attributeOf(image, "width") === String(width)) {
    setDefault("height", Math.max(1, Math.round((width * size.height) / size.width)));
  }
  if (candidates.length === 0 || attributeOf(image, "srcset") !== undefined) return;
  const widest = Math.min(width, COLUMN_PX);
  setAttribute(
    image,
    "srcset",
    candidates.map(({ path, width }) => `${path} ${width}w`).join(", "),
  );
  setDefault("sizes", `(min-width: ${widest}px) ${widest}px, 100vw`);
}

export class PicturePlan {
  /** By the path at which each is published. */
  readonly files = new Map<string, CachedFile>();
  readonly #sourcesByPath = new Map<string, ImgSource>();
  readonly #root: string;

  constructor(
    { root, folders }: GalleryIndex,
    uses: readonly PictureUse[],
    inspections: Inspections,
  ) {
    this.#root = root;
    for (const [path, usesOfPath] of Map.groupBy(uses, (use) => use.path)) {
      const [{ file }] = usesOfPath;
      const inspection = inspections.get(file);
      if (!path || !inspection) continue;
      // What is in public/ is published as it is.
      const isPublic = pathWithin(folders.public, file);
      const candidates = isPublic ? [] : this.#addJobs(path, usesOfPath, inspection);
      this.#sourcesByPath.set(path, { size: inspection.size, candidates });
    }
  }

  /** Plans one picture's copy at `path`, and its smaller sizes if it is shown. */
  #addJobs(
    path: string,
    uses: readonly PictureUse[],
    { hash, widths }: Inspection,
  ): ImgSource["candidates"] {
    const [{ file, from }] = uses;
    const source = attachmentSource(this.#root, file);
    const isLinked = uses.some(({ kind }) => kind === "link");
    const isShown = uses.some(({ kind }) => kind === "picture");

    // The full size is published only for a link to it.
    const copyWidth = isLinked ? undefined : widths.at(-1);
    const copyJob = pictureJob(from.file, source, hash, { kind: "copy", width: copyWidth });
    this.files.set(path, { job: copyJob, name: copyName(copyJob.key) });
    if (widths.length === 0 || !isShown) return [];

    const sizesJob = pictureJob(from.file, source, hash, { kind: "sizes", widths });
    return widths.map((width) => {
      const name = webName(sizesJob.key, width);
      const route = routes.attachment(name);
      this.files.set(route, { job: sizesJob, name });
      return { path: route, width };
    });
  }

  sourceAt(path: string): ImgSource | undefined {
    return this.#sourcesByPath.get(path);
  }

  /** Gives each <img> in some prose its size and its srcset. */
  completeImgsIn(tree: Root): void {
    for (const tag of tagsIn(tree)) {
      if (nameOfTag(tag) !== "img") continue;
      const src = attributeOf(tag, "src");
      if (!src) continue;
      const source = this.sourceAt(pathOf(src));
      if (source) completeImg(tag, source);
    }
  }
}
