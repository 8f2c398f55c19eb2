/** Undo and redo. */
export class History<State> {
  readonly #states: State[] = [];
  #at = -1;

  get current(): State {
    return this.#states[this.#at];
  }

  can(steps: -1 | 1): boolean {
    return this.#at + steps in this.#states;
  }

  go(steps: -1 | 1): void {
    if (this.can(steps)) this.#at += steps;
  }

  push(state: State): void {
    if (JSON.stringify(state) !== JSON.stringify(this.current)) {
      this.#states.splice(++this.#at, Infinity, state);
    }
  }
}
