import type { State } from "../../machine/state/state.js";
import type { Commit } from "../../transitions/repair/commit.js";
import type { Inputs } from "../../transitions/rules/strategy.js";
import type { FactEdit } from "./facts/own-facts.js";
import type { Repairer } from "./repairer.js";
import type { Work } from "./work.js";

/** What a goal opens with. */
export interface Start {
  readonly inputs: Inputs;
  readonly facts?: readonly FactEdit[];
  /** The committed state, if there is one. */
  readonly state?: State;
  /** Works out what that state needs and its records do not hold, under the limits of the opening. */
  readonly rebuilding?: Work<void>;
}

/** Keeps a live goal somewhere that outlasts it. */
export interface Journal {
  /** Given a repairer with no proof yet. `undefined` if the goal is new. */
  restore(repairer: Repairer): Start | undefined;
  /** The commit takes effect only once this has resolved. */
  write(commit: Commit, inputs: Inputs): Promise<void>;
  /** From now on it keeps this repairer's goal, all of which it writes. */
  replace(repairer: Repairer): Promise<void>;
}
