// Which files are made of the authors' pictures, and how each <img> offers them.
import type { Root } from "hast";
import { sourceOf } from "../../gallery/links/attachments.ts";
import {
  attributeOf,
  nameOfTag,
  setAttribute,
  tagsIn,
  type Tag,
} from "../../gallery/links/attributes.ts";
import type { PictureUse } from "../../gallery/links/linked-prose.ts";
import { pathOf, routes } from "../../gallery/routes.ts";
import type { Size } from "../../pictures/inspect.ts";
import { copyName, pictureJob, webName, type Job } from "../../plates/files/job.ts";
import type { Inspections } from "./inspect-pictures.ts";

/** The width of the text's column, which no picture passes. */
const COLUMN_PX = 656;

interface Offer {
  size: Size | null;
  srcset: string;
}

/** The width in px that the author asked for, by width or by height, or else the picture's own. */
function shownWidth(image: Tag, size: Size): number {
  const width = Number(attributeOf(image, "width")?.replace(/px$/, ""));
  const height = Number(attributeOf(image, "height")?.replace(/px$/, ""));
  return Math.round(width || (height * size.width) / size.height || size.width);
}

function offer(image: Tag, { size, srcset }: Offer): void {
  const fill = (name: string, value: string | number): void => {
    if (attributeOf(image, name) === undefined) setAttribute(image, name, String(value));
  };
  fill("loading", "lazy");
  fill("decoding", "async");
  if (!size) return;
  // With both lengths known, nothing shifts when the picture arrives.
  const width = shownWidth(image, size);
  fill("width", width);
  if (attributeOf(image, "width") === String(width)) {
    fill("height", Math.max(1, Math.round((width * size.height) / size.width)));
  }
  if (!srcset || attributeOf(image, "srcset") !== undefined) return;
  const widest = Math.min(width, COLUMN_PX);
  setAttribute(image, "srcset", srcset);
  fill("sizes", `(min-width: ${widest}px) ${widest}px, 100vw`);
}

export class PicturePlan {
  readonly jobs: Job[] = [];
  /** The names of files in the cache, by the path at which each is published. */
  readonly published = new Map<string, string>();
  readonly #offers = new Map<string, Offer>();

  constructor(root: string, uses: readonly PictureUse[], inspections: Inspections) {
    for (const [path, all] of Map.groupBy(uses, (use) => use.path)) {
      const [{ file }] = all;
      const inspection = inspections.get(file);
      if (!path || !inspection) continue;
      const { hash, size, widths } = inspection;
      const offered: Offer = { size, srcset: "" };
      this.#offers.set(path, offered);
      if (file.startsWith("public/")) continue;

      const source = sourceOf(root, file);
      const owner = all[0].from.file;
      // The full size is published only for a link to it.
      const width = all.some(({ kind }) => kind === "link") ? undefined : widths.at(-1);
      const copy = pictureJob(owner, source, hash, { kind: "copy", width });
      this.jobs.push(copy);
      this.published.set(path, copyName(copy.key));
      if (widths.length === 0 || !all.some(({ kind }) => kind === "picture")) continue;

      const sizes = pictureJob(owner, source, hash, { kind: "sizes", widths });
      this.jobs.push(sizes);
      const candidates = widths.map((each) => {
        const name = webName(sizes.key, each);
        this.published.set(routes.attachment(name), name);
        return `${routes.attachment(name)} ${each}w`;
      });
      offered.srcset = candidates.join(", ");
    }
  }

  /** Gives each <img> in some prose its sizes. */
  offerIn(tree: Root): void {
    for (const tag of tagsIn(tree)) {
      const src = nameOfTag(tag) === "img" && attributeOf(tag, "src");
      const offered = src && this.#offers.get(pathOf(src));
      if (offered) offer(tag, offered);
    }
  }
}
