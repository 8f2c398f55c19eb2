import { RANDOM } from "../names.ts";
import { operate } from "./algebra.ts";
import { Expressions, indexed } from "./expressions.ts";
import { inRows, withCellsGathered } from "./layout.ts";
import { isNumber, isScalar, isUnknown, leaf, listOf, markOf, type Value } from "./values.ts";

/** What follows one of these is tested, and is not given a value. */
const IN_TEST = /^(if|case|and|or|\?|<=?|>=|==)$/;
const TYPE =
  /^([A-Z][a-z]\w*|f\d\d|float\d*|double|real|number|int|list|tuple|np\.\w+|constant|array)\b|^[[(]/;

/** What has been read so far between two brackets. */
interface Sequence {
  items: Value[];
  isCall: boolean;
  /** How many of the last items are names that an = may still claim, as in `x, y = …`. */
  nameCount: number;
  /** Names that wait for their values, after such an =. */
  targets: string[];
}

const isLiteralList = ({ items, callee, isNamed }: Value): boolean =>
  items !== undefined && !callee && !isNamed;

/** The name that is assigned to: `m[2]`, for `m(2) = …`. */
function keyOf({ text, callee, items, isNamed }: Value): string {
  return callee && !isNamed ? indexed(callee, items!) : text.slice(0, 80);
}

/** `x`, for Lisp's `(setq x 0)` or `(x 0)`. */
function lispBinding(items: readonly Value[]): string | undefined {
  const names = items.slice(0, -1);
  const value = items.at(-1);
  if (!value || names.length > 2 || value.key || markOf(value) || isUnknown(value)) {
    return undefined;
  }
  const isWord = ({ key, text, from, to }: Value): boolean =>
    !key && !RANDOM.test(text) && to - from === text.length;
  const areNames = names.every((name) => (isUnknown(name) || name.isNamed) && isWord(name));
  return areNames ? names.at(-1)?.text : undefined;
}

/** Parses what stands between two brackets into items, each with the name that it is given. */
export class Statements extends Expressions {
  /** Adds to `rowStarts` the index of each item that follows a line break or a semicolon. */
  items(end: number, isCall = false, rowStarts: number[] = []): Value[] {
    const sequence: Sequence = { items: [], isCall, nameCount: 0, targets: [] };
    while (this.at < end) {
      const mark = this.mark();
      if (mark === ";" || !this.isOnSameLine()) rowStarts.push(sequence.items.length);
      if (mark === "," || mark === ";") {
        this.at++;
        continue;
      }
      if (this.mark(-1) !== ",") Object.assign(sequence, { nameCount: 0, targets: [] });
      const isBullet = mark === "-" && this.peek(1).gap && this.mark(2) === ":";
      const item = this.startsValue() && !isBullet ? this.#statement(sequence) : this.#loneMark();
      sequence.items.push(item);
    }
    return withCellsGathered(sequence.items);
  }

  #assign(name: string, value?: Value): void {
    this.input.constants.assign(name, this.peek(-1), value);
  }

  #loneMark(): Value {
    const token = this.peek();
    if (token.text === "++") this.#assign(this.peek(token.gap ? 1 : -1).text);
    this.at++;
    return leaf("mark", token, token.text);
  }

  #statement(sequence: Sequence): Value {
    const before = this.mark(-1);
    const isDefine = this.peek().text === "define" && this.peek(1).kind === "name";
    if (isDefine && this.peek(2).line === this.peek().line && this.startsValue(2)) {
      sequence.targets = [this.peek(1).text];
      this.at += 2;
    }
    const startsWithNumber = isNumber(this.peek());
    let value = this.expression();
    const operator = startsWithNumber ? "" : this.#assignmentOperator(value, before);
    if (operator) value = this.#assignment(value, operator, sequence);

    const key = sequence.targets.shift();
    if (key === undefined) {
      const isName = !operator && (value.isNamed || isUnknown(value) || value.callee);
      const isTested = IN_TEST.test(before) || before === ">";
      sequence.nameCount = isName && !isTested ? sequence.nameCount + 1 : 0;
      return value;
    }
    sequence.nameCount = 0;
    value.key = key;
    const varies = before === "for" || operator.length > 1;
    if (operator !== ":" && !sequence.isCall) this.#assign(key, varies ? undefined : value);
    return value;
  }

  /** The mark that comes next, if it gives a value to `target`, and does not compare or label. */
  #assignmentOperator(target: Value, before: string): string {
    const mark = this.mark();
    // `"a" => 0.85`, and Kotlin's `mapOf(A to 0.85)`.
    const isKey = target.kind === "text" ? before !== "case" : /^[(,]$/.test(before);
    const isWord = this.input.source.startsWith("to", this.peek().from);
    if (isKey && (mark === ".." ? isWord : mark === "=>" && target.kind === "text")) {
      return this.startsValue(1) ? ":" : "";
    }
    if (IN_TEST.test(before) || (isNumber(target) && !target.isNamed)) return "";
    if (mark !== ":") {
      return mark === "=" || (/^[-+*/]=$/.test(mark) && this.startsValue(1)) ? mark : "";
    }

    const isName = target.isNamed || isUnknown(target) || target.kind === "text";
    const startsBlock = this.peek(1).line > target.line && !this.opens(1);
    return isName && before !== ">" && !startsBlock && this.startsValue(1) ? ":" : "";
  }

  /** Reads on from an assignment's mark, and leaves the names that it assigns in `targets`. */
  #assignment(target: Value, operator: string, sequence: Sequence): Value {
    const { items, isCall, nameCount } = sequence;
    const earlier = operator === "=" && !isCall ? items.splice(items.length - nameCount) : [];
    const names = [...earlier, ...(isLiteralList(target) ? target.items! : [target])];
    sequence.targets = names.filter((name) => !markOf(name)).map(keyOf);
    let value = this.#rightSide(target, operator, sequence);
    if (operator.length > 1) value = operate(operator[0], target, value, this.since(target));

    const keys = sequence.targets;
    // `x, y = 0, 0.16*y` goes on with the next item.
    if (keys.length < 2 || (isScalar(value) && this.mark() === ",")) return value;
    if (value.items?.length === keys.length && !value.isNamed) {
      const parts = value.items.map((item, at) => ({ ...item, key: keys[at] }));
      for (const part of parts) this.#assign(part.key, part);
      sequence.targets = [];
      return { ...value, items: parts };
    }
    for (const key of keys) this.#assign(key);
    sequence.targets = keys.slice(-1);
    return value;
  }

  /** Skips `lambda x, y:` or `(x, y) =>`, so that a function's name goes to its expression. */
  #skipParameters(): void {
    const colon = [2, 4].find((ahead) => this.mark() === "def" && this.mark(ahead) === ":");
    const arrow = this.past();
    const isArrow = this.mark(arrow) === "=>" && this.peek(arrow).gap && !isNumber(this.peek());
    if (colon ?? isArrow) this.at += (colon ?? arrow) + 1;
  }

  /** The value after an assignment's mark, past any type and any further target. */
  #rightSide(target: Value, operator: string, sequence: Sequence): Value {
    this.at++;
    this.#skipParameters();
    if (!this.startsValue()) return leaf("mark", this.peek(-1), "=");
    let value = this.expression();
    for (let steps = 0; steps < 9; steps++) {
      const isLiteralNumber = isNumber(value) && !value.isNamed;
      if (this.mark() === "=" && !isLiteralNumber && this.startsValue(1)) {
        // `x = y = 0`, `x: float = 0`, or `label: x = 0`.
        if (operator === "=") this.#assign(keyOf(value));
        else if (!TYPE.test(value.text)) {
          sequence.items.push(leaf("mark", target, ":"));
          sequence.targets = [keyOf(value)];
        }
        this.at++;
        value = this.expression();
        if (operator === ":") this.#assign(sequence.targets[0], value);
      } else if (this.#isAfterType(value)) value = this.expression();
      else break;
    }
    return value;
  }

  /** Whether `value` was only the start of `new Map(…)` or `[2]float64{…}`. */
  #isAfterType(value: Value): boolean {
    const { kind, gap } = this.peek();
    const goesOn = this.mark() === "{" || (kind === "name" && (value.text === "new" || !gap));
    return goesOn && !value.isNamed && !isNumber(value) && value.size < 4 && this.startsValue();
  }

  /** Whether Lisp's `(+ a b)` opens here, and not `(- a)` or `(- 1 + b)`. */
  #isPrefixed(): boolean {
    if (!/^[-+*/]$/.test(this.mark(1)) || !this.peek(2).gap) return false;
    const second = this.past(this.mark(2) === "-" ? 3 : 2);
    const { kind, text, gap } = this.peek(second);
    const hasSecond = second < this.past() - 1 && gap && (kind !== "mark" || text === "(");
    return this.mark(1) !== "-" || hasSecond;
  }

  protected group(isCall = false): Value {
    const open = this.peek();
    const length = this.past() - 1;
    const end = this.at + length;
    let hasComma = false;
    for (let ahead = 1; ahead < length && !hasComma; ahead = this.past(ahead)) {
      hasComma = this.mark(ahead) === ",";
    }
    const mayBeLisp = open.text === "(" && !hasComma;
    const operator = mayBeLisp && !isCall && this.#isPrefixed() ? this.mark(1) : "";
    this.at += operator ? 2 : 1;

    const wasSpaced = this.isSpaced;
    this.isSpaced = operator !== "" || (open.text === "[" && !isCall && !hasComma);
    const rowStarts: number[] = [];
    const items = this.items(end, isCall, rowStarts);
    this.isSpaced = wasSpaced;
    this.at = end + 1;

    const phrase = this.since(open);
    if (operator && items.length > 1) {
      return items.reduce((left, right) => operate(operator, left, right, phrase));
    }
    if (isCall && items.length < 4) return listOf(items, phrase);
    // The outer brackets of `(0.5)` and `[[0, 1]]` add nothing.
    const [only] = items;
    if (items.length === 1 && !only.key && !markOf(only)) {
      if (open.text === "(" && isUnknown(only)) return only;
      if (open.text === "(" || (only.items && only.size < 6)) return { ...only, ...phrase };
    }
    const key = mayBeLisp ? lispBinding(items) : undefined;
    if (!key) return listOf(inRows(items, rowStarts), phrase);
    this.#assign(key, items.at(-1));
    return { ...items.at(-1)!, key };
  }
}
