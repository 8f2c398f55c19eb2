// Calls the methods of an object that lives in a child process.
import { fork, type ChildProcess } from "node:child_process";
import { CommandError, isExpected } from "../command-error.ts";

interface Call {
  id: number;
  method: string;
  args: unknown[];
}

/** `message` is an expected failure's, and `error` is a bug. */
type Reply = { id: number } & ({ result: unknown } | { message: string } | { error: Error });

type Methods<Target> = Record<keyof Target, (...args: never[]) => Promise<unknown>>;

/** The parent's side. The child keeps the parent alive only while a call awaits its reply. */
export class Remote<Target extends Methods<Target>> {
  readonly #child: ChildProcess;
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #lastId = 0;
  #exitMessage?: string;

  /** `name` says in a message what the process was doing. */
  constructor(name: string, script: string) {
    this.#child = fork(script, { execArgv: [], serialization: "advanced" });
    this.#child.on("message", (reply: Reply) => this.#settle(reply));
    this.#child.on("exit", (code, signal) => {
      const message = `${name} was stopped by ${signal ?? `an error (exit code ${code})`}.`;
      this.#exitMessage = message;
      for (const id of this.#waiting.keys()) this.#settle({ id, message });
    });
    this.#holdProcess();
  }

  async call<Name extends keyof Target & string>(
    method: Name,
    ...args: Parameters<Target[Name]>
  ): Promise<Awaited<ReturnType<Target[Name]>>> {
    if (this.#exitMessage) throw new CommandError(this.#exitMessage);
    this.#lastId++;
    const id = this.#lastId;
    const reply = await new Promise<Reply>((resolve) => {
      this.#waiting.set(id, resolve);
      this.#holdProcess();
      // A send can only fail if the child has died, which its exit reports.
      this.#child.send({ id, method, args } satisfies Call, () => {});
    });
    if ("message" in reply) throw new CommandError(reply.message);
    if ("error" in reply) throw reply.error;
    return reply.result as Awaited<ReturnType<Target[Name]>>;
  }

  stop(): void {
    if (this.#child.connected) this.#child.disconnect();
  }

  #settle(reply: Reply): void {
    this.#waiting.get(reply.id)?.(reply);
    this.#waiting.delete(reply.id);
    this.#holdProcess();
  }

  #holdProcess(): void {
    const action = this.#waiting.size > 0 ? "ref" : "unref";
    this.#child[action]();
    this.#child.channel?.[action]();
  }
}

/** The child's side. It ends when the parent does. */
export function answerCalls<Target extends Methods<Target>>(target: Target): void {
  async function answer({ id, method, args }: Call): Promise<Reply> {
    try {
      return { id, result: await target[method as keyof Target](...(args as never[])) };
    } catch (cause) {
      return isExpected(cause) ? { id, message: cause.message } : { id, error: cause as Error };
    }
  }

  process.on("message", async (call: Call) => {
    const reply = await answer(call);
    // With a callback, a send to a parent that has gone raises no error.
    process.send?.(reply, () => {});
  });
  process.on("disconnect", () => process.exit());
  // The parent may have gone while this process was starting.
  if (!process.connected) process.exit();
}
