import { hash } from "node:crypto";

/** Results by a hash of what they were worked out from, least recently used first. */
export type MemoResults = Map<string, unknown>;

/** More results that this run has not used make undoing an edit free for longer, and take room. */
const MAX_SPARE_RESULTS = 2000;

const keyOf = (inputs: unknown[]): string => hash("sha1", JSON.stringify(inputs), "base64");

/** Remembers the results of slow, pure work, such as measuring a fern. They must not be changed. */
export class Memo {
  /** Whether it has learnt anything since `results` was last called. */
  hasNews = false;
  readonly #spare: MemoResults;
  readonly #used: MemoResults = new Map();

  constructor(earlier: MemoResults = new Map()) {
    this.#spare = earlier;
  }

  has(inputs: unknown[]): boolean {
    const key = keyOf(inputs);
    return this.#used.has(key) || this.#spare.has(key);
  }

  /** `inputs` must name the work, and hold all that its result depends on, as JSON can. */
  get<Result>(inputs: unknown[], work: () => Result): Result {
    const key = keyOf(inputs);
    if (!this.#used.has(key)) {
      const isKnown = this.#spare.has(key);
      this.#used.set(key, isKnown ? this.#spare.get(key) : work());
      this.#spare.delete(key);
      this.hasNews ||= !isKnown;
    }
    return this.#used.get(key) as Result;
  }

  /** What is worth keeping for a later run. */
  results(): MemoResults {
    this.hasNews = false;
    return new Map([...[...this.#spare].slice(-MAX_SPARE_RESULTS), ...this.#used]);
  }
}
