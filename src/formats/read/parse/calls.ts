import { sum } from "../../../ifs/numbers.ts";
import { MAX_MAPS } from "../../limits.ts";
import { rounded } from "../../numbers.ts";
import { runningTotals } from "../../probabilities.ts";
import { RANDOM } from "../names.ts";
import { operate, transposed, unknown } from "./algebra.ts";
import {
  intoRows,
  isScalar,
  isUnknown,
  leaf,
  leavesOf,
  listOf,
  numbersOf,
  type Phrase,
  type Value,
} from "./values.ts";

const radians = (degrees: number): number => (degrees * Math.PI) / 180;
const { sqrt, sin, cos, tan, abs, exp } = Math;
const FUNCTIONS = new Map(Object.entries({ sqrt, sin, cos, tan, abs, exp, radians }))
  .set("sqr", sqrt)
  .set("√", sqrt)
  .set("deg2rad", radians);
const CAST = /^(c?g?float\d*|double|dble|real|single|f\d\d|number|decimal)$/;
const APPEND = /^(append|push(_back)?|add|insert|set_?[xy])!?$/;
const PRODUCT = /^(dot|matmul|mult?|times|multiply)$/;

/** R's `matrix(cells, 2)` and Fortran's `reshape` fill by columns, unless they are told otherwise. */
function filled([data, ...rest]: Value[], phrase: Phrase): Value | null {
  const count = data?.items && numbersOf(data, 2000)?.length;
  const sizes = rest.flatMap(leavesOf).filter(({ number, key }) => number && key !== "order");
  if (!count || sizes.length === 0 || sizes.length > 2) return null;
  const height = sizes[0].key === "ncol" ? count / sizes[0].number! : sizes[0].number!;
  if (!Number.isInteger(height) || height < 1 || count % height !== 0) return null;
  const isByRows = /byrow\s*=\s*T|,\s*T(RUE)?\s*\)|order\s*=|^(np|numpy)\./.test(phrase.text);
  const matrix = listOf(intoRows(leavesOf(data), isByRows ? count / height : height), phrase);
  return { ...(isByRows ? matrix : transposed(matrix)), operands: [data] };
}

/** A call of one list. Most, like `np.array`, only wrap it. */
function ofList(verb: string, list: Value, phrase: Phrase): Value {
  if (FUNCTIONS.has(verb)) return unknown(phrase);
  const numbers = numbersOf(list, MAX_MAPS);
  if (verb === "sum" && numbers) {
    return leaf("number", phrase, phrase.text, rounded(sum(numbers), 15));
  }
  if (/^(sum|len|length|size|max|min|zeros|ones|empty)$/.test(verb)) return unknown(phrase, [list]);
  if (verb === "cbind") return transposed(list);
  if (verb !== "cumsum" || !numbers) return { ...list, ...phrase };
  const totals = runningTotals(numbers).map((n) => leaf("number", phrase, "", rounded(n, 15)));
  return { ...listOf(totals, phrase), isNamed: list.isNamed, operands: [list] };
}

function ofScalar(verb: string, scalar: Value, phrase: Phrase): Value {
  if (CAST.test(verb)) return { ...scalar, ...phrase, text: scalar.text };
  const result = FUNCTIONS.get(verb.replace(/(?<=sqrt|sin|cos)f$/, ""))?.(scalar.number ?? NaN);
  if (Number.isFinite(result)) return leaf("number", phrase, phrase.text, result);
  return unknown(phrase, scalar.terms || scalar.isNamed ? [scalar] : undefined);
}

/** What a call comes to. Only arithmetic is worked out: any other call is a list of its arguments. */
export function called(callee: string, args: Value[], phrase: Phrase, receiver?: Value): Value {
  const verb = callee.replace(/^.*[.:]/, "").toLowerCase();
  const [first, second] = args;
  const last = args.at(-1);
  if (PRODUCT.test(verb) && second) return operate("@", first, second, phrase);
  if (PRODUCT.test(verb) && first && receiver) return operate("@", receiver, first, phrase);
  if (verb === "pow" && second) return operate("^", first, second, phrase);
  if (verb === "reshape" && receiver?.items && last?.number && last.number > 1) {
    return listOf(intoRows(leavesOf(receiver), Math.round(last.number)), phrase);
  }
  if (/^(t|transpose)$/.test(verb) && (first ?? receiver)?.items) {
    return transposed(first ?? receiver);
  }
  // `xs.append(0.85*x)` and `push!(xs, 0.85*x)` assign to xs.
  if (APPEND.test(verb) && last && isScalar(last)) {
    if (!second) return { ...last, key: callee.replace(/\.(?!set)\w+$/i, "") };
    if (args.length === 2 && isUnknown(first)) return { ...last, key: first.text };
  }
  const matrix = /^(matrix|reshape)$/.test(verb) && filled(args, phrase);
  if (matrix) return matrix;

  const data = args.filter(({ key }) => key !== "dtype");
  if (data.length === 1 && first.items) return ofList(verb, first, phrase);
  if (args.length === 1 && isScalar(first) && !first.key) return ofScalar(verb, first, phrase);
  if (!first || (RANDOM.test(verb) && !args.some(({ items }) => items))) return unknown(phrase);
  const list = { ...listOf(data, phrase), callee };
  // Shaders and R's cbind take a matrix by columns.
  return /(^|:)(d?mat2|cbind)$|mat2.fromValues|from_cols/i.test(callee) ? transposed(list) : list;
}
