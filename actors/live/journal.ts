import type { State } from "../../machine/state/state.js";
import type { Commit } from "../../transitions/repair/commit.js";
import type { Inputs } from "../../transitions/rules/strategy.js";
import type { Repairer } from "./repairer.js";

/** Keeps a live goal somewhere that outlasts it. */
export interface Journal {
  /** Given a repairer with no proof yet: the inputs to open it with, and the committed state if there is one. */
  restore(repairer: Repairer, inputs: Inputs): { readonly inputs: Inputs; readonly state?: State };
  /** The commit takes effect only once this has resolved. */
  write(commit: Commit, inputs: Inputs): Promise<void>;
}
