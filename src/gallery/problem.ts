import { closest, distance } from "fastest-levenshtein";
import { listed, shortened, type Remark } from "../formats/remark.ts";

/** A remark, placed in its file. */
export interface Problem extends Remark {
  file: string;
  /** The offending line. */
  excerpt: string;
}

export interface SourceFile {
  /** As shown to the author: relative to the project, with forward slashes. */
  file: string;
  text: string;
}

export function problemsIn({ file, text }: SourceFile, remarks: readonly Remark[]): Problem[] {
  const lines = remarks.length > 0 ? text.split("\n") : [];
  return remarks.map((remark) => {
    const excerpt = shortened(lines[remark.line - 1]?.trim() ?? "", 120).replace(/\p{Cc}/gu, " ");
    return { ...remark, file, excerpt };
  });
}

export function inReadingOrder(problems: readonly Problem[]): Problem[] {
  return problems.toSorted((x, y) => x.file.localeCompare(y.file, "en") || x.line - y.line);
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
