import type { State } from "../../machine/state/state.js";
import type { Commit } from "../../transitions/change.js";
import type { Inputs } from "../../transitions/rules.js";
import type { Keeper } from "./keeper.js";

/** Keeps a live goal somewhere that outlasts it. */
export interface Journal {
  /** Given a keeper with no proof yet: the inputs to open it with, and the committed state if there is one. */
  restore(keeper: Keeper, inputs: Inputs): { readonly inputs: Inputs; readonly state?: State };
  /** The commit takes effect only once this has resolved. */
  write(commit: Commit, inputs: Inputs): Promise<void>;
}
