import { fork, type ChildProcess } from "node:child_process";
import { LONGEST_DELAY } from "../../actors/run.js";
import type { Basis } from "./goal-state.js";
import type { WorkerSettings } from "./options.js";
import type { Failure } from "./protocol.js";
import type { WireChange, WireQuery, WireValues } from "./wire.js";

/** A change to the stored proof, a query on it, or a first proof. */
export type Task =
  | { readonly change: WireChange }
  | { readonly query: WireQuery; readonly room: number }
  | { readonly inputs: WireValues };

export interface Trial {
  readonly basis: Basis;
  readonly task: Task;
  readonly settings: WorkerSettings;
}

/** The process says when it turns to the task itself, and then whether that reached a limit. */
export type Progress = { readonly stage: "started" } | { readonly stage: "ended"; readonly limit?: Failure };

const IDLE_MS = 30_000;
/** Beyond the limits of the task itself, for a busy machine. */
const GRACE_MS = 5000;

/**
 * Tries a request in a child process, one at a time. When a worker dies, nobody knows which of its requests killed it.
 * Here the guilty one kills only the child, and the others go on.
 */
export class Quarantine {
  private child: ChildProcess | undefined = undefined;
  private idle: NodeJS.Timeout | undefined = undefined;
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly settings: WorkerSettings,
    private readonly complain: (message: string) => void,
  ) {}

  /** Gives the request's failure if it is too costly, and otherwise nothing. */
  try({ definition, image, records }: Basis, task: Task): Promise<Failure | undefined> {
    const trial = { basis: { definition, image, records: [...records] }, task, settings: this.settings };
    const verdict = this.last.then(() => this.run(trial));
    this.last = verdict.catch(() => {});
    return verdict.catch((error: Error) => {
      this.complain(`A retried request could not be tried in a process of its own: ${error.message}`);
      return undefined;
    });
  }

  close(): void {
    clearTimeout(this.idle);
    this.child?.kill("SIGKILL");
    this.child = undefined;
  }

  private async run(trial: Trial): Promise<Failure | undefined> {
    clearTimeout(this.idle);
    const child = this.child?.connected ? this.child : (this.child = this.start());
    const allowed = Math.min(this.settings.timeout + this.settings.loadTimeout + GRACE_MS, LONGEST_DELAY);
    let deadline: NodeJS.Timeout | undefined;
    try {
      return await new Promise((resolve, reject) => {
        child.on("error", reject).on("message", (progress: Progress) => {
          if (progress.stage === "ended") resolve(progress.limit);
          else deadline = setTimeout(() => this.close(), allowed);
        });
        child.on("exit", (status, signal) => {
          // Ctrl-C, or a service manager, signals the whole process group.
          if (deadline === undefined || signal === "SIGINT" || signal === "SIGTERM")
            reject(new Error(`it ended with ${signal ?? status}`));
          else resolve({ reason: "limit", message: "The request crashed or stalled the process that tried it." });
        });
        child.send(trial);
      });
    } finally {
      clearTimeout(deadline);
      for (const event of ["error", "message", "exit"]) child.removeAllListeners(event);
      child.on("error", () => {});
      this.idle = setTimeout(() => this.close(), IDLE_MS).unref();
    }
  }

  private start(): ChildProcess {
    // It gets a heap like the worker's, and none of its credentials.
    return fork(new URL("./quarantine-process.js", import.meta.url), {
      execArgv: process.execArgv.filter((flag) => /^--max[\w-]+size=/.test(flag)),
      env: { NODE_OPTIONS: process.env.NODE_OPTIONS },
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      serialization: "advanced",
    });
  }
}
