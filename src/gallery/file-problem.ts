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

export function problemsIn(
  { file, text }: SourceFile,
  problems: readonly Problem[],
): FileProblem[] {
  const lines = problems.length > 0 ? text.split("\n") : [];
  return problems.map((problem) => {
    const excerpt = shortened(lines[problem.line - 1]?.trim() ?? "", 120).replace(/\p{Cc}/gu, " ");
    return { ...problem, file, excerpt };
  });
}

export function inReadingOrder(problems: readonly FileProblem[]): FileProblem[] {
  // A file that two entries import is read twice.
  const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  return [...distinct.values()].sort(
    (x, y) => x.file.localeCompare(y.file, "en") || x.line - y.line,
  );
}

/** A fix for a name that is not among the known ones. */
export function suggestion(name: string, known: readonly string[], whenNone = ""): string {
  if (known.length === 0) return whenNone;
  const typed = name.slice(0, 100).toLowerCase();
  const nearest = closest(typed, known);
  const isClose = distance(typed, nearest.toLowerCase()) <= Math.max(2, typed.length / 3);
  return isClose || known.length > 16
    ? `Did you mean "${nearest}"?`
    : `The choices are ${listed(known)}.`;
}
