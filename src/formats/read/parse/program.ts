import { MAX_DEPTH, MAX_TOKENS } from "../../limits.ts";
import { error, type Problem } from "../../problem.ts";
import { counted } from "../../words.ts";
import { RANDOM } from "../names.ts";
import { closersOf } from "./brackets.ts";
import { Constants } from "./constants.ts";
import { Scopes } from "./scopes.ts";
import { Statements } from "./statements.ts";
import { descendantsOf, listOf, type Token, type Value } from "./values.ts";

/** A text, parsed. JSON and YAML have no tokens, and one scope. */
export interface Program {
  source: string;
  tokens: readonly Token[];
  scopes: Scopes;
  root: Value;
  /** The root and everything in it. */
  values: readonly Value[];
  /** Whether it asks for a random number. */
  isRandom: boolean;
}

export function dataProgram(source: string, root: Value): Program {
  const scopes = new Scopes(source, []);
  return { source, tokens: [], scopes, root, values: descendantsOf(root), isRandom: false };
}

/** Parses lines of code in any language, unless they pass a limit. */
export function parseProgram(source: string, lines: readonly Token[][]): Program | Problem {
  const fix = "Take the table out by itself.";
  const tokens = lines.flat();
  if (tokens.length > MAX_TOKENS) {
    const message = `The text goes on past the limit of ${counted(MAX_TOKENS, "word")} and marks.`;
    return error(tokens[MAX_TOKENS].line, message, fix);
  }
  const closers = closersOf(tokens);
  if ("line" in closers) {
    return error(closers.line, `Brackets are nested more than ${MAX_DEPTH} deep here.`, fix);
  }

  const scopes = new Scopes(source, lines);
  const constants = new Constants(source, scopes);
  const input = { source, tokens, closers, constants };
  let items = new Statements(input).items(tokens.length);
  if (constants.settle()) items = new Statements(input).items(tokens.length);
  const root = listOf(items, { from: 0, to: source.length, line: tokens[0]?.line ?? 1 });
  const isThrow = ({ kind, text }: Token, at: number): boolean =>
    kind === "name" &&
    RANDOM.test(text) &&
    (/^(rnd|rand)$|\./i.test(text) || tokens[at + 1]?.text === "(");
  const isRandom = tokens.some(isThrow);
  return { source, tokens, scopes, root, values: descendantsOf(root), isRandom };
}
