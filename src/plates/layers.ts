import { sum } from "../ifs/numbers.ts";
import type { RenderOptions } from "../ifs/render/attractor.ts";
import type { Density } from "../ifs/render/density.ts";
import { ROW_COLOUR_COUNT } from "./colour/ink.ts";
import type { Subject } from "./drawing.ts";

/** A subject's density: one layer or, where rows have their own colours, one for each colour. */
export type Layers = readonly Density[];

export function isColouredByRow(subject: Subject): boolean {
  if (subject.kind === "anatomy") return subject.only === undefined;
  return subject.kind === "copies" && subject.rounds > 0;
}

/** The rows that each layer draws. `undefined` stands for all of them. */
export function rowsByLayer(subject: Subject): RenderOptions["rows"][] {
  if (subject.kind === "anatomy" && subject.only !== undefined) return [[subject.only]];
  if (subject.kind === "family" || !isColouredByRow(subject)) return [undefined];
  const rowsByColour = Map.groupBy(subject.system.keys(), (row) => row % ROW_COLOUR_COUNT);
  return [...rowsByColour.values()];
}

/** One density from all the layers, each weighted by its mass. */
export function mergeLayers(layers: Layers): Density {
  if (layers.length === 1) return layers[0];
  const mass = sum(layers.map((layer) => layer.mass));
  const values = new Float32Array(layers[0].values.length);
  for (const layer of layers.filter((layer) => layer.mass > 0)) {
    const share = layer.mass / mass;
    for (let i = 0; i < values.length; i++) values[i] += share * layer.values[i];
  }
  return { ...layers[0], values, mass };
}
