import { ClusterError } from "../../cluster/errors.js";
import type { WorkerOptions } from "../../cluster/options.js";
import { serve as startWorker } from "../../cluster/worker.js";
import { connectionOptions, type ClusterFlags } from "../cluster-flags.js";
import { Status } from "../status.js";
import { flushOut, writeErr, writeOut } from "../streams.js";

export interface ServeFlags extends ClusterFlags {
  readonly replicas?: number;
  readonly maxWarm?: number;
  readonly maxSteps?: number;
  readonly maxMemory?: number;
  /** In seconds, like `loadTimeout`. */
  readonly timeout?: number;
  readonly loadTimeout?: number;
}

/** An election troubles every goal at once, so the same message is printed once in this many milliseconds. */
const QUIET = 5000;

/** `reprove serve`: hosts live goals until it is told to stop. */
export async function serve(flags: ServeFlags): Promise<Status> {
  try {
    const worker = await startWorker({ ...workerOptions(flags), onTrouble: troublePrinter() });
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => void worker.stop());
    const { id } = worker;
    writeOut(`${flags.json ? JSON.stringify({ status: "serving", worker: id }) : `% worker ${id} is serving`}\n`);
    flushOut();
    const cause = await worker.closed;
    if (cause) throw new ClusterError("connection", `NATS closed the connection: ${cause.message}`);
    return Status.yes;
  } catch (error) {
    if (!(error instanceof ClusterError)) throw error;
    writeErr(`reprove: ${error.message}\n`);
    return Status.error;
  }
}

function workerOptions(flags: ServeFlags): WorkerOptions {
  const { replicas, maxWarm, maxSteps, maxMemory } = flags;
  return {
    ...connectionOptions(flags),
    replicas,
    maxWarm,
    maxSteps,
    maxMemory,
    timeout: flags.timeout && flags.timeout * 1000,
    loadTimeout: flags.loadTimeout && flags.loadTimeout * 1000,
  };
}

function troublePrinter(): (message: string) => void {
  const recent = new Set<string>();
  return (message) => {
    if (recent.has(message)) return;
    recent.add(message);
    setTimeout(() => recent.delete(message), QUIET).unref();
    writeErr(`reprove: warning: ${message}\n`);
  };
}
