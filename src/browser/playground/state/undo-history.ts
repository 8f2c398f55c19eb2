export class UndoHistory<State> {
  readonly #states: State[] = [];
  #index = -1;

  get current(): State {
    return this.#states[this.#index];
  }

  get canUndo(): boolean {
    return this.#index > 0;
  }

  get canRedo(): boolean {
    return this.#index < this.#states.length - 1;
  }

  undo(): void {
    if (this.canUndo) this.#index--;
  }

  redo(): void {
    if (this.canRedo) this.#index++;
  }

  /** Adds a step, and drops those that could be redone. A state equal to the current one is no step. */
  push(state: State): void {
    if (JSON.stringify(state) === JSON.stringify(this.current)) return;
    this.#index++;
    this.#states.splice(this.#index, Infinity, state);
  }
}
