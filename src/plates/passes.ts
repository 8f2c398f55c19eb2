import type { System } from "../ifs/affine.ts";
import type { Camera } from "../ifs/geometry/camera.ts";
import { sum } from "../ifs/numbers.ts";
import { Attractor, renderChaos, type RenderOptions } from "../ifs/render/attractor.ts";
import { CopyMachine } from "../ifs/render/copy-machine.ts";
import { VVariableFern } from "../ifs/render/v-variable.ts";
import type { Subject } from "./drawing.ts";
import { rowsByLayer, totalOf, type Layers } from "./layers.ts";
import { curveOf, histogramOf, toneDensity } from "./tone/tone.ts";

/** Each picture may take this many times the work of the first. */
const BOOSTS = [1, 4, 16, 64, 400];
/** No refinement takes more points than this, which is a few minutes. */
const MAX_POINTS = 2e10;
/** Four times the work at least halves the error, so what is left is under half of the change. */
const SETTLED_CHANGE = 3;
/** A long picture pauses after this many points, which is a fraction of a second. */
const PAUSE_POINTS = 2.5e7;

export interface PassOptions extends Pick<RenderOptions, "draft" | "tinted"> {
  /** Refines only close-ups. A whole attractor that is left to chance would take minutes. */
  closeUpsOnly?: boolean;
}

/** The RMS difference in tone between two pictures, over the pixels that either inks. */
function changeBetween(rough: Layers, better: Layers): number {
  const curve = curveOf(histogramOf(totalOf(better).values));
  const [before, after] = [rough, better].map((layers) => toneDensity(totalOf(layers), curve));
  let squares = 0;
  let inked = 0;
  for (let i = 0; i < before.length; i++) {
    squares += (before[i] - after[i]) ** 2;
    if (before[i] > 0 || after[i] > 0) inked++;
  }
  return Math.sqrt(squares / Math.max(1, inked));
}

function* refinements(
  attractor: Attractor,
  subject: Subject,
  camera: Camera,
  options: PassOptions,
): Generator<Layers> {
  let last: Layers | undefined;
  for (const boost of BOOSTS) {
    const exposures = rowsByLayer(subject).map((rows) =>
      attractor.plan(camera, { ...options, rows }, boost),
    );
    if (last && sum(exposures.map(({ points }) => points)) > MAX_POINTS) return;
    for (const exposure of exposures) while (last && !exposure.advance(PAUSE_POINTS)) yield last;
    const layers = exposures.map((exposure) => exposure.develop());
    yield layers;

    if (options.draft || exposures.every(({ isFine }) => isFine)) return;
    if (options.closeUpsOnly && !exposures[0].isCloseUp) return;
    if (last && changeBetween(last, layers) < SETTLED_CHANGE) return;
    last = layers;
  }
}

/**
 * Ever better pictures of a subject, until no grain shows. While the next is still in the making,
 * the last comes again now and then, so that whoever is waiting can give up.
 */
export function* passesOf(
  subject: Subject,
  camera: Camera,
  options: PassOptions,
  attractorOf = (system: System): Attractor => new Attractor(system),
): Generator<Layers> {
  switch (subject.kind) {
    case "exact":
    case "anatomy":
      return yield* refinements(attractorOf(subject.system), subject, camera, options);
    case "chaos":
      return yield [renderChaos(subject.system, camera, subject.points, subject.seed, options)];
    case "family":
      return yield [
        new VVariableFern(subject.family, subject.v, subject.seed).render(camera, options),
      ];
    case "copies": {
      const machine = new CopyMachine(subject.system, subject.shape, subject.rounds);
      return yield rowsByLayer(subject).map((rows) => machine.render(camera, { rows }));
    }
  }
}

/** The last of the passes that a published picture gets. */
export function finishedLayers(subject: Subject, camera: Camera, tinted: boolean): Layers {
  let finished: Layers = [];
  for (finished of passesOf(subject, camera, { tinted, closeUpsOnly: true }));
  return finished;
}
