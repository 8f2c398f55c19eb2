import { MAX_MAPS } from "../../formats/limits.ts";
import { rounded } from "../../formats/numbers.ts";
import { areaOf } from "../../ifs/affine.ts";
import { graftFor } from "../../ifs/frond/graft.ts";
import { centreOf } from "../../ifs/geometry/bounds.ts";
import { sum } from "../../ifs/numbers.ts";
import { INKS } from "../../plates/colour/ink.ts";
import { field, setAvailable } from "./dom.ts";
import { connectKeep } from "./export/keep.ts";
import { connectPhotoIntake } from "./photo/intake.ts";
import { connectFrames } from "./stage/frames.ts";
import { Picture } from "./stage/picture.ts";
import { connectAddress } from "./state/address.ts";
import { designOf, fernIn, type Library } from "./state/design.ts";
import { roundedRow } from "./state/rounding.ts";
import { PlaygroundState } from "./state/state.ts";
import { Cells } from "./table/cells.ts";
import { connectPaste } from "./table/paste.ts";
import { connectBlend } from "./tools/blend.ts";
import { connectColours, inksOf } from "./tools/colours.ts";
import { connectLitter } from "./tools/litter.ts";
import { connectSliders } from "./tools/sliders.ts";
import { connectTools } from "./tools/tools.ts";

function connectUndo(root: HTMLElement, state: PlaygroundState): void {
  for (const [name, steps] of [
    ["undo", -1],
    ["redo", 1],
  ] as const) {
    field(root, name).addEventListener("click", () => state.travel(steps));
    state.onCommit(() => setAvailable(field(root, name), state.history.can(steps)));
  }
  addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    const hasOwnUndo = ["title", "pasted"].some((name) => event.target === field(root, name));
    if (!(event.ctrlKey || event.metaKey) || hasOwnUndo || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    state.travel(key === "y" || event.shiftKey ? 1 : -1);
  });
}

function connectStart(root: HTMLElement, state: PlaygroundState, library: Library): void {
  const start = field(root, "start");
  start.addEventListener("change", () => state.open(designOf(library, start.value)));
  field(root, "over").addEventListener("click", () =>
    state.open(designOf(library, start.value || library.first)),
  );
  state.onCommit(() => (start.value = fernIn(library, state.design.from)?.id ?? ""));
}

function addMap(state: PlaygroundState): void {
  const { rows, system, size, picture } = state;
  if (!system) return;
  const map = graftFor(system);
  const p = rounded(sum(rows.map((row) => row.p)) * areaOf(map), 2);
  state.commit(
    state.withRows([...rows, roundedRow({ ...map, p }, undefined, size, centreOf(picture.box))]),
  );
  state.choose(rows.length);
}

/** Connects each part of the page to the one state, and then opens the fern in the address. */
export function openPlayground(root: HTMLElement): void {
  const library: Library = JSON.parse(root.dataset.library!);
  const part = <Kind extends HTMLElement>(selector: string): Kind => root.querySelector(selector)!;
  const say = (message: string): void => {
    // Setting the same words again would have a screen reader repeat them.
    if (part(".message").textContent !== message) part(".message").textContent = message;
  };
  const inks = inksOf(library);
  const picture = new Picture(
    part(".stage > canvas"),
    (color) => inks.get(color) ?? INKS.green,
    say,
  );
  const state = new PlaygroundState(picture, say);

  const chooseTool = connectTools(root, state);
  connectSliders(root, state, new Cells(part("tbody"), state));
  connectLitter(part("#breed"), state);
  if (library.ferns.length > 0) connectBlend(part("#blend"), state, library);
  connectFrames(part(".frames"), state);
  connectUndo(root, state);
  connectStart(root, state, library);
  connectPaste(part(".paste"), state);
  connectPhotoIntake(root, state);
  connectColours(part("[name=color]"), state, inks);
  connectKeep(part(".keep"), state, library);

  const add = field(root, "add");
  state.onCommit(() => (add.disabled = !state.system || state.rows.length >= MAX_MAPS));
  add.addEventListener("click", () => {
    addMap(state);
    chooseTool("frames");
  });
  connectAddress(state, library);
}
