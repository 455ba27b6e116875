import type { LawOptions } from "../laws/case.js";
import type { NamedLaw } from "../laws/named.js";
import { type OptionNames, refuseUnknownOptions } from "./known-options.js";

export interface CheckOptions {
  /** Prolog text. With a goal, the cases are random changes to it; without, they are random programs. */
  readonly program?: string;
  readonly goal?: string;
  /** The goal's first inputs. A string is Prolog text. */
  readonly inputs?: Readonly<Record<string, string | number | bigint>>;
  /** The number of cases in all, shared among the laws. */
  readonly runs?: number;
  /** From 0 to 2^32 - 1. By default it is random. */
  readonly seed?: number;
  /** Names from the catalogue, or laws of one's own. By default, the whole catalogue. */
  readonly laws?: readonly (string | NamedLaw)[];
  /** Leaves out the informed strategy, and its laws. */
  readonly paper?: boolean;
  /** The name of a broken variant to check in place of the machine. */
  readonly variant?: string;
  /** Replaced schemas, a strategy or choices, and the budgets of each case. */
  readonly machine?: LawOptions;
  /** Milliseconds for the whole check. */
  readonly timeout?: number;
  /** Called after each case. */
  readonly onProgress?: (done: number, runs: number) => void;
}

// prettier-ignore
const CHECK: OptionNames<CheckOptions> = {
  program: true, goal: true, inputs: true, runs: true, seed: true, laws: true, paper: true, variant: true,
  machine: true, timeout: true, onProgress: true,
};

// The laws hand these to queries and live goals as they are, so `onStep` works too.
// prettier-ignore
const MACHINE: OptionNames<LawOptions & { onStep: never }> = {
  schemas: true, strategy: true, choices: true, lifecycle: true, bigSteps: true, only: true, scribe: true,
  onTransition: true, onStep: true, inspect: true, maxSteps: true, oracleSteps: true, timeout: true, maxMemory: true,
  signal: true, tableRules: true,
};

const MAX_SEED = 2 ** 32 - 1;

export function refuseUnknownCheckOptions(options: CheckOptions, caller: string): void {
  const [outer, inner] = [
    { name: caller, options: CHECK },
    { name: 'the "machine" option', options: MACHINE },
  ];
  refuseUnknownOptions(options, outer, inner);
  if (options.machine !== undefined) refuseUnknownOptions(options.machine, inner, outer);
}

export function seedOf(seed: number = Math.floor(Math.random() * 2 ** 31)): number {
  if (Number.isInteger(seed) && seed >= 0 && seed <= MAX_SEED) return seed;
  throw new RangeError(`The option seed must be a whole number from 0 to ${MAX_SEED}.`);
}

export function countOf(name: string, count: number): number {
  if (Number.isSafeInteger(count) && count >= 1) return count;
  throw new RangeError(`The option ${name} must be a whole number, 1 or more.`);
}
