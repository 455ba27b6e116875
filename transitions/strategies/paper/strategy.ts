import { find, members } from "../../../machine/collections/id-set.js";
import { prepend, toArray, type List } from "../../../machine/collections/list.js";
import type { Runtime } from "../../../machine/engine/runtime.js";
import { OUTSIDE, type Actor } from "../../../machine/state/actor.js";
import { establish, forgetReads, withdraw } from "../../../machine/state/board.js";
import type { Draft } from "../../../machine/state/draft.js";
import type { Result } from "../../../machine/state/state.js";
import { CHECK, END, SWEEP_ALL, push } from "../../../machine/state/subgoal.js";
import { Dependency, type Binding } from "../../../machine/state/variable.js";
import { goalsIn, wrappersIn } from "../../../machine/terms/constrained.js";
import { explained, permissionError } from "../../../machine/terms/raised.js";
import { asIs } from "../../../machine/terms/rebuild.js";
import { Unifier } from "../../../machine/terms/subst.js";
import { struct } from "../../../machine/terms/term.js";
import { look } from "../../repair/look.js";
import { NO_CONFLICT } from "../../rules/choices.js";
import type { Strategy } from "../../rules/strategy.js";
import { agree, connectedTo, satisfy } from "./agreement.js";
import { conflictAmong } from "./conflict.js";

/** The published system: an actor proves blind, and is neutralized when its values conflict with the others'. */
export const paper: Strategy = {
  name: "paper",
  informed: false,
  isBlindToConstraints: true,
  schemas: [],
  endOfChange: push(SWEEP_ALL, END),
  peek: (_, variable) => variable,
  look: (draft, variable, rules) => (variable instanceof Dependency ? look(draft, variable, rules) : variable),
  seenAt: (_, variable) => variable,
  mustOverride: () => false,
  afterAssignment: (rest) => push(CHECK, rest),

  published(draft, bindings, { runtime }) {
    if (runtime.hasWrappers && draft.census.size > 1) refuseConstraints(draft, bindings, runtime);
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

  holdsInput,
  widen: () => new Set(),
  // An actor reads no input, and one binding can change the whole joint unifier.
  grounds: () => undefined,
  touchedBy: () => undefined,

  restore(draft, _, bindings, rules) {
    for (const binding of bindings) establish(draft, binding);
    rules.strategy.published(draft, prepend(bindings.toReversed()), rules);
    rules.strategy.conflict(draft, rules);
  },

  valueIn: ({ board, notices }, { id }) => find(board.get(notices.agreement).joint, id)?.value,
};

function holdsInput({ id, parent }: Actor): boolean {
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

/** Two actors' values for a variable must unify, and a wrapper is no such value. */
function refuseConstraints(draft: Draft, bindings: List<Binding>, runtime: Runtime): void {
  const values = toArray(bindings).map(({ value }) => value);
  const goals = members(draft.census.actors).flatMap(({ goal, parent }) => (parent === draft.actor ? [goal] : []));
  const [wrapper] = wrappersIn([...values, ...goals], asIs);
  if (wrapper === undefined) return;
  const refusal = permissionError("share", "constraint", goalsIn(wrapper)[0]);
  throw runtime.explain(explained(refusal, "the paper's actors share values only; use the informed strategy"));
}
