// Reads the JavaScript in prose, and runs none of it.
import { Parser, type Program } from "acorn";
import jsx from "acorn-jsx";
import { analyze } from "eslint-scope";

const JsxParser = Parser.extend(jsx());

export interface Script {
  statements: Program["body"];
  /** The names that it imports or defines. */
  declared: string[];
  /** The names that it uses, and expects from elsewhere. */
  free: string[];
}

/** Null if the code is not a valid module. */
export function readScript(code: string): Script | null {
  try {
    const program = JsxParser.parse(code, {
      ecmaVersion: "latest",
      sourceType: "module",
      ranges: true,
    });
    const options = {
      ecmaVersion: 2025,
      sourceType: "module",
      jsx: true,
      fallback: "iteration",
    } as const;
    const [, module] = analyze(program as never, options).scopes;
    return {
      statements: program.body,
      declared: module.variables.map(({ name }) => name),
      free: module.through.map(({ identifier }) => identifier.name),
    };
  } catch {
    return null;
  }
}

/** Reads what stands between braces. The line break ends any // comment. */
export const readExpression = (code: string): Script | null => readScript(`(${code}\n)`);

/** Words in braces are taken for code only if they start with one of these, or a declared name. */
const OPENING_WORDS = /^(Math|Number|String|Array|Object|JSON|Date|Intl|new)$/;
/** 2(3), which is a product in mathematics and a failed call in JavaScript. */
const JUXTAPOSED = /^[^\p{L}]*[\d)\]"'][\s.?]*[([`][^\p{L}]*$/u;

/** Whether braces hold code, and not words such as {f1, f2} that happen to parse as code. */
export function isCode(code: string, declared: ReadonlySet<string>): boolean {
  const name = /^[\p{L}_$][\p{L}\d_$]*/u.exec(code)?.[0];
  if (name) return declared.has(name) || (OPENING_WORDS.test(name) && code !== name);
  if (JUXTAPOSED.test(code) && !/^(["']).*\1$/.test(code)) return false;
  return /^["'`<]|=>|\.\w+\(/.test(code) || !/[,\p{L}]/u.test(code);
}
