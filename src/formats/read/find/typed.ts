// Finds tables that were typed, or pasted from a page or a spreadsheet:
//
//       a  b  c  d     e  f  p
//   f1  0  0  0  0.16  0  0  0.01  stem    →    one map, with its p and its part
import { COEFFICIENTS } from "../../../ifs/affine.ts";
import { couldBeWeights } from "../../probabilities.ts";
import { error, warning, type Problem } from "../../problem.ts";
import type { OrderSource } from "../../provenance.ts";
import { quoted } from "../../words.ts";
import { holdsNumber, type Role } from "../names.ts";
import { orderFor, unusedFormula, usualOrder, type Convention } from "../order/convention.ts";
import { flawOf } from "../order/likelier.ts";
import { isMeantAsNumber, LABEL, labelOf, usualWidth, type CutLine } from "../parse/cells.ts";
import type { Header } from "../parse/headers.ts";
import type { RowBlock } from "../parse/lines.ts";
import { HEADING } from "../parse/markup.ts";
import { spanOf } from "../parse/spans.ts";
import { isFraction, leaf } from "../parse/values.ts";
import { isPlausible, type Finding, type FoundMap, type Search } from "./finding.ts";
import { withInferredRoles } from "./headings.ts";
import { mapOf, miscount, roleFaults } from "./row.ts";
import { divideSheet } from "./sheet.ts";
import { sideways } from "./sideways.ts";

