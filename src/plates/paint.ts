import { Attractor, renderChaos } from "../ifs/attractor.ts";
import type { Camera } from "../ifs/camera.ts";
import type { Density } from "../ifs/density.ts";
import { VVariableFern } from "../ifs/v-variable.ts";
import type { Drawing, Subject } from "./drawing.ts";
import { inked, inkedByRow, ROW_COLOUR_COUNT } from "./ink.ts";
import { toneDensity, toneDots } from "./tone.ts";

export function densityOf(subject: Subject, camera: Camera): Density {
  switch (subject.kind) {
    case "chaos":
      return renderChaos(subject.system, camera, subject.points, subject.seed);
    case "family":
      return new VVariableFern(subject.family, subject.v, subject.seed).render(camera);
    default:
      return new Attractor(subject.system).render(camera);
  }
}

export function tonesOf(subject: Subject, camera: Camera): Uint8Array {
  const density = densityOf(subject, camera);
  return subject.kind === "chaos" ? toneDots(density, subject.points) : toneDensity(density);
}

/** RGBA pixels, clear where there is no ink. */
export function paint({ subject, ink }: Drawing, camera: Camera): Uint8ClampedArray<ArrayBuffer> {
  if (subject.kind !== "anatomy") return inked(tonesOf(subject, camera), ink);
  const attractor = new Attractor(subject.system);
  const rows = [...subject.system.keys()];
  const layers = rows
    .slice(0, ROW_COLOUR_COUNT)
    .map((colour) =>
      attractor.render(camera, { rows: rows.filter((row) => row % ROW_COLOUR_COUNT === colour) }),
    );
  return inkedByRow(layers);
}
