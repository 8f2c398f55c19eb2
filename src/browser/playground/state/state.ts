import type { Row } from "../../../formats/table.ts";
import { sizeOf } from "../../../ifs/geometry/bounds.ts";
import type { Framing, Picture } from "../stage/picture.ts";
import { oriented, systemOf, type Design } from "./design.ts";
import { faultOf } from "./faults.ts";
import { History } from "./history.ts";

type Listener = () => void;

/** The one state that drives the playground's picture, controls, table and address. */
export class PlaygroundState {
  readonly history = new History<Design>();
  readonly picture: Picture;
  /** What is on show, which during a drag is not yet in the history. */
  design!: Design;
  /** The design as it is seen, with p adding up to 1; or null while it has no attractor. */
  system: Row[] | null = null;
  /** The row whose frame has handles. The first is often a stem, whose frame is only a line. */
  chosen = 2;
  readonly say: (message: string) => void;
  readonly #listeners: Record<"show" | "commit" | "open", Listener[]> = {
    show: [],
    commit: [],
    open: [],
  };
  /** The system before it was edited by hand, and the row edited last. */
  #edit?: { before: Row[]; row: number };

  constructor(picture: Picture, say: (message: string) => void) {
    this.picture = picture;
    this.say = say;
    picture.onResize = () => this.refresh();
  }

  /** The rows as they are seen, with y upward. Every tool but the table works on these. */
  get rows(): Row[] {
    return oriented(this.design.rows, this.design.flip);
  }

  get size(): number {
    return sizeOf(this.picture.box);
  }

  /** The design with other rows, given as they are seen. */
  withRows(rows: Row[]): Design {
    return { ...this.design, rows: oriented(rows, this.design.flip) };
  }

  onShow(listener: Listener): void {
    this.#listeners.show.push(listener);
  }

  onCommit(listener: Listener): void {
    this.#listeners.commit.push(listener);
  }

  onOpen(listener: Listener): void {
    this.#listeners.open.push(listener);
  }

  #tell(event: "show" | "commit" | "open"): void {
    for (const listener of this.#listeners[event]) listener();
  }

  #show(design: Design, framing: Framing): void {
    this.design = design;
    const system = systemOf(this.rows);
    this.system = typeof system === "string" ? null : system;
    if (typeof system === "string") this.say(system);
    else this.say((this.#edit && faultOf(this.#edit.before, system, this.#edit.row)) ?? "");
    // Without an attractor, the last picture stays.
    if (this.system) this.picture.draw(this.system, design.color, framing);
    this.choose(this.chosen);
  }

  /** Shows a design that is not yet a step to undo. */
  preview(design: Design, framing: Framing = "follow"): void {
    this.#edit = undefined;
    this.#show(design, framing);
  }

  /** Previews a change made by hand to one row, and watches for what that can spoil. */
  previewEdit(design: Design, row: number): void {
    const before = this.#edit?.before ?? this.system;
    this.#edit = before ? { before, row } : undefined;
    this.#show(design, "hold");
  }

  /** Makes a design, or else the one previewed, the latest step. */
  commit(design = this.design): void {
    if (design.rows !== this.design?.rows) this.#edit = undefined;
    this.history.push(design);
    this.#show(design, "settle");
    this.#tell("commit");
  }

  /** Commits a design that owes nothing to the last. */
  open(design: Design): void {
    this.chosen = 2;
    this.commit(design);
    this.#tell("open");
  }

  /** Drops whatever was previewed. */
  revert(): void {
    this.commit(this.history.current);
  }

  travel(steps: -1 | 1): void {
    this.history.push(this.design);
    this.history.go(steps);
    this.revert();
  }

  choose(row: number): void {
    this.chosen = Math.min(row, this.design.rows.length - 1);
    this.refresh();
  }

  /** Has every control show the state afresh. */
  refresh(): void {
    this.#tell("show");
  }
}
