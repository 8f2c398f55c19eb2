// What would stop the JavaScript in prose from building, as far as can be told without running it.
import type { Nodes } from "mdast";
import { error, type Problem } from "../../../formats/problem.ts";
import { quoted } from "../../../formats/words.ts";
import { suggestion } from "../../file-problem.ts";
import { COMPONENTS } from "../components.ts";
import { isCode, readExpression, readScript, type Script } from "../javascript.ts";
import { isJsx, lineOf } from "../tree.ts";
import { BRACE_FIX, NOT_A_STATEMENT } from "./mdx-syntax.ts";

const COMPILER_NAMES =
  /^(MDXContent|_(jsxs?|Fragment|Content|provideComponents|createMdxContent))$/;

export interface ProseModule {
  /** The names that the prose imports or defines. */
  declared: Set<string>;
  imports: { target: string; line: number }[];
}

type Fault = [message: string, fix: string];

function undefinedName(free: readonly string[], { declared }: ProseModule): Fault | null {
  const isKnown = (name: string): boolean =>
    declared.has(name) ||
    name in globalThis ||
    Object.hasOwn(COMPONENTS, name) ||
    /^(props|Fragment)$/.test(name);
  const name = free.find((each) => !isKnown(each));
  if (name === undefined) return null;
  return [
    `This is run as JavaScript, and ${quoted(name)} is not defined.`,
    "Import it or export it, or reword the line.",
  ];
}

function takenName(declared: readonly string[]): Fault | null {
  const name = declared.find((each) => COMPILER_NAMES.test(each));
  return name ? [`The name ${quoted(name)} is the compiler's own.`, "Choose another."] : null;
}

function expressionFault(typed: string, module: ProseModule): Fault | null {
  const code = typed.replace(/^\s*(\/\*[^]*?\*\/\s*|\/\/.*\s*)+/, "").trim();
  if (code === "") return null;
  const script = isCode(code, module.declared) && readExpression(code);
  if (script) return undefinedName(script.free, module);
  return [`In MDX, ${quoted(`{${typed}}`)} is run as JavaScript.`, BRACE_FIX];
}

function attributeFault(code: string, module: ProseModule): Fault | null {
  const script = readExpression(code);
  if (script) return undefinedName(script.free, module);
  return [
    "An attribute in braces is JavaScript, and this is not valid as that.",
    'Put text in "quotes".',
  ];
}

function faultsIn(node: Nodes, module: ProseModule): (Fault | null)[] {
  if (node.type === "mdxFlowExpression" || node.type === "mdxTextExpression") {
    return [expressionFault(node.value, module)];
  }
  if (!isJsx(node)) return [];
  const name = node.name ?? "";
  const isKnown =
    /^([a-z][^.]*|Fragment|)$/.test(name) ||
    Object.hasOwn(COMPONENTS, name) ||
    module.declared.has(name.split(".")[0]);
  if (!isKnown) {
    return [[`There is no component <${name}>.`, suggestion(name, Object.keys(COMPONENTS))]];
  }
  return node.attributes.map(({ type, value }) => {
    if (type === "mdxJsxExpressionAttribute") return attributeFault(`{${value}}`, module);
    return typeof value === "object" && value ? attributeFault(value.value, module) : null;
  });
}

/** Reads every import and export as one module, since each may use the others' names. */
function readModule(
  nodes: readonly Nodes[],
  given: readonly string[],
  problems: Problem[],
): ProseModule {
  const module: ProseModule = { declared: new Set(given), imports: [] };
  const blocks = nodes.filter((node) => node.type === "mdxjsEsm");
  const code = blocks.map(({ value }) => `${value}\n;`).join("");
  const script = readScript(code);
  if (!script) {
    const invalid = blocks.filter(({ value }) => !readScript(value));
    for (const block of invalid) problems.push(error(lineOf(block), ...NOT_A_STATEMENT));
    if (invalid.length === 0) {
      problems.push(
        error(lineOf(blocks.at(-1)!), "A name is defined twice.", "Rename one of the two."),
      );
    }
    return module;
  }
  for (const name of script.declared) module.declared.add(name);
  for (const block of blocks) {
    const { statements = [], free = [], declared = [] } = readScript(block.value) ?? {};
    const fault =
      undefinedName(free, module) ??
      takenName(declared) ??
      statements.map(statementFault).find(Boolean);
    if (fault) problems.push(error(lineOf(block), ...fault));
    for (const statement of statements) {
      if (!("source" in statement) || !statement.source) continue;
      const linesAbove = block.value.slice(0, statement.start).split("\n").length - 1;
      module.imports.push({
        target: String(statement.source.value),
        line: lineOf(block) + linesAbove,
      });
    }
  }
  return module;
}

function statementFault(statement: Script["statements"][0]): Fault | null {
  if (!/^(Import|Export|Empty)/.test(statement.type)) return NOT_A_STATEMENT;
  const isLayout = statement.type === "ExportDefaultDeclaration";
  if (!isLayout || /Function|Identifier|Call|Member/.test(statement.declaration.type)) return null;
  return [
    '"export default" gives the prose a layout, and this is not a component.',
    NOT_A_STATEMENT[1],
  ];
}

/** `given` holds the names that the prose may use without defining them. */
export function checkJavascript(
  nodes: readonly Nodes[],
  given: readonly string[],
  problems: Problem[],
): ProseModule {
  const module = readModule(nodes, given, problems);
  for (const node of nodes) {
    for (const fault of faultsIn(node, module)) {
      if (fault) problems.push(error(lineOf(node), ...fault));
    }
  }
  return module;
}
