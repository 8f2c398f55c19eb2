import { holdsNumber, rolesOf, type Role } from "../names.ts";
import type { CutLine } from "./cells.ts";
import { spanOf, type Span } from "./spans.ts";
import type { Phrase } from "./values.ts";

export type Header = Span & { names: string[]; roles: Role[] };

function headerOf(names: string[], span: Span): Header | undefined {
  const roles = rolesOf(names);
  const known = new Set(roles.filter(holdsNumber)).size;
  const others = roles.filter((role) => role === "other").length;
  return known >= 4 && others <= known - 2 ? { ...spanOf([span]), names, roles } : undefined;
}

/** `w | a | b | c | d | e | f | p | Part generated` */
export function headerInCells(cells: CutLine): Header | undefined {
  const names = cells.fields.map(({ text }) =>
    /\(.*\)/.test(text) ? text : text.replace(/^[[({]|[\])}]$/g, ""),
  );
  if (names.some((name) => name.includes("="))) return undefined;
  const roles = rolesOf(names);
  // Between spaces, "Part generated" is one name in two cells.
  const startsName = (_: string, at: number): boolean =>
    cells.separator !== undefined || roles[at] !== "other" || roles[at - 1] !== "part";
  return headerOf(names.filter(startsName), cells);
}

/** `# Each row is p, a, b, c, d, e, f` */
export function headerInComment(comment: Phrase): Header | undefined {
  if (comment.text.length >= 200 || /[*+]/.test(comment.text)) return undefined;
  const words = comment.text.match(/[\p{L}\d_]+/gu) ?? [];
  const isColumn = rolesOf(words).map(holdsNumber);
  const end = isColumn.findLastIndex((each, at) => each && isColumn[at - 1]) + 1;
  const start = isColumn.slice(0, end).lastIndexOf(false) + 1;
  return end - start >= 6 ? headerOf(words.slice(start, end), comment) : undefined;
}
