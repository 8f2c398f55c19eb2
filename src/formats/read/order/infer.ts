import { COEFFICIENTS, type Column } from "../../../ifs/affine.ts";
import type { Order } from "../../order.ts";
import { fieldOf, inNaturalOrder, isColumn, numberIn, type Role } from "../names.ts";
import type { Lines } from "../parse/lines.ts";
import type { Program } from "../parse/program.ts";
import { between, nearest, type Span } from "../parse/spans.ts";
import { isUnknown, markOf, namesIn, type Token, type Value } from "../parse/values.ts";
import { rolesBy, type Convention, type RowOrder } from "./convention.ts";
import { generalFormulasIn, generalFormulasInComments, type GeneralFormula } from "./general.ts";

/** Each formula costs a pass over the text, and no real text has more. */
const MAX_FORMULAS = 50;

/** `m`, for `m[k][0]` and `m.0`. */
const listNameOf = (name: string): string => name.replace(/\[[^\]]*\]|\.\d+/g, "");

/** `m[0]*x + m[2]*y + m[4]` and its twin give a c b d e f. `copies` has `m[0]` for `a = m[0]`. */
function orderByIndexes(
  { slots, line }: GeneralFormula,
  copies: Map<string, string>,
): RowOrder | undefined {
  const cells = slots.map(([name, column]) => ({ name: copies.get(name) ?? name, column }));
  const ofOneList = cells.filter(({ name }) => listNameOf(name) === listNameOf(cells[0].name));
  if (ofOneList.filter(({ name }) => /\d/.test(name)).length < 4) return undefined;
  ofOneList.sort((x, y) => inNaturalOrder(x.name, y.name));
  // Where the four of a matrix are not the first four, nothing shows what the others are.
  const indexes = ofOneList.map(({ name }) => numberIn(name));
  if (indexes.length === 4 && (indexes[0] > 1 || indexes[3] - indexes[0] > 3)) return undefined;
  return { by: "formula", line, columns: ofOneList.map(({ column }) => column) };
}

/** a c b d, where the language or a library takes matrices by columns. */
function orderByLibrary({ values, source }: Program): RowOrder | undefined {
  // In `p = p @ A`, the point is a row, so the matrix is transposed.
  const product = values.find(
    (value) =>
      value.key &&
      namesIn(value).some((term) => listNameOf(term).startsWith(`${listNameOf(value.key!)}@`)),
  );
  const isFilling = ({ callee = "", items = [], text }: Value): boolean =>
    /^(matrix|reshape)$/.test(callee) &&
    items.length < 4 &&
    items.findIndex(({ number }) => number === 2) > 0 &&
    !/byrow|\bNA\b/.test(text);
  const filling = values.find(isFilling);
  const hasTransforms = /java\.awt\.geom|Drawing2D/.test(source);
  const transform = values.find(
    ({ callee = "", size }) =>
      hasTransforms && size === 7 && /^(AffineTransform|Matrix)$/.test(callee),
  );
  // Two transpositions cancel.
  const cause = transform ?? (product && filling ? undefined : (product ?? filling));
  return cause && { by: "library", line: cause.line, columns: ["a", "c", "b", "d"] };
}

/** Each place where all the coefficients are listed by name, as in `a, b, e, c, d, f = row`. */
function listingsIn(tokens: readonly Token[], convention: Convention): RowOrder[] {
  const count = COEFFICIENTS.length - convention.absent.length;
  const listings: RowOrder[] = [];
  const known = new Map<string, Role>();
  let columns: Column[] = [];
  let start = 0;
  let last = 0;
  for (const [at, token] of tokens.entries()) {
    if (/^[-+*/=]$/.test(markOf(token)) || at - last > 6) columns = [];
    if (token.kind !== "name") continue;
    const role = known.get(token.text) ?? rolesBy(convention, [token.text])[0];
    known.set(token.text, role);
    if (!isColumn(role) || role === "p" || convention.absent.includes(role)) continue;
    if (columns.includes(role)) columns = [];
    if (columns.length === 0) start = at;
    columns = [...columns, role];
    last = at;
    if (columns.length < count) continue;
    const listing: RowOrder = { by: "names", line: tokens[start].line, columns };
    // BASIC's READ is what takes the rows, in whatever order its arrays were declared.
    if (tokens.slice(Math.max(0, start - 6), start).some(({ text }) => /^read$/i.test(text))) {
      return [listing];
    }
    listings.push(listing);
  }
  return listings;
}