const SENTENCE =
  /[=`\\]|[.;]$|^\p{Ll}\S* \S+ |\b(is|are|by|follows?|following|below|here)\b|(\S+ ){10}|^\d+ \p{Lu}+ /u;

/** The last line above the rows that is a heading, or reads like one. */
function titleOf({ above }: RowBlock): string | undefined {
  const isTitle = (text: string): boolean =>
    text.length <= 120 && !SENTENCE.test(text.replace(/[\s,;|]+$/, ""));
  const title = above.findLast((text) => text[0] === HEADING || isTitle(text));
  return title?.replace(/^[\s"|,;*\ue000]+|[\s"|,;:{*]+$/g, "");
}

/** Without a p, a column of numbers under another name may be meant as one. */
function ignoredColumns(rows: CutLine[], { names, roles, line }: Header): Problem[] {
  const first = roles.findIndex(holdsNumber);
  const isIgnored = (_: string, at: number): boolean =>
    at > first &&
    roles[at] === "other" &&
    rows.every(({ fields }) => fields[at]?.kind === "number");
  return (roles.includes("p") ? [] : names.filter(isIgnored)).map((name) => {
    const message = `Column ${quoted(name)} is not one of a to f or p, and was ignored.`;
    return warning(line, message, "If it is the probability, head it p.");
  });
}

function unknownHeader({ rows, above }: RowBlock): Problem[] {
  const last = above.at(-1) ?? "";
  const names = last.split(/[\s,;|"]+/).filter(Boolean);
  const symbols = names.filter((name) => /^\p{L}(\p{L}|[\p{L}_]?\d\d?)?$/u.test(name));
  if (names.length < 6 || symbols.length < 0.6 * names.length) return [];
  const message = `The header ${quoted(last)} is unknown, so the columns were read as a b c d e f p.`;
  return [warning(rows[0].line, message, "Head the columns a to f and p, in the order they have.")];
}

/** Whether a header accounts for the row's fields by their position alone. */
function fitsByPosition(
  { fields, isDelimited }: CutLine,
  roles: Role[],
  hasIndex: boolean,
): boolean {
  const cells = fields.filter((_, at) => holdsNumber(roles[at] ?? "other"));
  const isShifted = LABEL.test(cells[0]?.text) || (hasIndex && holdsNumber(roles[0]));
  if (fields.length !== roles.length || isShifted) return false;
  return cells.every((cell) => isMeantAsNumber(cell) || (isDelimited && !/\d\s/.test(cell.text)));
}

function readRows(
  { rows, header }: RowBlock,
  columns: readonly Role[],
  hasIndex: boolean,
  problems: Problem[],
): FoundMap[] {
  return rows.flatMap((row, i) => {
    if (header && fitsByPosition(row, header.roles, hasIndex)) {
      // Between spaces, a part's name may have as many words as its heading, and so seem to fit.
      const endsInPart = !row.separator && row.after && header.roles.at(-1) === "part";
      const fields = endsInPart ? row.fields.with(-1, leaf("text", row, row.after)) : row.fields;
      return mapOf(fields, header.roles, row, i, problems);
    }
    const cells = row.run.slice(Number(hasIndex));
    const isNamedFirst =
      row.before.length > 1 && !LABEL.test(row.before) && !row.before.endsWith("=");
    const part = leaf("text", row, row.after || (isNamedFirst ? labelOf(row) : ""));
    if (cells.length === columns.length) {
      return mapOf([...cells, part], [...columns, "part"], row, i, problems);
    }
    const words = [row.before, row.after].filter((text) => text && !LABEL.test(text));
    problems.push(miscount(cells.length, columns, i, row.line, words));
    return [];
  });
}

function fromRows(block: RowBlock, convention: Convention): Finding {
  const { rows, header } = block;
  const width = usualWidth(rows);
  const countsFrom = (first: number): boolean =>
    rows.every(({ run }, i) => run[0]?.number === first + i);
  const isNumbered = countsFrom(1) || (rows.length > 1 && countsFrom(0));
  const runs = rows.map(({ run }) => run.slice(Number(isNumbered && width === 8)));
  const order: OrderSource & { columns: readonly Role[] } = header
    ? { by: "header", line: header.line, columns: header.roles.filter(holdsNumber) }
    : (orderFor(runs, convention) ?? usualOrder(width > 6 ? 7 : 6));
  const isAssumed = order.by === "usual" || order.by === "letters";

  const faults = header ? roleFaults(header.roles, header.line) : [];
  if (isAssumed && width === 7 && isNumbered) {
    const message = "Seven numbers a row may be a row label and a to f, or a to f and p.";
    const fix = 'Put a header above the rows: "w a b c d e f" or "a b c d e f p".';
    faults.push(error(rows[0].line, message, fix));
  }
  const hasIndex = isNumbered && width === order.columns.length + 1;
  const maps = faults.length > 0 ? [] : readRows(block, order.columns, hasIndex, faults);
  const unknown = isAssumed ? unknownHeader(block) : [];
  const isUnlikely =
    rows.every(({ run }) => run.length < 4) ||
    (faults.length === 0 && !isPlausible(maps)) ||
    !rows.some(({ run }) => run.some(({ number }) => isFraction(number)));
  return {
    ...spanOf(rows),
    form: "typed",
    maps,
    order,
    problems: [...(header ? ignoredColumns(rows, header) : unknown), ...faults],
    title: unknown.length > 0 ? undefined : titleOf(block),
    isWeak: !header && isUnlikely,
  };
}

/** A header from further up, as it applies to these rows. They may have gained a p since. */
function carried(header: Header | undefined, rows: CutLine[]): Header | undefined {
  if (!header || roleFaults(header.roles, header.line).length > 0) return undefined;
  const sevenths = rows.map(({ run }) => (run.length === 7 ? (run[6].number ?? NaN) : NaN));
  if (header.roles.length !== 6 || !couldBeWeights(sevenths)) return header;
  return { ...header, names: [...header.names, "p"], roles: [...header.roles, "p"] };
}

function readBlock(block: RowBlock, convention: Convention): Finding {
  const { rows } = block;
  let header = block.header && withInferredRoles(block.header, rows);
  // A header's letters mean what the formula beside it says.
  if (header && COEFFICIENTS.every((letter) => convention.roles.has(letter))) {
    header = { ...header, roles: header.roles.map((role) => convention.roles.get(role) ?? role) };
  }
  const turned = sideways(rows, header, convention);
  if (turned) return { ...turned, ...spanOf(rows), form: "typed", title: titleOf(block) };
  return fromRows({ ...block, header }, convention);
}

/** A formula is about some other table if it spoils one that is good as it stands. */
function readBesideFormula(block: RowBlock, convention: Convention): Finding {
  const isGood = ({ maps }: Finding): boolean => maps.length > 0 && !flawOf(maps);
  const finding = readBlock(block, convention);
  if (!convention.line || finding.order.by === "option" || isGood(finding)) return finding;
  const plain = readBlock(block, { roles: new Map(), absent: [] });
  if (!isGood(plain)) return finding;
  return { ...plain, problems: [...plain.problems, unusedFormula(plain, convention.line)] };
}

/** A spreadsheet's line that is no map, such as `Summe;;;;;;;1`. */
const SHEET_LINE = /^([^,;|\t]*[,;|\t]){6}/;

/** Blocks that may be one sheet, since only its header again, or other lines of it, divide them. */
function stacksOf(blocks: readonly RowBlock[]): RowBlock[][] {
  const stacks: RowBlock[][] = [];
  for (const block of blocks.filter(({ rows }) => rows.length > 0)) {
    const names = stacks.at(-1)?.[0].header?.names.join();
    const sharesHeader = names !== undefined && names === (block.header?.names.join() ?? names);
    if (!sharesHeader || !block.above.every((text) => SHEET_LINE.test(text))) stacks.push([]);
    stacks.at(-1)!.push(block);
  }
  return stacks;
}

export function findTyped(
  blocks: readonly RowBlock[],
  { program, conventionAt }: Search,
): Finding[] {
  let lastHeader: Header | undefined;
  const withHeader = (block: RowBlock): RowBlock => {
    const { rows } = block;
    const { order } = conventionAt(spanOf(rows), true);
    lastHeader = block.header ?? (order?.by === "option" ? undefined : lastHeader);
    // A header holds until there is another, but a program says for itself how it reads its rows.
    const isNear = block.header && rows[0].line - block.header.line < 6;
    const header = isNear ? block.header : carried(program.isRandom ? undefined : lastHeader, rows);
    return { ...block, header };
  };
  const read = (block: RowBlock): Finding =>
    readBesideFormula(block, conventionAt(spanOf(block.rows), true));

  return stacksOf(blocks).flatMap((stack): Finding[] => {
    const headed = stack.map(withHeader);
    const rows = stack.flatMap((block) => block.rows);
    const { systems, doubts } = divideSheet(rows, headed[0].header);
    if (systems.length > 0) {
      return systems.map(({ submission, ...grid }) => ({
        ...read({ ...grid, above: [] }),
        submission,
      }));
    }
    const findings = headed.map((block, i) => ({
      ...read(block),
      headerLine: stack[i].header?.line,
    }));
    if (stack.length === 1) findings[0].problems.push(...doubts);
    return findings;
  });
}
