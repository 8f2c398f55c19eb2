import { COEFFICIENTS, COLUMNS } from "../../../ifs/affine.ts";
import { couldBeWeights } from "../../probabilities.ts";
import { error, hasErrors, warning, type Problem } from "../../problem.ts";
import type { OrderSource } from "../../provenance.ts";
import { quoted } from "../../words.ts";
import { holdsNumber, type Role } from "../names.ts";
import { orderByNames, type Convention } from "../order/convention.ts";
import { spanOf, type Span } from "../parse/spans.ts";
import { isFraction, leaf, leavesOf, type Value } from "../parse/values.ts";
import { isPlausible, type Finding } from "./finding.ts";
import type { MapRecord } from "./records.ts";
import { mapOf, miscount, roleFaults } from "./row.ts";
import { arranged, type ListShape } from "./shapes.ts";

/** One map, as a list or a record. With neither shape nor fields, it only stands where a map should. */
export interface MapCandidate extends Span {
  value: Value;
  shape?: ListShape;
  fields?: MapRecord;
}

/** Where every row has eight numbers and the seventh adds up, the eighth is a colour or the like. */
function dropExtraColumn(shapes: readonly ListShape[]): Problem[] {
  const addsUp = (at: number): boolean =>
    couldBeWeights(shapes.map(({ cells }) => cells[at].number!));
  if (shapes.length < 2 || shapes.some(({ cells }) => cells.length !== 8)) return [];
  if (!addsUp(6) || addsUp(7)) return [];
  const [extra] = shapes.map(({ cells }) => cells.pop()!);
  const message = "Every row has one more number after p, which was ignored.";
  return [warning(extra.line, message, "If it is part of the map, type the table out.")];
}

/** Reads candidates that belong together. `header` is a first list that names the columns. */
export function fromCandidates(
  candidates: readonly MapCandidate[],
  convention: Convention,
  header?: Role[],
): Finding {
  const span = spanOf(candidates);
  const shapes = candidates.flatMap(({ shape }) => shape ?? []);
  const problems = header ? [] : dropExtraColumn(shapes);
  const { rows = [], order: shown } = shapes.length > 0 ? arranged(shapes, convention) : {};
  const cellsOf = new Map(shapes.map((shape, i) => [shape, rows[i]]));
  const hasSevens = 2 * rows.filter(({ length }) => length >= 7).length >= rows.length;
  const columns =
    header?.filter(holdsNumber) ?? shown?.columns ?? (hasSevens ? COLUMNS : COEFFICIENTS);
  let order: OrderSource = shown ?? { by: "usual", columns };
  if (header) order = { by: "header", columns };
  if (shapes.length === 0) order = orderByNames(convention);

  const maps = candidates.flatMap((candidate, i) => {
    const { value, shape, fields, line } = candidate;
    if (fields) {
      problems.push(...roleFaults(fields.roles, line, convention.absent));
      return mapOf(fields.cells, fields.roles, candidate, i, problems);
    }
    if (header?.length === value.items!.length) {
      return mapOf(value.items!, header, candidate, i, problems);
    }
    const cells = shape ? cellsOf.get(shape)! : leavesOf(value);
    // Six numbers in one shape are not in the order of six in another.
    const isOdd = shape ? shape.kind !== shapes.at(-1)!.kind : cells.some(({ key }) => key);
    if (isOdd || cells.length !== columns.length) {
      const message = `${quoted(value.text)} stands among the maps, but is not written like them.`;
      problems.push(isOdd ? error(line, message, "") : miscount(cells.length, columns, i, line));
      return [];
    }
    const blank = leaf("text", candidate, "");
    const all = [...cells, shape?.weight ?? blank, shape?.part ?? blank];
    return mapOf(all, [...columns, "p", "part"], candidate, i, problems);
  });
  const hasFractions = candidates.some(({ value }) =>
    leavesOf(value).some(({ number }) => isFraction(number)),
  );
  // Rows that all have five numbers are some other table, and not a damaged one.
  const isOtherTable =
    maps.length === 0 && rows.length > 0 && rows.every(({ length }) => length === 5);
  const isWeak = hasErrors(problems)
    ? candidates.length < 2 || !hasFractions || isOtherTable
    : !isPlausible(maps);
  return { ...span, form: "listed", maps, problems, order, isWeak };
}
