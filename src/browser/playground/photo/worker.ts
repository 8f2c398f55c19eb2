// Finds the frond in a photograph and fits a table to it, away from the page's thread.
import {
  findFrond,
  finish,
  fitFrond,
  PICTURE_SIDE,
  type Ends,
  type Fit,
  type Specimen,
} from "../../../fit/index.ts";
import type { System } from "../../../ifs/affine.ts";
import { decodePhoto } from "./decode.ts";

/** From the page to this worker. */
export type FitCommand =
  { kind: "open"; file: Blob } | { kind: "refit"; ends: Ends } | { kind: "stop" };

/** From this worker to the page. */
export type FitUpdate =
  | { kind: "decoded"; image: ImageData }
  | { kind: "found"; silhouette: Specimen["silhouette"]; ends: Ends }
  | { kind: "progress"; done: number; maps: System }
  | { kind: "fitted"; fit: Fit; wasStopped: boolean }
  | { kind: "failed"; reason: "unreadable" | "no-frond" | "failed" };

/** The frond in the photograph, which is kept for a refit. */
let foundFrond: Specimen | null = null;
/** A fit under way looks at this between its steps, to learn whether it is still wanted. */
let latestCommand: FitCommand;

const send = (update: FitUpdate): void => postMessage(update);

/** Lets any command that has arrived be received. */
const yieldToEventLoop = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

async function runFit(specimen: Specimen, command: FitCommand, ends?: Ends): Promise<void> {
  const steps = fitFrond(specimen, { ends });
  let step = steps.next();
  while (!step.done) {
    const { done, maps } = step.value;
    send({ kind: "progress", done, maps });
    await yieldToEventLoop();
    if (latestCommand.kind === "stop") {
      return send({ kind: "fitted", fit: finish(specimen, maps), wasStopped: true });
    }
    if (latestCommand !== command) return;
    step = steps.next();
  }
  send({ kind: "fitted", fit: step.value, wasStopped: false });
}

/** Tells the page what is in the photograph, or why there is nothing to fit. */
async function findFrondIn(file: Blob): Promise<Specimen | null> {
  const image = await decodePhoto(file, PICTURE_SIDE).catch(() => null);
  if (!image) {
    send({ kind: "failed", reason: "unreadable" });
    return null;
  }
  send({ kind: "decoded", image });

  const specimen = findFrond(image);
  if (!specimen) {
    send({ kind: "failed", reason: "no-frond" });
    return null;
  }
  const { silhouette, base, tip } = specimen;
  send({ kind: "found", silhouette, ends: { base, tip } });
  return specimen;
}

async function runCommand(command: FitCommand): Promise<void> {
  latestCommand = command;
  if (command.kind === "open") {
    foundFrond = await findFrondIn(command.file);
    if (foundFrond) await runFit(foundFrond, command);
  } else if (command.kind === "refit" && foundFrond) {
    await runFit(foundFrond, command, command.ends);
  }
}

addEventListener("message", ({ data }: MessageEvent<FitCommand>) => {
  // A rejected promise would not reach the page, as a reported error does.
  runCommand(data).catch(reportError);
});
