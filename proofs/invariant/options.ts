import type fc from "fast-check";
import type { Change, LiveGoal, LiveOptions, Program } from "../../index.js";
import type { Limits } from "../../machine/budget.js";
import { type OptionNames, refuseUnknownOptions } from "../check/known-options.js";
import { countOf, seedOf } from "../check/options.js";

/** The limits apply to the opening and to each change, but the signal ends the whole check. */
export interface InvariantOptions extends Limits, Pick<LiveOptions, "inputs" | "strategy"> {
  /** As `load` gives it, with its sources and host predicates. */
  readonly program: Program;
  readonly goal: string;
  /** A fast-check arbitrary for one change. */
  readonly changes: fc.Arbitrary<Change>;
  /** The invariant. As in fast-check, it may return whether it holds, or else assert, and return nothing. */
  readonly holds: (live: LiveGoal) => boolean | void | Promise<boolean | void>;
  /** The number of histories. */
  readonly runs?: number;
  /** The length of the longest. */
  readonly maxChanges?: number;
  /** From 0 to 2^32 - 1. By default it is random. */
  readonly seed?: number;
}

export type InvariantPlan = InvariantOptions & Required<Pick<InvariantOptions, "runs" | "maxChanges" | "seed">>;

// prettier-ignore
const NAMES: OptionNames<InvariantOptions> = {
  program: true, goal: true, inputs: true, changes: true, holds: true, runs: true, maxChanges: true, seed: true,
  strategy: true, maxSteps: true, timeout: true, maxMemory: true, signal: true,
};

const DEFAULTS = { runs: 100, maxChanges: 20, maxSteps: 1_000_000 };

export function invariantPlanOf(options: InvariantOptions, caller: string): InvariantPlan {
  refuseUnknownOptions(options, { name: caller, options: NAMES });
  const { program, goal, changes, holds, inputs, strategy, timeout, maxMemory } = options;
  const { runs = DEFAULTS.runs, maxChanges = DEFAULTS.maxChanges, maxSteps = DEFAULTS.maxSteps } = options;
  if (typeof program?.openAsync !== "function")
    throw new TypeError("The option program must be a loaded program, as load(text) gives it.");
  if (typeof goal !== "string") throw new TypeError("The option goal must be a string of Prolog text.");
  if (typeof changes?.generate !== "function")
    throw new TypeError("The option changes must be a fast-check arbitrary for one change.");
  if (typeof holds !== "function") throw new TypeError("The option holds must be a function of the live goal.");
  // A fault in the goal, the inputs or the limits is the caller's error, and must not pass for a broken invariant.
  program.machine(goal, { inputs, strategy, maxSteps, timeout, maxMemory });
  const counts = { runs: countOf("runs", runs), maxChanges: countOf("maxChanges", maxChanges) };
  return { ...options, ...counts, seed: seedOf(options.seed), maxSteps };
}
