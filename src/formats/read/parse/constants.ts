import { RANDOM } from "../names.ts";
import type { Scopes } from "./scopes.ts";
import type { Span } from "./spans.ts";
import { isNumber, leavesOf, type Value } from "./values.ts";

/** No table is larger, so lists of lists of names cannot multiply without end. */
const MAX_SIZE = 2400;

/** `m`, for `m[2][0]`. */
const rootOf = (name: string): string => name.replace(/[[(].*/, "");

function canBeConstant(name: string, value: Value): boolean {
  // A point that starts somewhere does not stay there, even if it is never seen to move.
  const isPoint = (value.number === 0 ? /(^|\.)[xy]\w?$/i : /^[xy]$/i).test(name);
  if (isPoint || RANDOM.test(value.callee ?? "")) return false;
  if (value.size > MAX_SIZE || value.items?.length === 0) return false;
  return leavesOf(value).every((each) => isNumber(each) || (value.items && each.kind === "text"));
}

/**
 * The names that are given just one value in a scope. A text is parsed twice: once to see what is
 * assigned, and again with the constants in place.
 */
export class Constants {
  /** By scope and name. `typed` is null once the name has been given a second value. */
  readonly #bindings = new Map<string, { typed: string | null; value?: Value }>();
  readonly #indexes = new Map<string, Set<number | undefined>>();
  readonly #scopes: Scopes;
  /** Whether the language seems to count from 0. */
  readonly #countsFromZero: boolean;
  #isSettled = false;

  constructor(source: string, scopes: Scopes) {
    this.#scopes = scopes;
    this.#countsFromZero = /\w\[0?\]|^(def|import|#include) /m.test(source);
  }

  /** Ends the first parse. False if a second would be no different. */
  settle(): boolean {
    this.#isSettled = true;
    return [...this.#bindings.values()].some(({ typed, value }) => typed && value);
  }

  /** With no value, marks a name as one that varies. */
  assign(target: string, at: Span, value?: Value): void {
    // In `double a[4] = {…}` the brackets give a size, and not a place.
    const size = /^[^[(]+[[(](\d*)[\])]/.exec(target)?.[1];
    const isDeclaration = value?.items && (size === "" || Number(size) === value.items.length);
    const name = isDeclaration ? rootOf(target) : target;
    if (name !== rootOf(name)) this.assign(rootOf(name), at);
    const typed = value?.text ?? null;
    const isConstant = value && canBeConstant(name, value);
    for (const { indent, from } of this.#scopes.around(at)) {
      const key = `${from} ${indent} ${name}`;
      const binding = this.#bindings.get(key) ?? { typed };
      if (!this.#isSettled && binding.typed !== typed) binding.typed = null;
      if (isConstant) binding.value = value;
      this.#bindings.set(key, binding);
    }
  }

  /** The value of a name, by the innermost scope that assigns it. */
  get(name: string, at: Span): Value | undefined {
    if (!this.#isSettled) return undefined;
    for (const { indent, from } of this.#scopes.around(at)) {
      const binding = this.#bindings.get(`${from} ${indent} ${name}`);
      if (binding) return binding.typed ? binding.value : undefined;
    }
    const [, owner, field] = /^(.+)\.(\w+)$/.exec(name) ?? [];
    return owner ? this.get(owner, at)?.items?.find(({ key }) => key === field) : undefined;
  }

  /** The cell of `list`, if it is known. `name` is the whole, as in `m[2][0]`. */
  cell(name: string, list: Value, indexes: readonly Value[], isRound: boolean): Value | undefined {
    const root = rootOf(name);
    const used = this.#indexes.get(root) ?? new Set();
    this.#indexes.set(root, used);
    if (name.lastIndexOf("[") === root.length) used.add(indexes[0]?.number);
    if (indexes.some(({ number }) => number === 0)) used.add(0);
    const isOrigin = list.size === 3 && list.items!.every(({ number }) => number === 0);
    if (!list.isNamed || (isOrigin && list.text === root)) return this.get(name, list);

    // A list of four that is used with [4] counts from 1, in any language.
    const usesLength = used.has(this.get(root, list)?.items?.length ?? NaN);
    const first = used.has(0) || (this.#countsFromZero && !isRound && !usesLength) ? 0 : 1;
    let cell: Value | undefined = list;
    for (const { kind, text, number = NaN } of indexes) {
      const items: Value[] | undefined = cell?.items;
      cell = kind === "text" ? items?.find(({ key }) => key === text) : items?.[number - first];
    }
    return cell;
  }
}
