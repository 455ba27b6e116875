import { withdraw } from "../../machine/state/board.js";
import type { Draft } from "../../machine/state/draft.js";
import { prepend, toArray } from "../../machine/state/list.js";
import { Unifier, lookUp } from "../../machine/state/subst.js";
import { NO_CONFLICT } from "../choices.js";
import type { Strategy } from "../rules.js";
import { agree, connectedTo, satisfy } from "./agreement.js";
import { conflictAmong } from "./conflict.js";

/** The published system: an actor proves blind, and is neutralized when its values conflict with the others'. */
export const paper: Strategy = {
  published(draft, bindings) {
    if (bindings.length === 0) return;
    const { joint, added, withdrawn } = draft.board.get(draft.notices.agreement);
    draft.post(draft.notices.agreement, { joint, added: prepend(bindings, added), withdrawn });
  },

  conflict(draft, { world }) {
    if (agree(draft, world.flags.occursCheck)) return NO_CONFLICT;
    if (contradictsInvoker(draft, world.flags.occursCheck)) return undefined;
    const { added } = draft.board.get(draft.notices.agreement);
    return conflictAmong(draft, connectedTo(draft, toArray(added)).bindings, world.flags.occursCheck);
  },

  neutralized(draft, { continuation }) {
    const made = toArray(continuation.made);
    for (const binding of made) withdraw(draft, binding);
    const { joint, added, withdrawn } = draft.board.get(draft.notices.agreement);
    draft.post(draft.notices.agreement, { joint, added, withdrawn: prepend(made, withdrawn) });
  },

  walkAnswer(state, term) {
    return lookUp(state.board.get(state.notices.agreement).joint, term);
  },
};

/** The commonest hopeless case, settled without a walk over every actor that shares the variables. */
function contradictsInvoker(draft: Draft, occursCheck: boolean): boolean {
  const { invoker } = draft.proof;
  if (invoker === undefined) return false;
  const own = toArray(draft.made);
  return !satisfy(new Unifier(draft.resultOf(invoker).continuation.subst, occursCheck), own);
}
