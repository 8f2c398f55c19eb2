// The published rules for this pass over imports of types, which tangle a reader just as much.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import typescript from "typescript";

/** @typedef {{ file: string, offset: number }} Import */

/**
 * The project's own files that a text imports, and where it names each.
 * @param {string} file
 * @param {string} text
 * @returns {Import[]}
 */
function importsIn(file, text) {
  return typescript
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName, pos }) => ({ file: resolve(dirname(file), fileName), offset: pos }))
    .filter((imported) => existsSync(imported.file));
}

/** @type {Map<string, { text: string, imports: Import[] }>} */
const parsed = new Map();

/** @param {string} file */
function importsOf(file) {
  const text = readFileSync(file, "utf8");
  const known = parsed.get(file);
  if (known?.text === text) return known.imports;
  const imports = importsIn(file, text);
  parsed.set(file, { text, imports });
  return imports;
}

/**
 * A chain of imports that leads from one file to another, or null if none does.
 * @param {string} from
 * @param {string} to
 * @param {Set<string>} visited
 * @returns {string[] | null}
 */
function chainBetween(from, to, visited) {
  if (from === to) return [to];
  if (visited.has(from)) return null;
  visited.add(from);
  for (const { file } of importsOf(from)) {
    const rest = chainBetween(file, to, visited);
    if (rest) return [from, ...rest];
  }
  return null;
}

/** @type {import("eslint").Rule.RuleModule} */
export const noImportCycle = {
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      const visited = new Set();
      for (const { file, offset } of importsIn(filename, sourceCode.text)) {
        const chain = chainBetween(file, filename, visited);
        if (!chain) continue;
        const names = [filename, ...chain].map((path) => basename(path));
        context.report({
          loc: sourceCode.getLocFromIndex(offset),
          message: `Import cycle: ${names.join(" → ")}. Move what they share to a file of its own.`,
        });
      }
    },
  }),
};
