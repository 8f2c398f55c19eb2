// Source code to HTML, in the colours of styles/code.css.
import type { BundledLanguage, Highlighter, ShikiTransformer } from "shiki";
import type { Memo } from "../../gallery/memo.ts";

const THEME = "css-variables";
/** Owners' stylesheets know the class and the variables by the names that Astro gives them. */
const CLASS_NAME = "astro-code";
/** Shiki leaves the rest of a line plain after its own 500 ms, which a busy build can take. */
const MAX_LINE_MS = 10_000;

let loading: Promise<Highlighter> | undefined;

/** Shiki is slow to start, and a build that has changed no code does without it. */
async function loadHighlighter(): Promise<Highlighter> {
  const { createCssVariablesTheme, createHighlighter } = await import("shiki");
  const theme = createCssVariablesTheme({ name: THEME, variablePrefix: `--${CLASS_NAME}-` });
  return createHighlighter({ themes: [theme], langs: [] });
}

function labelling(language: string): ShikiTransformer {
  return {
    pre({ properties }) {
      properties.class = `${CLASS_NAME} ${THEME}`;
      properties.dataLanguage = language;
    },
  };
}

/** A language that Shiki does not know is shown as plain text. */
async function highlighterFor(language: string): Promise<(code: string) => string> {
  loading ??= loadHighlighter();
  const highlighter = await loading;
  const isKnown = Object.hasOwn(highlighter.getBundledLanguages(), language) || language === "ansi";
  const lang = isKnown ? language : "plaintext";
  await highlighter.loadLanguage(lang as BundledLanguage);
  const transformers = [labelling(lang)];
  const options = { lang, theme: THEME, transformers, tokenizeTimeLimit: MAX_LINE_MS };
  return (code) => highlighter.codeToHtml(code.replace(/\r?\n$/, ""), options);
}

export async function highlight(code: string, language: string, memo: Memo): Promise<string> {
  const inputs = ["highlight", code, language];
  const toHtml = memo.has(inputs) ? undefined : await highlighterFor(language);
  return memo.get(inputs, () => toHtml!(code));
}
