import { MAX_MAPS } from "../../../formats/limits.ts";
import { rounded } from "../../../formats/numbers.ts";
import { areaOf } from "../../../ifs/affine.ts";
import { suggestNewMap } from "../../../ifs/frond/new-map.ts";
import { centreOf } from "../../../ifs/geometry/bounds.ts";
import { sum } from "../../../ifs/numbers.ts";
import { roundedRow } from "../state/rounding.ts";
import type { PlaygroundState } from "../state/state.ts";

/** Adds a small copy where there is room, with a p in proportion to its area, and chooses it. */
function addMap(state: PlaygroundState): void {
  const { rows, system, fernSize, viewport } = state;
  if (!system) return;
  const map = suggestNewMap(system);
  const totalWeight = sum(rows.map((row) => row.p));
  const p = rounded(totalWeight * areaOf(map), 2);
  const added = roundedRow({ ...map, p }, undefined, fernSize, centreOf(viewport.bounds));
  state.commit(state.withRows([...rows, added]));
  state.chooseRow(rows.length);
}

export function connectAddMap(
  button: HTMLInputElement,
  state: PlaygroundState,
  onAdded: () => void,
): void {
  button.addEventListener("click", () => {
    addMap(state);
    onAdded();
  });
  state.onCommit(() => {
    button.disabled = !state.system || state.rows.length >= MAX_MAPS;
  });
}
