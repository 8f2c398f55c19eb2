import { MAX_ENTRY_BYTES } from "../src/formats/limits.ts";
import { readProse } from "../src/gallery/prose/prose.ts";
import { timed } from "./measure.ts";

/** Each is repeated to fill a file. The first is ordinary, and the rest are marks and little else. */
const SNIPPETS = [
  "A *frond* has many [leaflets](#leaflets), and each is a smaller copy of the whole of it.\n\n",
  "- a\n",
  "$x$ ",
  "%%a%% ",
  "[[a]] ",
  "{1} a\n\n",
  "<b>a</b>\n\n",
  "<div>\n*a*\n</div>\n\n",
  ":::a\nb\n:::\n",
  "$$ ",
  "\\( ",
  "{% ",
  "<a b ",
];

function secondsFor(snippet: string, bytes: number, file: string): number {
  const text = snippet.repeat(bytes / snippet.length);
  return timed(() => readProse(text, file)).seconds;
}

/** The time to read prose of the largest size, and of a quarter of it. A ratio of 4 is linear. */
export function prose(): void {
  const rows = SNIPPETS.flatMap((snippet) =>
    ["a.md", "a.mdx"].map((file) => {
      const quarter = secondsFor(snippet, MAX_ENTRY_BYTES / 4, file);
      const whole = secondsFor(snippet, MAX_ENTRY_BYTES, file);
      const ratio = (whole / quarter).toFixed(1);
      return { piece: snippet.slice(0, 20), file, seconds: whole.toFixed(2), ratio };
    }),
  );
  console.table(rows);
}
