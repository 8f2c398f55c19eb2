import { clamp } from "../../ifs/numbers.ts";
import { mapField, type Field } from "../image/field.ts";
import { binarise } from "../image/threshold.ts";
import type { Candidate, FitModel } from "../models/model.ts";
import type { PackedMaps } from "../models/packed-maps.ts";
import { chaosGameCover } from "../result/cover.ts";
import { intersectionOverUnion, silhouetteForScoring } from "../result/scores.ts";
import { systemInPicture, type Specimen } from "../specimen.ts";
import { minimise } from "./adam.ts";
import { EXACT_LOSS, Loss } from "./loss.ts";
import type { SearchSteps } from "./search.ts";

const CORRECTIONS = 3;
const CHAOS_GAME_POINTS = 2e6;

/** Steepens the edges, so that faint cover counts as none and nearly full cover as full. */
function sharpen(cover: number): number {
  return clamp(2 * cover - 0.45, 0, 1);
}

/** What the drawing lacks, or where negative has too much of. */
function residualOf(real: Field, drawn: Field): Field {
  const sharpDrawn = mapField(drawn, sharpen).values;
  return mapField(mapField(real, sharpen), (value, at) => value - sharpDrawn[at]);
}

/**
 * Brings maps that nearly draw the picture to within a fraction of a pixel. The loss's quick
 * drawing is a little too fat in some places and too thin in others, and descent would bend the
 * maps to make up for that. So the last steps mend only what the chaos game still gets wrong.
 */
export function* polish(
  specimen: Specimen,
  model: FitModel,
  start: Candidate,
): SearchSteps<PackedMaps> {
  const real = silhouetteForScoring(specimen);
  const loss = new Loss(specimen.frame, { ...EXACT_LOSS, pointsPerCell: 4, gridSide: 200 });
  let candidate = minimise(model, loss, start, { steps: 90, learningRate: 0.003 });
  let best = { maps: model.mapsOf(candidate.parameters), overlap: 0 };
  for (let round = 0; ; round++) {
    const maps = model.mapsOf(candidate.parameters);
    const system = systemInPicture(specimen, maps);
    const drawn = chaosGameCover(system, specimen.view, real, CHAOS_GAME_POINTS);
    const overlap = intersectionOverUnion(binarise(real), binarise(drawn));
    if (overlap > best.overlap) best = { maps, overlap };
    if (round === CORRECTIONS) return best.maps;
    yield { best: best.maps, done: (round + 1) / (CORRECTIONS + 1) };

    loss.retarget(maps, candidate.ink, residualOf(real, drawn));
    candidate = minimise(model, loss, candidate, { steps: 30, learningRate: 0.0012 });
  }
}
