import { closest, distance } from "fastest-levenshtein";
import type { Problem } from "../formats/problem.ts";
import { listed, shortened } from "../formats/words.ts";

/** A problem, placed in its file. */
export interface FileProblem extends Problem {
  file: string;
  /** The offending line. */
  excerpt: string;
}

export interface SourceFile {
  /** As shown to the author: relative to the project, with forward slashes. */
  file: string;
  text: string;
}

const MAX_EXCERPT_LENGTH = 120;

/** Gives each problem the name of its file and the text of its line. */
export function problemsIn(
  { file, text }: SourceFile,
  problems: readonly Problem[],
): FileProblem[] {
  if (problems.length === 0) return [];
  const lines = text.split("\n");
  return problems.map((problem) => {
    const line = lines[problem.line - 1]?.trim() ?? "";
    const excerpt = shortened(line, MAX_EXCERPT_LENGTH).replace(/\p{Cc}/gu, " ");
    return { ...problem, file, excerpt };
  });
}

/** Sorted by file and line, and without repeats. */
export function inReadingOrder(problems: readonly FileProblem[]): FileProblem[] {
  // A file that two entries import is read twice.
  const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  return [...distinct.values()].sort(
    (x, y) => x.file.localeCompare(y.file, "en") || x.line - y.line,
  );
}

/** With more known names than this, the nearest is offered, however far off it is. */
const MAX_LISTED = 16;
/** Edit distance takes time in proportion to the length. */
const MAX_COMPARED_LENGTH = 100;

function nearestName(
  name: string,
  known: readonly string[],
): { nearest: string; isClose: boolean } {
  const typed = name.slice(0, MAX_COMPARED_LENGTH).toLowerCase();
  const nearest = closest(typed, known);
  const maxEdits = Math.max(2, typed.length / 3);
  return { nearest, isClose: distance(typed, nearest.toLowerCase()) <= maxEdits };
}

/** The known name that this one is most likely a slip for, if any is. */
export function closeMatch(name: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const { nearest, isClose } = nearestName(name, known);
  return isClose ? nearest : undefined;
}

/** A fix for a name that is not among the known ones: the nearest of them, or a list of all. */
export function suggestion(name: string, known: readonly string[], fixIfNone = ""): string {
  if (known.length === 0) return fixIfNone;
  const { nearest, isClose } = nearestName(name, known);
  if (isClose || known.length > MAX_LISTED) return `Did you mean "${nearest}"?`;
  return `The choices are ${listed(known)}.`;
}
