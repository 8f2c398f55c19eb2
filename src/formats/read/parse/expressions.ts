import { rounded } from "../../numbers.ts";
import { isMatrix, operate, transposed, unknown } from "./algebra.ts";
import { called } from "./calls.ts";
import type { Constants } from "./constants.ts";
import type { Span } from "./spans.ts";
import {
  isFraction,
  isNumber,
  isUnknown,
  leaf,
  markOf,
  stringOf,
  type Phrase,
  type Token,
  type Value,
} from "./values.ts";

const PRECEDENCE = new Map(Object.entries({ "+": 1, "-": 1, "*": 2, "/": 2, "@": 2, "^": 3 }));
/** What may follow a number with no sign between, as in `0.85x` or `0.85 y(n)`. */
const SHORT_NAME = /^\p{L}(n|_.*|[^\p{L}]*|ₙ)$/u;
const END: Token = { kind: "mark", text: "", from: 1e9, to: 1e9, line: 1e9, gap: true };

interface Input {
  source: string;
  tokens: readonly Token[];
  /** For each opening bracket, the index of its closing one. 0 for any other token. */
  closers: Int32Array;
  constants: Constants;
}

/** A constant's value, standing where its name is used. */
function named(constant: Value, { from, to, line, text }: Phrase): Value {
  return { ...constant, from, to, line, text, key: undefined, isNamed: true, operands: [constant] };
}

/** Parses expressions by precedence climbing. It works out arithmetic, and runs nothing. */
export abstract class Expressions {
  protected at = 0;
  /** Whether spaces divide the items of the list that is being read, as in `[0.2 -0.26]`. */
  protected isSpaced = false;
  protected readonly input: Input;

  constructor(input: Input) {
    this.input = input;
  }

  /** Reads the brackets that open here. */
  protected abstract group(isCall?: boolean): Value;

  protected peek(ahead = 0): Token {
    return this.input.tokens[this.at + ahead] ?? END;
  }

  protected mark(ahead = 0): string {
    return markOf(this.peek(ahead));
  }

  protected opens(ahead = 0): boolean {
    return this.input.closers[this.at + ahead] > 0;
  }

  /** How far ahead the token after this one is, or after the brackets that it opens. */
  protected past(ahead = 0): number {
    return 1 + (this.opens(ahead) ? this.input.closers[this.at + ahead] - this.at : ahead);
  }

  /** What has been read since `start`. */
  protected since({ from, line }: Span): Phrase {
    const { to } = this.peek(-1);
    return { from, to, line, text: this.input.source.slice(from, to) };
  }

  protected isOnSameLine(): boolean {
    return !/[\r\n]/.test(this.input.source.slice(this.peek(-1).to, this.peek().from));
  }

  protected startsValue(ahead = 0): boolean {
    const at = /^[-+]$/.test(this.mark(ahead)) ? ahead + 1 : ahead;
    return this.peek(at).kind !== "mark" || this.opens(at) || this.mark(at) === "√";
  }

  protected expression(leastPrecedence = 1): Value {
    const start = this.peek();
    let left = this.#signed();
    for (;;) {
      const isImplied = left.items ? this.#appliesMatrix(left) : this.#impliesProduct(left);
      const operator = isImplied ? "*" : this.#operator(left);
      const precedence = PRECEDENCE.get(operator) ?? 0;
      if (precedence < leastPrecedence) return left;
      if (!isImplied) this.at++;
      const right = this.expression(precedence + 1);
      left = operate(operator, left, right, this.since(start));
    }
  }

