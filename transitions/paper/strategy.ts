import { OUTSIDE, type Actor } from "../../machine/state/actor.js";
import { forgetReads, withdraw } from "../../machine/state/board.js";
import type { Draft } from "../../machine/state/draft.js";
import { find, members } from "../../machine/state/id-set.js";
import { prepend, toArray } from "../../machine/state/list.js";
import type { Result } from "../../machine/state/state.js";
import { push } from "../../machine/state/subgoal.js";
import { Unifier } from "../../machine/state/subst.js";
import { Topic } from "../../machine/state/variable.js";
import { struct } from "../../machine/terms/term.js";
import { NO_CONFLICT } from "../choices.js";
import { look } from "../informed/look.js";
import type { Strategy } from "../rules.js";
import { agree, connectedTo, satisfy } from "./agreement.js";
import { conflictAmong } from "./conflict.js";

/** The published system: an actor proves blind, and is neutralized when its values conflict with the others'. */
export const paper: Strategy = {
  informed: false,
  peek: (_, variable) => variable,
  look: (draft, variable, rules) => (variable instanceof Topic ? look(draft, variable, rules) : variable),

  published(draft, bindings) {
    if (bindings === undefined) return;
    const { joint, added, withdrawn } = draft.board.get(draft.notices.agreement);
    draft.post(draft.notices.agreement, { joint, added: prepend(toArray(bindings).reverse(), added), withdrawn });
  },

  conflict(draft, { world }) {
    if (agree(draft, world.flags.occursCheck)) return NO_CONFLICT;
    if (contradictsInvoker(draft, world.flags.occursCheck)) return undefined;
    const { added } = draft.board.get(draft.notices.agreement);
    return conflictAmong(draft, connectedTo(draft, toArray(added)).bindings, world.flags.occursCheck);
  },

  neutralized: cancel,
  retired: cancel,

  /** Each input is held by an actor of its own. */
  setInputs(draft, inputs, rest) {
    const dropped = inputs.flatMap(([variable]) => members(draft.entry(variable).holders).filter(holdsInput));
    for (const [variable, value] of inputs.toReversed())
      if (value !== undefined) rest = push({ kind: "actor", goal: struct("=", [variable, value]) }, rest);
    return push({ kind: "retire", actors: prepend(dropped) }, rest);
  },

  widen: () => new Set(),
  valueIn: ({ board, notices }, { id }) => find(board.get(notices.agreement).joint, id)?.value,
};

export function holdsInput({ id, parent }: Actor): boolean {
  return id > 0 && parent?.id === OUTSIDE;
}

function cancel(draft: Draft, { continuation, sight }: Result): void {
  forgetReads(draft, sight);
  const made = toArray(continuation.made);
  for (const binding of made) withdraw(draft, binding);
  const { joint, added, withdrawn } = draft.board.get(draft.notices.agreement);
  draft.post(draft.notices.agreement, { joint, added, withdrawn: prepend(made, withdrawn) });
}

/** The commonest hopeless case, settled without a walk over every actor that shares the variables. */
function contradictsInvoker(draft: Draft, occursCheck: boolean): boolean {
  const { invoker } = draft.proof;
  if (invoker === undefined) return false;
  const own = toArray(draft.made);
  return !satisfy(new Unifier(draft.resultOf(invoker).continuation.subst, occursCheck), own);
}
