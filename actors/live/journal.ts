import type { State } from "../../machine/state/state.js";
import type { Commit } from "../../transitions/repair/commit.js";
import type { Inputs } from "../../transitions/rules/strategy.js";
import type { Repairer } from "./repairer.js";
import type { Work } from "./work.js";

/** What a goal opens with. */
export interface Restored {
  readonly inputs: Inputs;
  /** The committed state, if there is one. */
  readonly state?: State;
  /** Works out what that state needs and the journal does not hold, under the limits of the opening. */
  readonly rebuilding?: Work<void>;
}

/** Keeps a live goal somewhere that outlasts it. */
export interface Journal {
  /** Given a repairer with no proof yet, and the inputs for a goal that is new. */
  restore(repairer: Repairer, inputs: Inputs): Restored;
  /** The commit takes effect only once this has resolved. */
  write(commit: Commit, inputs: Inputs): Promise<void>;
}
