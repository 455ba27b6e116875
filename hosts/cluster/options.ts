import type { Inputs } from "../../actors/goal.js";
import type { Dialect } from "../../machine/syntax/reader.js";

export interface ConnectionOptions {
  /** There is no default. A `tls://` URL requires TLS. */
  readonly servers: string | readonly string[];
  /** The first token of every subject, and the stream's name. By default, `reprove`. */
  readonly namespace?: string;
  readonly token?: string;
  readonly user?: string;
  readonly password?: string;
  readonly credsFile?: string;
  /** A file that holds an nkey's seed. */
  readonly nkeyFile?: string;
  /** Requires TLS. With `true`, the system's authorities vouch for the server. */
  readonly tls?: boolean | { readonly caFile?: string; readonly certFile?: string; readonly keyFile?: string };
}

export interface ClientOptions extends ConnectionOptions {
  /** Milliseconds for which a call is retried. */
  readonly timeout?: number;
  /** Milliseconds of silence after which another worker is tried. It doubles with each silence, three times at most. */
  readonly attemptTimeout?: number;
  /** Milliseconds between a subscription's checks for an answer that it has missed. */
  readonly pollInterval?: number;
}

export interface GoalOptions {
  readonly program: string;
  readonly goal: string;
  /** They count only if the goal is new. */
  readonly inputs?: Inputs;
  readonly strategy?: "informed" | "paper";
  /** The same as `:- expects_dialect(Name).` at the start of the program. */
  readonly dialect?: Dialect;
}

export interface Replacement extends Partial<Pick<GoalOptions, "goal" | "strategy" | "dialect">> {
  readonly program: string;
}

export interface WorkerSettings {
  /** Copies of the log, if the stream is new. If it is given, a stream with fewer is refused. */
  readonly replicas: number;
  /** Goals kept in memory. */
  readonly maxWarm: number;
  /** For each opening and each change: steps, milliseconds and megabytes. */
  readonly maxSteps: number;
  readonly timeout: number;
  readonly maxMemory: number;
  /** Milliseconds for all the directives of a program. They hold up the worker. */
  readonly loadTimeout: number;
}

export interface WorkerOptions extends ConnectionOptions, Partial<WorkerSettings> {
  /** Hears of trouble that the worker rides out, such as an election in JetStream, and of a risky set-up. */
  readonly onTrouble?: (message: string) => void;
}

export const WORKER_DEFAULTS: WorkerSettings = {
  replicas: 3,
  maxWarm: 1000,
  maxSteps: 10_000_000,
  timeout: 2000,
  maxMemory: 256,
  loadTimeout: 250,
};

export const CLIENT_DEFAULTS = { timeout: 30_000, attemptTimeout: 2500, pollInterval: 5000 };

export function withDefaults<T extends { [K in keyof T]: number }>(defaults: T, given: Partial<NoInfer<T>>): T {
  const settings = { ...defaults };
  for (const name in defaults) {
    const value = (settings[name] = given[name] ?? defaults[name]);
    if (typeof value !== "number" || !(value > 0)) throw new RangeError(`${name} must be a number above 0.`);
  }
  return settings;
}
