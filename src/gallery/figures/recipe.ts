// From a figure's numbers to what it draws. The build and the reader's browser both use this.
import { attractorFault } from "../../formats/diagnose.ts";
import { conjugate, normalise, type Column, type IfsMap, type System } from "../../ifs/affine.ts";
import { blend } from "../../ifs/blend.ts";
import { reshape, SIDES, traitsOf, type TraitChanges } from "../../ifs/frond/traits.ts";
import { orientationOf } from "../../ifs/geometry/shot.ts";
import type { Subject } from "../../plates/drawing.ts";
import { FigureError } from "./figure-error.ts";

/** What all of a figure's panels have in common. */
export interface Recipe {
  system: System;
  /** The table that `amount` goes toward. */
  target?: System;
  anatomy?: boolean;
  /** Left and right are those of the picture, so traits must know of a flip. */
  flip?: boolean;
}

/** One panel's numbers, by name: `points`, `seed`, `amount`, cells and traits. */
export type PanelSetting = Record<string, number>;

const FROND_TRAITS = ["curl", "step", "narrowing"];
const LEAFLET_TRAITS = ["angle", "length", "width", "at"];

/** A leaflet's trait without a side is set on both sides. */
export const TRAIT_NAMES = [
  ...FROND_TRAITS,
  ...LEAFLET_TRAITS,
  ...SIDES.flatMap((side) => LEAFLET_TRAITS.map((trait) => `${side}.${trait}`)),
];

/** "b2" → `{ row: 1, column: "b" }`. Null if the name is no cell's. */
export function cellNamed(name: string): { row: number; column: Column } | null {
  const match = /^([a-fp])(\d+)$/.exec(name);
  return match && { row: Number(match[2]) - 1, column: match[1] as Column };
}

function traitChangesIn(setting: PanelSetting): TraitChanges {
  const leaflet = (side: string): PanelSetting =>
    Object.fromEntries(
      LEAFLET_TRAITS.map((trait) => [trait, setting[`${side}.${trait}`] ?? setting[trait]]),
    );
  const { curl, step, narrowing } = setting;
  return { curl, step, narrowing, left: leaflet("left"), right: leaflet("right") };
}

function withSetTraits(system: System, setting: PanelSetting, flip?: boolean): System {
  const trait = TRAIT_NAMES.find((name) => name in setting);
  if (!trait) return system;
  const mirror = orientationOf({ flip });
  const upright = conjugate(system, mirror);
  if (!traitsOf(upright)) {
    throw new FigureError(
      `sets ${trait}, but only a frond has traits: a stem, a main map and two leaflets.`,
      "Set a cell instead, such as b2.",
    );
  }
  try {
    return conjugate(reshape(upright, traitChangesIn(setting)), mirror);
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new FigureError(
      "sets traits that no frond can have.",
      "Keep step, length and width between 0 and 1, and step times narrowing too.",
    );
  }
}

function withSetCells(system: System, setting: PanelSetting): IfsMap[] {
  const changed = system.map((map) => ({ ...map }));
  for (const [name, value] of Object.entries(setting)) {
    const cell = cellNamed(name);
    if (!cell) continue;
    if (!changed[cell.row]) {
      throw new FigureError(
        `sets "${name}", which is no cell.`,
        `Name a column and a row from 1 to ${system.length}, such as b2.`,
      );
    }
    changed[cell.row][cell.column] = value;
  }
  if (changed.some(({ p }) => p < 0) || changed.every(({ p }) => p === 0)) {
    throw new FigureError(
      "sets a p that cannot be a probability.",
      "Keep every p at 0 or more, and one above 0.",
    );
  }
  return normalise(changed);
}

/** The table after blending, then traits, then cells. Throws if it cannot be drawn. */
export function systemFor({ system, target, flip }: Recipe, setting: PanelSetting): System {
  const blended = target ? blend(system, target, setting.amount) : system;
  const withTraits = withSetTraits(blended, setting, flip);
  const changed = withSetCells(withTraits, setting);
  const fault = attractorFault(changed);
  if (fault) throw new FigureError(`cannot be drawn. ${fault.message}`, fault.fix);
  return changed;
}

export function subjectFor(recipe: Recipe, setting: PanelSetting): Subject & { system: System } {
  const system = systemFor(recipe, setting);
  const { points, seed = 1 } = setting;
  if (points) return { kind: "chaos", system, points, seed };
  return { kind: recipe.anatomy ? "anatomy" : "exact", system };
}
