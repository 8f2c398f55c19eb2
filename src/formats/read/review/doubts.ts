import { COEFFICIENTS, largestScale } from "../../../ifs/affine.ts";
import { MAX_MAPS } from "../../limits.ts";
import { error, hasErrors, warning, type Problem } from "../../problem.ts";
import { isTyped, type Finding, type Search } from "../find/finding.ts";
import { unusedFormula } from "../order/convention.ts";
import { flawOf, orderDoubts } from "../order/likelier.ts";
import { markOf, namesIn, type Token } from "../parse/values.ts";

/** `r[i] * cos(t[i]) * x` */
const POLAR_TERM = /\*.*cos\(.*\*|\*.*\*.*cos\(|cos\(.*\*.*\*/;

/** Functions that build or search a list, or work out a number, and so have no order of their own. */
const BUILT_IN = /(^|\.)(c|list|\w*of|\w*array|vector|tuple|sqrt|sin|cos|cumsum|find)$/i;

/** Whether a token shows that the text does something, and is not just data. */
function isLogic(token: Token, next?: Token): boolean {
  const isCall = token.kind === "name" && markOf(next) === "(" && !next!.gap;
  return isCall ? !BUILT_IN.test(token.text) : /^(def|for|if|=>)$/.test(markOf(token));
}

/** Asks for the order of a program's rows. Pasted text has no --order, so it is read, with a warning. */
function question({ line, order }: Finding, isFile: boolean): Problem {
  const usual = order.columns!.join(" ");
  const unknown = "Nothing shows the order of these numbers";
  const fix = `See how the program uses them, and name the columns in a comment above the rows, as in "${usual}"`;
  if (isFile) return error(line, `${unknown}.`, `${fix}. Or pass those letters to --order.`);
  return warning(line, `${unknown}, so ${usual} was assumed.`, `${fix}.`);
}

/** Says what is in doubt about the order of a finding's columns. */
export function doubter(
  { program, conventionAt }: Search,
  isFile: boolean,
): (finding: Finding) => Problem[] {
  const { tokens, values } = program;
  const hasWords = tokens.filter(({ kind }) => kind === "name").length > 8;
  const hasLogic = tokens.some((token, at) => isLogic(token, tokens[at + 1]));
  const angle = values.find((value) => namesIn(value).some((term) => POLAR_TERM.test(term)));

  return (finding) => {
    const { maps, order } = finding;
    if (hasErrors(finding.problems) || maps.length > MAX_MAPS) return [];
    const { rival } = conventionAt(finding, isTyped(finding));
    if (rival && !/^(option|formulas|matrices)$/.test(order.by)) {
      return [unusedFormula(finding, rival.line)];
    }
    const isUsual = COEFFICIENTS.every((column, at) => order.columns?.[at] === column);
    if (!isUsual || (order.by !== "usual" && order.by !== "letters")) return [];
    const doubts = orderDoubts(maps);
    // Whoever typed a table can see what it draws, but a program has an order of its own.
    if (isTyped(finding)) return doubts;
    if (angle) {
      const message =
        "The program works with scales and angles, so its rows may not be a b c d e f.";
      const fix = 'Put a header above the rows, such as "r s theta phi e f p".';
      return [error(angle.line, message, fix)];
    }
    if (hasWords && doubts.length > 0) return [{ ...doubts[0], severity: "error" }];
    const mostStretch = 2 * maps.filter((map) => largestScale(map) >= 1.05).length >= maps.length;
    if (hasWords && mostStretch) return [question(finding, true)];
    // Where b and c are equal, it makes no odds whether the program goes by rows or by columns.
    const isHarmless = maps.every(({ b, c }) => b === c) && !flawOf(maps);
    const isGuess = order.by === "usual" && hasLogic && !isHarmless;
    return isGuess && doubts.length === 0 ? [question(finding, isFile)] : doubts;
  };
}
