import { MAX_ENTRY_BYTES } from "../../../formats/limits.ts";
import { hasErrors } from "../../../formats/problem.ts";
import { describeProvenance } from "../../../formats/provenance.ts";
import { field } from "../dom.ts";
import { UNTITLED } from "../state/design.ts";
import type { PlaygroundState } from "../state/state.ts";

const MOST_PROBLEMS_SHOWN = 3;

interface Report {
  text: string;
  /** The table was read, and nothing is in doubt. */
  isClean?: boolean;
}

/** Opens the text as a table, and returns what there is to say about it. */
async function open(text: string, state: PlaygroundState): Promise<Report> {
  if (text.length > MAX_ENTRY_BYTES) return { text: "That is too long to be a table." };
  const reader = await import("../../../formats/read/text.ts").catch(() => null);
  if (!reader) {
    return {
      text: "The reader of tables could not be loaded. Check your connection, and reload the page.",
    };
  }
  const table = reader.readTable(text);
  const { rows, name, flip, problems } = table;
  const messages = problems
    .slice(0, MOST_PROBLEMS_SHOWN)
    .map(({ line, message, fix }) => `Line ${line}: ${message} ${fix}`);
  if (hasErrors(problems)) return { text: messages.join("\n") };
  state.open({ title: name || UNTITLED, color: state.design.color, rows, flip: flip || undefined });
  const sentence = `Read ${describeProvenance(table)}`;
  return { text: [sentence, ...messages].join("\n"), isClean: messages.length === 0 };
}

/** The box that reads a pasted table. The reader is large, so it waits to be asked for. */
export function connectPaste(box: HTMLElement, state: PlaygroundState): void {
  field(box, "read").addEventListener("click", async () => {
    const { text, isClean = false } = await open(field(box, "pasted").value, state);
    const output = box.querySelector("output")!;
    output.value = text;
    output.classList.toggle("clean", isClean);
  });
}
