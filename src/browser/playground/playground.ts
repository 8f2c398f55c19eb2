import { connectPalette, inksOf } from "./controls/palette.ts";
import { connectStartMenu } from "./controls/start-menu.ts";
import { connectUndo } from "./controls/undo.ts";
import { announce, controlNamed, elementIn } from "./dom.ts";
import { connectExportPanel } from "./export/export-panel.ts";
import { connectPhotoIntake } from "./photo/intake.ts";
import { PlateViewport } from "./plate/viewport.ts";
import { connectAddressBar } from "./state/address-bar.ts";
import type { Library } from "./state/design.ts";
import { PlaygroundState } from "./state/state.ts";
import { connectAddMap } from "./table/add-map.ts";
import { connectPaste } from "./table/paste.ts";
import { TableEditor } from "./table/table-editor.ts";
import { connectBlend } from "./tools/blend.ts";
import { connectBreed } from "./tools/breed.ts";
import { connectFrames } from "./tools/frames.ts";
import { SliderPanel } from "./tools/slider-panel.ts";
import { connectToolTabs } from "./tools/tabs.ts";

/** Connects each control on the page to the one state, and then opens the fern in the address. */
export function openPlayground(root: HTMLElement): void {
  const library: Library = JSON.parse(root.dataset.library!);
  const inks = inksOf(library);
  const showMessage = (message: string): void => announce(elementIn(root, ".message"), message);
  const viewport = new PlateViewport(elementIn(root, ".stage > canvas"), inks, showMessage);
  const state = new PlaygroundState(viewport, showMessage);

  const chooseTool = connectToolTabs(root, state);
  const table = new TableEditor(elementIn(root, "tbody"), state);
  new SliderPanel(root, state, table);
  connectBreed(elementIn(root, "#breed"), state);
  if (library.ferns.length > 0) connectBlend(elementIn(root, "#blend"), state, library);
  connectFrames(elementIn(root, ".frames"), state);
  connectUndo(root, state);
  connectStartMenu(root, state, library);
  connectPaste(elementIn(root, ".paste"), state);
  connectPhotoIntake(root, state);
  connectPalette(elementIn(root, "[name=color]"), state, inks);
  connectExportPanel(elementIn(root, ".keep"), state, library);
  connectAddMap(controlNamed(root, "add"), state, () => chooseTool("frames"));

  // Last, so that every control is listening when the first design opens.
  connectAddressBar(state, library);
}
