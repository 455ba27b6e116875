import type { IdSet } from "../collections/id-set.js";
import type { List } from "../collections/list.js";
import type { Term } from "../terms/term.js";
import type { Blame } from "./blame.js";
import type { Variable } from "./variable.js";

/** Terms and subgoals, written out in prefix order, with their variables numbered so that variants are written alike. */
export interface MemoryKey {
  /** A hash. Of two keys with one hash, the memory keeps the later. */
  readonly id: number;
  readonly tokens: readonly Token[];
}

/** A ground term, a variable that committed actors know, or some other mark. */
export type Token = Term | object;

/** A variable that committed actors know, or the number of any other in a key. */
export type Reference = Variable | number;

/** All that was left to prove, when an actor was called in vain. */
export interface Situation extends MemoryKey {
  readonly patterns: List<Pattern>;
}

/** The failures in one situation that were blamed on the same variables. */
export interface Pattern {
  readonly references: readonly Reference[];
  readonly failures: IdSet<Failure>;
}

/** The values that those variables had. */
export interface Failure extends MemoryKey {
  /** Without the variables, which may have other names when it is recalled. */
  readonly blame: Blame;
  readonly attempt: number;
}

/** The failures that an opening or a change has met. */
export interface Memory {
  /** The variables with lower ids were there before. */
  readonly firstId: number;
  /** A failure that is blamed on an unfreed actor holds only for its own attempt. */
  readonly attempt: number;
  /** Hashes of the calls that have failed, so that no other need be written out. */
  readonly calls: IdSet<{ readonly id: number }>;
  readonly situations: IdSet<Situation>;
  /** In tokens. */
  readonly size: number;
  /** The work that the bookkeeping has cost, less what it has saved. */
  readonly overhead: number;
}

export function emptyMemory(firstId: number): Memory {
  return { firstId, attempt: 0, calls: undefined, situations: undefined, size: 0, overhead: 0 };
}