/** The order that the program lists its names in, if it keeps to one, or else that of its letters. */
function orderByListing(tokens: Token[], convention: Convention): RowOrder | undefined {
  const { roles, line } = convention;
  const listings = listingsIn(tokens, convention);
  const orders = new Set(listings.map(({ columns }) => columns.join("")));
  // With no formula, a b c d e f may as well be the two rows of a matrix.
  if (orders.size === 1 && (roles.size > 0 || !orders.has("abcdef"))) return listings[0];
  const columns = COEFFICIENTS.flatMap((letter) => roles.get(letter) ?? []);
  return orders.size === 0 && columns.length === 6 ? { by: "letters", line, columns } : undefined;
}

const disagree = (x: GeneralFormula, y: GeneralFormula): boolean =>
  x.slots.some(([name, column]) => y.slots.some((slot) => slot[0] === name && slot[1] !== column));

/** Whether a formula has a to f in other places than x′ = ax + by + e, y′ = cx + dy + f. */
const isUnusual = ({ slots }: GeneralFormula): boolean =>
  slots.some(([name, column]) => /^[a-f]$/.test(name) && name !== column);

/**
 * Gives the convention at any place, from the nearest formula in the innermost scope that has one.
 * A typed table heeds only its own section of an article.
 */
export function conventionsOf(
  program: Program,
  lines: Lines,
  asked?: Order,
): (place: Span, isTyped?: boolean) => Convention {
  const { values, scopes } = program;
  const inCode = generalFormulasIn(values).slice(0, MAX_FORMULAS);
  const formulas = inCode.length > 0 ? inCode : generalFormulasInComments(lines.comments);
  const cells = values.filter((value) => value.key && isUnknown(value) && /\d\]/.test(value.text));
  const copies = new Map(cells.map(({ key, text }) => [key!, text]));
  const byLibrary = orderByLibrary(program);

  const conventionOf = ({ from, to }: Span, formula?: GeneralFormula): Convention => {
    const slots = formula?.slots ?? [];
    const roles = new Map(slots.map(([name, column]) => [fieldOf(name).toLowerCase(), column]));
    if (roles.size < slots.length) roles.clear();
    const absent = formula?.absent ?? [];
    const indexed = (formula && orderByIndexes(formula, copies)) ?? byLibrary;
    const convention = { roles, absent, line: formula?.line, indexed };
    const order = indexed ?? orderByListing(between(program.tokens, from, to), convention);
    return { ...convention, order };
  };
  const conventions = new Map<Span, Convention>();

  return (place, isTyped) => {
    const around = isTyped ? [scopes.sectionOf(place)] : scopes.around(place);
    const near = around
      .map(({ from, to }) => between(formulas, from, to))
      .find((some) => some.length > 0);
    const formula = near && nearest(near, place);
    const section = scopes.sectionOf(formula ?? place);
    const key = formula ?? section;
    if (!conventions.has(key)) conventions.set(key, conventionOf(section, formula));
    const convention = { ...conventions.get(key)! };
    convention.rival = formula
      ? near.find((other) => disagree(formula, other))
      : formulas.find(isUnusual);

    const header = nearest(lines.headers, place);
    const columns = header ? rolesBy(convention, header.names).filter(isColumn) : [];
    if (asked) convention.order = { by: "option", columns: asked };
    else if (columns.length >= 6 && !convention.indexed) {
      convention.order = { by: "header", line: header!.line, columns };
    }
    return convention;
  };
}
