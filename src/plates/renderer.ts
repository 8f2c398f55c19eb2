// The way from a drawing to pixels, in Node and in browsers.
import type { System } from "../ifs/affine.ts";
import type { Camera } from "../ifs/geometry/camera.ts";
import { Attractor } from "../ifs/render/attractor.ts";
import type { Density } from "../ifs/render/density.ts";
import { Colourist, inkOf, type ColourOptions, type Raster } from "./colour/colourist.ts";
import type { Drawing, Subject } from "./drawing.ts";
import { totalOf, type Layers } from "./layers.ts";
import { finishedLayers, passesOf } from "./passes.ts";

export type { Raster };

export interface DrawOptions extends ColourOptions {
  /** A quick, rough picture, for animation. */
  draft?: boolean;
}

/** Draws one picture after another, and keeps what the next can use again. */
export class Renderer {
  readonly #colourist = new Colourist();
  /** Its clouds serve every view. */
  #last?: { table: string; attractor: Attractor };
  #pictures?: Generator<Raster, null>;

  draw(drawing: Drawing, camera: Camera, options: DrawOptions = {}): Raster {
    this.#pictures = this.#picturesOf(drawing, camera, options);
    return this.#pictures.next().value!;
  }

  /** Works a little longer on the last picture, and gives the best so far. Null once no grain shows. */
  refine(): Raster | null {
    return this.#pictures?.next().value ?? null;
  }

  *#picturesOf(drawing: Drawing, camera: Camera, options: DrawOptions): Generator<Raster, null> {
    const settings = { draft: options.draft, tinted: !!inkOf(drawing).ramp };
    const passes = passesOf(drawing.subject, camera, settings, (system) => this.#attractor(system));
    let waiting: { layers: Layers; raster?: Raster } | undefined;
    for (const layers of passes) {
      const colour = (): Raster => this.#colourist.colour(drawing, camera, layers, options);
      if (waiting?.layers === layers) {
        // Whoever takes a picture may hand its memory on, so one that comes again is a copy.
        waiting.raster ??= colour();
        yield { ...waiting.raster, bytes: waiting.raster.bytes.slice() };
      } else {
        waiting = { layers };
        yield colour();
      }
    }
    return null;
  }

  #attractor(system: System): Attractor {
    const table = JSON.stringify(system);
    if (this.#last?.table !== table) this.#last = { table, attractor: new Attractor(system) };
    return this.#last.attractor;
  }
}

/** One finished picture. */
export function drawPlate(drawing: Drawing, camera: Camera, options?: ColourOptions): Raster {
  const layers = finishedLayers(drawing.subject, camera, !!inkOf(drawing).ramp);
  return new Colourist().colour(drawing, camera, layers, options);
}

/** The subject's finished density, with no tone or colour. */
export function densityOf(subject: Subject, camera: Camera): Density {
  return totalOf(finishedLayers(subject, camera, false));
}
