import { MAX_ENTRY_BYTES } from "../../../formats/limits.ts";
import { hasErrors } from "../../../formats/problem.ts";
import { describeProvenance } from "../../../formats/provenance.ts";
import { t } from "../../locale.ts";
import { controlNamed } from "../dom.ts";
import type { PlaygroundState } from "../state/state.ts";

const MAX_PROBLEMS_SHOWN = 3;

interface Feedback {
  lines: string[];
  /** The table was read, and nothing is in doubt. */
  isClean: boolean;
}

/** Opens the text as a table if it is one, and returns what there is to say about it. */
async function openPasted(text: string, state: PlaygroundState): Promise<Feedback> {
  if (text.length > MAX_ENTRY_BYTES) return { lines: [t("editor.paste-too-long")], isClean: false };
  // The parser is large, so it is fetched only now.
  const parser = await import("../../../formats/read/text.ts").catch(() => null);
  if (!parser) return { lines: [t("editor.paste-did-not-load")], isClean: false };

  const table = parser.readTable(text);
  const { rows, name, flip, problems } = table;
  const problemLines = problems
    .slice(0, MAX_PROBLEMS_SHOWN)
    .map(({ line, message, fix }) => `Line ${line}: ${message} ${fix}`);
  if (hasErrors(problems)) return { lines: problemLines, isClean: false };

  state.open({
    title: name || t("design.untitled"),
    color: state.design.color,
    rows,
    flip: flip || undefined,
  });
  const summary = `Read ${describeProvenance(table)}`;
  return { lines: [summary, ...problemLines], isClean: problems.length === 0 };
}

/** The "Paste a table" box. */
export function connectPaste(box: HTMLElement, state: PlaygroundState): void {
  const output = box.querySelector("output")!;
  controlNamed(box, "read").addEventListener("click", async () => {
    const { lines, isClean } = await openPasted(controlNamed(box, "pasted").value, state);
    output.value = lines.join("\n");
    output.classList.toggle("clean", isClean);
  });
}
