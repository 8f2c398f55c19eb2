// Progressive refinement: a subject's density is rendered with more and more work, until no grain shows.
import type { System } from "../ifs/affine.ts";
import type { Camera } from "../ifs/geometry/camera.ts";
import { framingOf } from "../ifs/geometry/framing.ts";
import { sum } from "../ifs/numbers.ts";
import { Attractor, renderChaos, type RenderOptions } from "../ifs/render/attractor.ts";
import { CopyMachine } from "../ifs/render/copy-machine.ts";
import { VVariableFern } from "../ifs/render/v-variable.ts";
import type { Subject } from "./drawing.ts";
import { keepingLastResult } from "./last-result.ts";
import { mergeLayers, rowsByLayer, type Layers } from "./layers.ts";
import { fitToneCurve, histogramOf, toneDensity } from "./tone/tone.ts";

/** Each pass may take this many times the work of the first. */
const BOOSTS = [1, 4, 16, 64, 400];
/** No refinement takes more points than this, which is a few minutes. */
const MAX_POINTS = 2e10;
/**
 * A pass that changes the tones by less than this, in RMS levels, is the last. Four times the work
 * at least halves the error, so the error that is left is under half of the change.
 */
const CONVERGED_CHANGE = 3;
/** A long pass pauses after this many points, which is a fraction of a second. */
const PAUSE_POINTS = 2.5e7;

/** A fern's plates are drawn one after another. Its clouds are not kept, since they would change the next. */
const framingFor = keepingLastResult(framingOf);

interface PassOptions extends Pick<RenderOptions, "draft" | "tinted"> {
  /** Refines only close-ups. A whole attractor that needs the chaos game would take minutes. */
  closeUpsOnly?: boolean;
}

/** The RMS difference in tone between two passes, over the pixels that either inks. */
function toneChange(earlier: Layers, later: Layers): number {
  const laterDensity = mergeLayers(later);
  const curve = fitToneCurve(histogramOf(laterDensity.values));
  const before = toneDensity(mergeLayers(earlier), curve);
  const after = toneDensity(laterDensity, curve);
  let squares = 0;
  let inked = 0;
  for (let i = 0; i < before.length; i++) {
    squares += (before[i] - after[i]) ** 2;
    if (before[i] > 0 || after[i] > 0) inked++;
  }
  return Math.sqrt(squares / Math.max(1, inked));
}

function* attractorPasses(
  attractor: Attractor,
  subject: Subject,
  camera: Camera,
  options: PassOptions,
): Generator<Layers> {
  let previous: Layers | undefined;
  for (const boost of BOOSTS) {
    const tasks = rowsByLayer(subject).map((rows) =>
      attractor.plan(camera, { ...options, rows }, boost),
    );
    // The first pass is neither refused nor paused, since there is nothing to show in its place.
    if (previous) {
      if (sum(tasks.map(({ points }) => points)) > MAX_POINTS) return;
      for (const task of tasks) {
        while (!task.advance(PAUSE_POINTS)) yield previous;
      }
    }
    const layers = tasks.map((task) => task.develop());
    yield layers;

    if (options.draft || tasks.every(({ isFine }) => isFine)) return;
    if (options.closeUpsOnly && !tasks[0].isCloseUp) return;
    if (previous && toneChange(previous, layers) < CONVERGED_CHANGE) return;
    previous = layers;
  }
}

/**
 * Ever better densities of a subject. While a long pass is under way, the one before is yielded
 * again now and then, which gives the caller a chance to stop.
 */
export function* passesOf(
  subject: Subject,
  camera: Camera,
  options: PassOptions,
  attractorOf = (system: System): Attractor => new Attractor(system, framingFor(system)),
): Generator<Layers> {
  switch (subject.kind) {
    case "exact":
    case "anatomy":
      yield* attractorPasses(attractorOf(subject.system), subject, camera, options);
      break;
    case "chaos":
      yield [renderChaos(subject.system, camera, subject.points, subject.seed, options)];
      break;
    case "family": {
      const fern = new VVariableFern(subject.family, subject.v, subject.seed);
      yield [fern.render(camera, options)];
      break;
    }
    case "copies": {
      const machine = new CopyMachine(subject.system, subject.shape, subject.rounds);
      yield rowsByLayer(subject).map((rows) => machine.render(camera, { rows }));
      break;
    }
  }
}

/** The last of the passes that a published plate gets. */
export function finalPass(subject: Subject, camera: Camera, tinted: boolean): Layers {
  let last: Layers = [];
  for (const layers of passesOf(subject, camera, { tinted, closeUpsOnly: true })) last = layers;
  return last;
}
