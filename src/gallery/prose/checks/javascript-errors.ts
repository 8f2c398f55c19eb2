// What would stop the JavaScript in prose from building, as far as can be told without running it.
import type { Nodes } from "mdast";
import { error, type Problem } from "../../../formats/problem.ts";
import { quoted } from "../../../formats/words.ts";
import { errorAt, type Fault } from "../../fault.ts";
import { suggestion } from "../../file-problem.ts";
import { COMPONENTS } from "../components.ts";
import { isCode, readExpression, readScript, type Script } from "../javascript.ts";
import { isJsx, lineOf } from "../tree.ts";
import { BRACE_FIX, NOT_A_STATEMENT } from "./mdx-syntax.ts";

const COMPILER_NAMES =
  /^(MDXContent|_(jsxs?|Fragment|Content|provideComponents|createMdxContent))$/;
const LEADING_COMMENTS = /^\s*(\/\*[^]*?\*\/\s*|\/\/.*\s*)+/;

export interface ProseModule {
  /** The names that the prose imports or defines. */
  declared: Set<string>;
  imports: { target: string; line: number }[];
}

function undefinedNameFault(free: readonly string[], { declared }: ProseModule): Fault | null {
  const isKnown = (name: string): boolean =>
    declared.has(name) ||
    name in globalThis ||
    Object.hasOwn(COMPONENTS, name) ||
    /^(props|Fragment)$/.test(name);
  const name = free.find((each) => !isKnown(each));
  if (name === undefined) return null;
  const message = `This is run as JavaScript, and ${quoted(name)} is not defined.`;
  return { message, fix: "Import it or export it, or reword the line." };
}

function reservedNameFault(declared: readonly string[]): Fault | null {
  const name = declared.find((each) => COMPILER_NAMES.test(each));
  if (!name) return null;
  return { message: `The name ${quoted(name)} is the compiler's own.`, fix: "Choose another." };
}

function expressionFault(typed: string, module: ProseModule): Fault | null {
  const code = typed.replace(LEADING_COMMENTS, "").trim();
  if (code === "") return null;
  const script = isCode(code, module.declared) && readExpression(code);
  if (script) return undefinedNameFault(script.free, module);
  return { message: `In MDX, ${quoted(`{${typed}}`)} is run as JavaScript.`, fix: BRACE_FIX };
}

function attributeFault(code: string, module: ProseModule): Fault | null {
  const script = readExpression(code);
  if (script) return undefinedNameFault(script.free, module);
  const message = "An attribute in braces is JavaScript, and this is not valid as that.";
  return { message, fix: 'Put text in "quotes".' };
}

function statementFault(statement: Script["statements"][0]): Fault | null {
  if (!/^(Import|Export|Empty)/.test(statement.type)) return NOT_A_STATEMENT;
  if (statement.type !== "ExportDefaultDeclaration") return null;
  const mayBeComponent = /Function|Identifier|Call|Member/.test(statement.declaration.type);
  if (mayBeComponent) return null;
  const message = '"export default" gives the prose a layout, and this is not a component.';
  return { message, fix: NOT_A_STATEMENT.fix };
}

function faultsIn(node: Nodes, module: ProseModule): (Fault | null)[] {
  if (node.type === "mdxFlowExpression" || node.type === "mdxTextExpression") {
    return [expressionFault(node.value, module)];
  }
  if (!isJsx(node)) return [];
  const name = node.name ?? "";
  const isHtmlOrFragment = /^([a-z][^.]*|Fragment|)$/.test(name);
  const isComponent = Object.hasOwn(COMPONENTS, name) || module.declared.has(name.split(".")[0]);
  if (!isHtmlOrFragment && !isComponent) {
    const fix = suggestion(name, Object.keys(COMPONENTS));
    return [{ message: `There is no component <${name}>.`, fix }];
  }
  return node.attributes.map(({ type, value }) => {
    if (type === "mdxJsxExpressionAttribute") return attributeFault(`{${value}}`, module);
    return typeof value === "object" && value ? attributeFault(value.value, module) : null;
  });
}

/** Reads every import and export as one module, since each may use the others' names. */
function readModule(
  nodes: readonly Nodes[],
  predefined: readonly string[],
  problems: Problem[],
): ProseModule {
  const module: ProseModule = { declared: new Set(predefined), imports: [] };
  const blocks = nodes.filter((node) => node.type === "mdxjsEsm");
  const script = readScript(blocks.map(({ value }) => `${value}\n;`).join(""));
  if (!script) {
    const invalid = blocks.filter(({ value }) => !readScript(value));
    for (const block of invalid) problems.push(errorAt(lineOf(block), NOT_A_STATEMENT));
    // Blocks that are valid apart, but not together, must declare the same name.
    if (invalid.length === 0) {
      const line = lineOf(blocks.at(-1)!);
      problems.push(error(line, "A name is defined twice.", "Rename one of the two."));
    }
    return module;
  }
  for (const name of script.declared) module.declared.add(name);
  for (const block of blocks) {
    const { statements = [], free = [], declared = [] } = readScript(block.value) ?? {};
    const fault =
      undefinedNameFault(free, module) ??
      reservedNameFault(declared) ??
      statements.map(statementFault).find(Boolean);
    if (fault) problems.push(errorAt(lineOf(block), fault));
    for (const statement of statements) {
      if (!("source" in statement) || !statement.source) continue;
      const linesAbove = block.value.slice(0, statement.start).split("\n").length - 1;
      const target = String(statement.source.value);
      module.imports.push({ target, line: lineOf(block) + linesAbove });
    }
  }
  return module;
}

/** `predefined` holds the names that the prose may use without defining them. */
export function checkJavascript(
  nodes: readonly Nodes[],
  predefined: readonly string[],
  problems: Problem[],
): ProseModule {
  const module = readModule(nodes, predefined, problems);
  for (const node of nodes) {
    for (const fault of faultsIn(node, module)) {
      if (fault) problems.push(errorAt(lineOf(node), fault));
    }
  }
  return module;
}
