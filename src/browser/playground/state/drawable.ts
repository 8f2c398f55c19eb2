import { expandingRows } from "../../../formats/diagnose.ts";
import { MAX_COEFFICIENT, MAX_MAPS } from "../../../formats/limits.ts";
import { relativeRule, weigh } from "../../../formats/probabilities.ts";
import type { Row } from "../../../formats/table.ts";
import { COLUMNS } from "../../../ifs/affine.ts";
import { hasAttractor } from "../../../ifs/stability.ts";
import { pageLocale, t } from "../../locale.ts";

/** Why `weigh` refuses the rows, in the reader's language. */
function describeRefusal(rows: Row[]): string {
  if (rows.length > MAX_MAPS) return t("editor.too-many-rows", { limit: MAX_MAPS });
  const outOfRange = rows.findIndex((row) =>
    COLUMNS.some((column) => Math.abs(row[column]) > MAX_COEFFICIENT),
  );
  if (outOfRange >= 0) {
    return t("editor.out-of-range", { row: outOfRange + 1, limit: MAX_COEFFICIENT });
  }
  const negative = rows.findIndex(({ p }) => p < 0);
  return negative >= 0 ? t("editor.negative-p", { row: negative + 1 }) : t("editor.every-p-zero");
}

function describeExpansion(system: Row[]): string {
  const { rows, factor } = expandingRows(system);
  if (rows.length === 1) return t("editor.row-expands", { row: rows[0], factor });
  return t("editor.rows-expand", { rows: pageLocale().list(rows.map(String)), factor });
}

/** The rows as a system that can be drawn, or why they are not one. */
export function drawableSystem(
  rows: Row[],
): { system: Row[]; problem: null } | { system: null; problem: string } {
  // These rows come from no file, and the line of a problem is never shown.
  const rowsWithLines = rows.map((row) => ({ ...row, line: 1 }));
  const { rows: system } = weigh(rowsWithLines, relativeRule);
  if (system.length === 0) return { system: null, problem: describeRefusal(rows) };
  if (!hasAttractor(system)) return { system: null, problem: describeExpansion(system) };
  return { system, problem: null };
}
