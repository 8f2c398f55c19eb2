// Prints problems and progress to stderr.
import { styleText } from "node:util";
import { errorsIn } from "../formats/problem.ts";
import { counted } from "../formats/words.ts";
import type { FileProblem } from "../gallery/file-problem.ts";
import type { Job } from "../plates/files/job.ts";

const COLOURS = { error: "red", warning: "yellow", note: "cyan" } as const;
const BAR_WIDTH = 24;
/** A log gets no lines of progress for fewer jobs than this. */
const MIN_LOGGED_JOBS = 20;

function asText({ file, line, severity, message, excerpt, fix }: FileProblem): string {
  const label = styleText(COLOURS[severity], severity, { stream: process.stderr });
  const lines = [`${file}:${line}: ${label}: ${message}`];
  // The fence of the front matter is not worth quoting.
  if (excerpt && excerpt !== "---") lines.push(`    ${line} | ${excerpt}`);
  if (fix) lines.push(`    ${fix}`);
  return `${lines.join("\n")}\n`;
}

/** The GitHub Actions command that puts a problem on its line in a pull request. */
function asAnnotation({ file, line, severity, message, fix }: FileProblem): string {
  const level = severity === "note" ? "notice" : severity;
  const escapedFile = file.replace(/[%\r\n:,]/g, encodeURIComponent);
  const escapedText = `${message} ${fix}`.replace(/[%\r\n]/g, encodeURIComponent);
  return `::${level} file=${escapedFile},line=${line}::${escapedText}`;
}

export function reportProblems(problems: readonly FileProblem[]): void {
  for (const problem of problems) {
    console.error(asText(problem));
    if (process.env.GITHUB_ACTIONS === "true") console.error(asAnnotation(problem));
  }
}

/** "1 error", "0 errors" */
export function describeErrorCount(problems: readonly FileProblem[]): string {
  return counted(errorsIn(problems).length, "error");
}

/** Replaces the terminal's current line. An empty text clears it. */
export function showStatusLine(text: string): void {
  process.stderr.write(`\r\x1b[K${text}`);
}

function showBar(done: number, total: number, label: string): void {
  const filled = Math.round((BAR_WIDTH * done) / total);
  const bar = "█".repeat(filled).padEnd(BAR_WIDTH, "░");
  const columns = process.stderr.columns || 80;
  const line = `${bar} ${done}/${total} ${label}`.slice(0, columns - 1);
  showStatusLine(done < total ? line : "");
}

function logEachTenth(done: number, total: number): void {
  const tenthsAt = (count: number): number => Math.floor((10 * count) / total);
  if (tenthsAt(done) > tenthsAt(done - 1)) console.error(`Drawing: ${done} of ${total}`);
}

/** A bar on a terminal. Elsewhere, a plain line for each tenth of the way. */
export function reportProgress(done: number, total: number, job: Pick<Job, "owner">): void {
  if (process.stderr.isTTY) showBar(done, total, job.owner);
  else if (total >= MIN_LOGGED_JOBS) logEachTenth(done, total);
}