  /** The operator that comes next, unless it is the sign of the next item, or a list's bullet. */
  #operator(left: Value): string {
    const mark = this.mark();
    const next = this.peek(1);
    if (left.kind === "text" || next.kind === "text" || !this.startsValue(1)) return "";
    if (mark === "." && left.items) return "@";
    const subtracts = mark === "-" && next.gap && left.terms && isNumber(next);
    if (!this.isOnSameLine()) return mark === "+" || subtracts ? mark : "";
    const isSign = /^[-+]$/.test(mark) && this.peek().gap && !next.gap;
    const isBetweenNumbers = isNumber(left) && isNumber(next) && this.mark(2) !== "*";
    return isSign && (this.isSpaced || isBetweenNumbers) ? "" : mark;
  }

  /** Whether a name such as `y(n)` comes next, and is not being assigned to. */
  #isAtShortName(): boolean {
    const { kind, text } = this.peek();
    const isAssigned = /^[=:]$/.test(this.mark(this.opens(1) ? this.past(1) : 1));
    return kind === "name" && SHORT_NAME.test(text) && this.isOnSameLine() && !isAssigned;
  }

  /** `[0 0; 0 0.16] [x; y]`, as mathematics writes it. */
  #appliesMatrix(left: Value): boolean {
    if (left.callee || !isMatrix(left)) return false;
    if (!this.opens()) return this.#isAtShortName();
    const inside = this.input.tokens.slice(this.at, this.at + Math.min(this.past(), 12));
    const names = inside.filter(({ kind }) => kind === "name");
    return names.length === 2 && /^[[(]+x/i.test(inside.map(({ text }) => text).join(""));
  }

  /** `0.85x`, `0.85 x` and `2(x + 1)`. */
  #impliesProduct(left: Value): boolean {
    if (!isNumber(this.peek(-1)) || !this.isOnSameLine()) return false;
    const { gap, kind } = this.peek();
    if (!gap) return kind === "name" || (/^[(√]$/.test(this.mark()) && this.startsValue());
    return (!isNumber(left) || isFraction(left.number)) && !this.isSpaced && this.#isAtShortName();
  }

  #signed(): Value {
    const sign = this.peek();
    if (sign.kind !== "mark" || this.opens()) return this.#suffixed();
    this.at++;
    if (sign.text === "√") {
      if (/^[-+√]$/.test(this.mark()) || !this.startsValue()) return unknown(sign);
      return called("√", [this.#suffixed()], this.since(sign));
    }
    const value = this.expression(3);
    const isBullet = value.kind === "text" || (value.items && this.input.source[sign.to] === " ");
    if (sign.text === "+" || isBullet) return value;
    if (isNumber(value)) return { ...value, ...this.since(sign), number: 0 - value.number! };
    return operate("*", leaf("number", sign, "-1", -1), value, this.since(sign));
  }

  #lookUp(name: Phrase): Value {
    const constant = this.input.constants.get(name.text, name);
    return constant ? named(constant, name) : unknown(name);
  }

  #primary(): Value {
    if (this.opens()) return this.group();
    const token = this.peek();
    const { kind, text, number } = token;
    this.at++;
    if (kind === "text") return stringOf(token, text);
    if (/^([\w:]+[.:]|M_)?(pi|π)$/i.test(text)) return leaf("number", token, text, Math.PI);
    if (kind === "name") return this.#lookUp(token);
    const isPercentage = this.mark() === "%" && !(this.peek().gap && isNumber(this.peek(1)));
    if (!isPercentage) return leaf("number", token, text, number);
    this.at++;
    return leaf("number", this.since(token), `${text}%`, rounded(number! / 100, 15));
  }

  /** Whether arguments or an index come next, as in `f(x)`, `m[0]` or `x{n}`. */
  #isApplied(): boolean {
    if (!this.opens()) return false;
    const { text, gap } = this.peek();
    if (text === "{") return !gap && this.past() === 3 && this.peek(1).text.length === 1;
    if (!gap) return true;
    return text === "(" && !this.isSpaced && this.isOnSameLine() && !this.opens(this.past());
  }

  /** A cell of `value`, or a call of it. Either is named like an index, whichever its brackets. */
  #applied(value: Value, name: string, start: Span, receiver?: Value): [Value, string] {
    const isRound = this.mark() === "(";
    const args = this.group(true).items!;
    const phrase = { ...this.since(start), text: indexed(name, args) };
    // In R, c may be both a column and the function that makes one.
    const isVector = isRound && name === "c" && args.length > 1;
    const cell = !isVector && this.input.constants.cell(phrase.text, value, args, isRound);
    if (cell) return [named(cell, phrase), phrase.text];
    const mayBeIndex = !isVector && !args.some(({ items }) => items);
    if (mayBeIndex && (value.isNamed || (!isRound && args.length < 4))) {
      return [unknown(phrase), phrase.text];
    }
    const result = called(name, args, this.since(start), receiver);
    const isCell = isUnknown(result) && args.length === 1 && isNumber(args[0]) && !result.key;
    return [isCell ? unknown(phrase) : result, phrase.text];
  }

  /** A value with its calls, indexes and fields. */
  #suffixed(): Value {
    const start = this.peek();
    let value = this.#primary();
    let name = start.kind === "name" ? start.text : "";
    // The A of `A.dot(x)`.
    const owner = /^(.+)\./.exec(name)?.[1];
    let receiver = owner ? this.#lookUp({ ...start, text: owner }) : undefined;
    // Lists that are still to be looked into, as in `choices(maps, [0.01, …])[0]`.
    const passed: Value[] = [];
    for (;;) {
      const mark = this.mark();
      const field = this.peek(1);
      const isTight = !this.peek().gap;
      const isDot = mark === "." || (mark === "=>" && isTight);
      const isField = isDot && field.kind === "name" && !field.gap;
      const isLiteral = value.items && !value.callee;
      const list = value.items && !value.isNamed && passed.length < 9 ? [value] : [];
      if (value.items && (isField ? field.text === "T" : mark === "'" && isTight)) {
        this.at += isField ? 2 : 1;
        value = transposed(value);
      } else if (name && (!isLiteral || value.isNamed) && this.#isApplied()) {
        passed.push(...list);
        [value, name] = this.#applied(value, name, start, receiver);
      } else if (isField && (!isLiteral || this.opens(2))) {
        this.at += 2;
        passed.push(...list);
        receiver = value;
        name = `${name}.${field.text}`.slice(-80);
        value = unknown({ ...this.since(start), text: name });
      } else break;
    }
    if (passed.length === 0 || !(value.terms || value.callee)) return value;
    return unknown(value, [...passed, ...(value.items ? [value] : (value.operands ?? []))]);
  }
}

/** `m[2,i]`, whichever brackets the language has. */
export function indexed(name: string, indexes: readonly Value[]): string {
  return `${name}[${indexes.map(({ number, text }) => number ?? text).join()}]`.slice(0, 80);
}
