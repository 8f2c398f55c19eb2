import type { Design } from "../../../formats/design/design.ts";
import type { Row } from "../../../formats/table.ts";
import { sizeOf } from "../../../ifs/geometry/bounds.ts";
import type { PlateViewport, ViewUpdate } from "../plate/viewport.ts";
import { signed } from "./author.ts";
import { oriented } from "./design.ts";
import { drawableSystem } from "./drawable.ts";
import { fogOrSprayWarning } from "./fog-and-spray.ts";
import { UndoHistory } from "./undo-history.ts";

type StateEvent = "refresh" | "commit" | "open";
type Listener = () => void;

/** The third. The first row is often a stem, whose frame is only a line. */
const DEFAULT_CHOSEN_ROW = 2;

/**
 * The one state that drives the playground's plate, controls, table and address. A control calls
 * `preview` while it is being moved, and `commit` when it is let go.
 */
export class PlaygroundState {
  readonly history = new UndoHistory<Design>();
  readonly viewport: PlateViewport;
  readonly showMessage: (message: string) => void;
  /** What is on show, which during a drag is not yet in the history. */
  design!: Design;
  /** The rows as they are seen, with p adding up to 1; or null while they have no attractor. */
  system: Row[] | null = null;
  /** The index of the row whose frame has handles. */
  chosenRow = DEFAULT_CHOSEN_ROW;
  readonly #listeners: Record<StateEvent, Listener[]> = { refresh: [], commit: [], open: [] };
  /** During a run of edits to single rows: the system before the first, and the row edited last. */
  #rowEdits?: { before: Row[]; lastRow: number };

  constructor(viewport: PlateViewport, showMessage: (message: string) => void) {
    this.viewport = viewport;
    this.showMessage = showMessage;
    viewport.onResize = () => this.refresh();
  }

  /** The rows as they are seen, with y upward. Every tool but the table works on these. */
  get rows(): Row[] {
    return oriented(this.design.rows, this.design.flip);
  }

  /** The longer side of the fern's bounds, in the table's units. */
  get fernSize(): number {
    return sizeOf(this.viewport.bounds);
  }

  /** The design with other rows, given as they are seen. */
  withRows(rows: Row[]): Design {
    return { ...this.design, rows: oriented(rows, this.design.flip) };
  }

  /** Listens for any change that a control may have to show, previews included. */
  onRefresh(listener: Listener): void {
    this.#listeners.refresh.push(listener);
  }

  onCommit(listener: Listener): void {
    this.#listeners.commit.push(listener);
  }

  onOpen(listener: Listener): void {
    this.#listeners.open.push(listener);
  }

  /** Shows a design that is not yet a step to undo. */
  preview(design: Design): void {
    this.#rowEdits = undefined;
    this.#show(signed(design, this.design), "follow");
  }

  /** Previews a direct change to one row, and warns if it makes fog or spray. */
  previewRowEdit(design: Design, row: number): void {
    const before = this.#rowEdits?.before ?? this.system;
    this.#rowEdits = before ? { before, lastRow: row } : undefined;
    this.#show(design, "hold");
  }

  /** Makes a design, or else the one previewed, the latest step. */
  commit(design = this.design): void {
    if (design.rows !== this.design?.rows) this.#rowEdits = undefined;
    this.history.push(design);
    this.#show(design, "settle");
    this.#emit("commit");
  }

  /** Commits a design that is a fresh start, and not an edit of the last. */
  open(design: Design): void {
    this.chosenRow = DEFAULT_CHOSEN_ROW;
    this.commit(signed(design, this.design));
    this.#emit("open");
  }

  /** Drops whatever was previewed. */
  revert(): void {
    this.commit(this.history.current);
  }

  /** A design that is only previewed becomes a step first, so that it can be redone. */
  undo(): void {
    this.history.push(this.design);
    this.history.undo();
    this.revert();
  }

  redo(): void {
    this.history.push(this.design);
    this.history.redo();
    this.revert();
  }

  chooseRow(row: number): void {
    this.chosenRow = Math.min(row, this.design.rows.length - 1);
    this.refresh();
  }

  /** Has every control show the state afresh. */
  refresh(): void {
    this.#emit("refresh");
  }

  #emit(event: StateEvent): void {
    for (const listener of this.#listeners[event]) listener();
  }

  #show(design: Design, viewUpdate: ViewUpdate): void {
    this.design = design;
    const { system, problem } = drawableSystem(this.rows);
    this.system = system;
    if (system) {
      this.showMessage(this.#warningAbout(system) ?? "");
      this.viewport.draw(system, design, viewUpdate);
    } else {
      // The last plate stays.
      this.showMessage(problem);
    }
    // Choosing it again keeps it within a table that has lost rows, and refreshes the controls.
    this.chooseRow(this.chosenRow);
  }

  #warningAbout(system: Row[]): string | null {
    if (!this.#rowEdits) return null;
    return fogOrSprayWarning(this.#rowEdits.before, system, this.#rowEdits.lastRow);
  }
}
