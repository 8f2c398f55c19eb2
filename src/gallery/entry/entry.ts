// The slow half of reading one file: parsing its prose, and measuring its attractor. page.ts
// resolves what it refers to.
import { diagnose } from "../../formats/diagnose.ts";
import { hasErrors, type Problem } from "../../formats/problem.ts";
import type { Table } from "../../formats/table.ts";
import { affinityDimension } from "../../ifs/dimension.ts";
import type { Framing } from "../../ifs/geometry/framing.ts";
import { shotOf, type Shot } from "../../ifs/geometry/shot.ts";
import type { Look } from "../front-matter/schema.ts";
import { Memo } from "../memo.ts";
import { NO_PROSE, readProse, type Prose } from "../prose/prose.ts";
import type { EntryHead } from "./head.ts";

/** A table without errors, and what has been worked out about its attractor. */
export interface MeasuredTable {
  table: Table;
  framing: Framing;
  dimension: number | null;
  shot: Shot;
}

/** One file, read by itself. Its problems now include those of its prose and its table. */
export interface Entry extends EntryHead {
  prose: Prose;
  /** A fern's table, if it has no errors and has an attractor. */
  measured?: MeasuredTable;
}

/** Undefined if the table has errors or no attractor. Whatever is wrong is added to `problems`. */
export function measureTable(
  table: Table,
  { view, rotate, stretch, flip = table.flip }: Look,
  problems: Problem[],
  memo = new Memo(),
): MeasuredTable | undefined {
  const { rows, rowLines } = table;
  problems.push(...table.problems);
  if (hasErrors(table.problems)) return undefined;
  const diagnosis = memo.get(["diagnosis", rows, rowLines], () => diagnose(rows, rowLines));
  problems.push(...diagnosis.problems);
  const { framing } = diagnosis;
  if (!framing) return undefined;

  // The view that the diagnosis found fits only an attractor that is neither turned nor flipped.
  const defaultView = rotate || flip ? undefined : framing.view;
  const composition = { view: view ?? defaultView, rotate, stretch, flip };
  const shot = memo.get(["shot", rows, composition], () => shotOf(rows, composition));
  const dimension = memo.get(["dimension", rows], () => affinityDimension(rows));
  return { table, framing, shot, dimension };
}

export function readEntry(head: EntryHead, memo = new Memo()): Entry {
  const { file, body, fields, table, look, locale } = head;
  const prose =
    body === undefined ? NO_PROSE : readProse(body, file, { fields: { ...fields.values }, locale });
  const problems = [...head.problems, ...prose.problems];
  const measured = table && measureTable(table, look, problems, memo);
  return { ...head, prose, measured, problems };
}
