/** Puts `text` in place of what lies between two offsets. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Prose on its way to the parser, which remembers the author's line for each character. */
export class Source {
  readonly text: string;
  readonly #lines: Uint32Array;
  /** For each pattern, an offset after which it is known not to match. */
  readonly #exhausted = new Map<string, number>();

  private constructor(text: string, lines: Uint32Array) {
    this.text = text;
    this.#lines = lines;
  }

  static of(text: string, firstLine: number): Source {
    const lines = new Uint32Array(text.length + 1).fill(firstLine);
    for (let at = 0; at < text.length; at++) lines[at + 1] = lines[at] + Number(text[at] === "\n");
    return new Source(text, lines);
  }

  lineAt(offset: number): number {
    return this.#lines[Math.min(offset, this.text.length)];
  }

  /** The next match of a global pattern. A search in vain is not repeated, so time stays linear. */
  find(pattern: RegExp, from: number): RegExpExecArray | null {
    if (from >= (this.#exhausted.get(pattern.source) ?? Infinity)) return null;
    pattern.lastIndex = from;
    const match = pattern.exec(this.text);
    if (!match) this.#exhausted.set(pattern.source, from);
    return match;
  }

  /** Takes edits in the order of the text. One that overlaps the last starts where that ended. */
  edited(edits: readonly Edit[]): Source {
    const room = edits.reduce((total, { text }) => total + text.length, this.#lines.length);
    const lines = new Uint32Array(room);
    let text = "";
    let copied = 0;
    for (const edit of edits) {
      const start = Math.max(edit.start, copied);
      lines.set(this.#lines.subarray(copied, start), text.length);
      text += this.text.slice(copied, start);
      lines.fill(this.#lines[start], text.length, text.length + edit.text.length);
      text += edit.text;
      copied = Math.max(edit.end, start);
    }
    lines.set(this.#lines.subarray(copied), text.length);
    return new Source(text + this.text.slice(copied), lines);
  }
}
