import type { LifeEvent } from "../../machine/state/phase.js";

/** The fast paths that a machine may take. Each is closed if it would skip a schema or an edge that has been altered. */
export interface Shortcuts {
  /** A plain goal in one step. */
  readonly plainGoals: boolean;
  /** In such a step, `:=` as `=` where there are no actors. */
  readonly assignments: boolean;
  /** The schema Renew. */
  readonly renewal: boolean;
}

// prettier-ignore
const WITHIN_PLAIN_GOALS = new Set([
  "True", "Rec", "Seq", "Alt", "Loc1", "Back0", "Del0", "restored",
  "If", "Cut", "Find", "Collect", "Gather", "Catch", "Throw", "Recover", "Inline",
]);
const WITHIN_ASSIGNMENTS = new Set(["Asg", "Over", "Sweep0", "Check1", "Check2", "Neut0", "Succ"]);
/** Renew stands for steps of every kind, and so for all but its own. */
const OF_RENEWAL = new Set(["Renew", "renewed", "renewalUndone"]);

/** `altered` has the labels and events whose schemas or edges are not the standard ones. */
export function shortcutsPast(altered: readonly LifeEvent[]): Shortcuts {
  return {
    plainGoals: !altered.some((each) => WITHIN_PLAIN_GOALS.has(each)),
    assignments: !altered.some((each) => WITHIN_ASSIGNMENTS.has(each)),
    renewal: altered.every((each) => OF_RENEWAL.has(each)),
  };
}
