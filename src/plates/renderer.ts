// The way from a drawing to pixels, in Node and in browsers.
import type { System } from "../ifs/affine.ts";
import type { Camera } from "../ifs/geometry/camera.ts";
import { Attractor } from "../ifs/render/attractor.ts";
import type { Density } from "../ifs/render/density.ts";
import { Colouriser, needsTints, type ColourOptions } from "./colour/colouriser.ts";
import type { Drawing, Subject } from "./drawing.ts";
import { keepingLastResult } from "./last-result.ts";
import { mergeLayers, type Layers } from "./layers.ts";
import { finalPass, passesOf } from "./passes.ts";
import type { Raster } from "./raster.ts";

export interface DrawOptions extends ColourOptions {
  /** A quick, rough plate, for animation. */
  draft?: boolean;
}

/** Draws one plate after another, and keeps what the next can use again. */
export class Renderer {
  readonly #colouriser = new Colouriser();
  /** The last system's attractor, whose clouds serve every view of it. */
  readonly #attractorOf = keepingLastResult((system: System) => new Attractor(system));
  #passes?: Generator<Raster, null>;

  /** The first pass of a plate. */
  draw(drawing: Drawing, camera: Camera, options: DrawOptions = {}): Raster {
    this.#passes = this.#colouredPasses(drawing, camera, options);
    return this.#passes.next().value!;
  }

  /** Works a little longer on the last plate, and gives the best so far. Null once no grain shows. */
  refine(): Raster | null {
    return this.#passes?.next().value ?? null;
  }

  *#colouredPasses(
    drawing: Drawing,
    camera: Camera,
    options: DrawOptions,
  ): Generator<Raster, null> {
    const passOptions = { draft: options.draft, tinted: needsTints(drawing) };
    let previous: Layers | undefined;
    let repeat: Raster | undefined;
    for (const layers of passesOf(drawing.subject, camera, passOptions, this.#attractorOf)) {
      if (layers === previous) {
        // The caller may transfer a raster's memory to another thread, so each repeat is a copy.
        repeat ??= this.#colouriser.colourise(drawing, camera, layers, options);
        yield { ...repeat, bytes: repeat.bytes.slice() };
      } else {
        previous = layers;
        repeat = undefined;
        yield this.#colouriser.colourise(drawing, camera, layers, options);
      }
    }
    return null;
  }
}

/** One finished plate. */
export function drawPlate(drawing: Drawing, camera: Camera, options?: ColourOptions): Raster {
  const layers = finalPass(drawing.subject, camera, needsTints(drawing));
  return new Colouriser().colourise(drawing, camera, layers, options);
}

/** The subject's finished density, with no tone or colour. */
export function densityOf(subject: Subject, camera: Camera): Density {
  return mergeLayers(finalPass(subject, camera, false));
}
