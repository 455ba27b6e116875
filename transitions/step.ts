import { MachineError } from "../machine/errors.js";
import { Transition } from "../machine/state/draft.js";
import { statusOf, type State } from "../machine/state/state.js";
import type { Rules } from "./rules/rules.js";

/** Takes the one step that the state and the choices allow. `undefined` in a final state. */
export function step(state: State, rules: Rules): Transition | undefined {
  const subgoal = state.running.continuation.goals.head;
  for (const attempt of rules.table.candidates[subgoal.kind] ?? []) {
    const outcome = attempt(state, subgoal, rules);
    if (outcome instanceof Transition) return outcome;
    state = outcome ?? state;
  }
  if (statusOf(state) !== "running") return undefined;
  throw new MachineError(`No schema applies to "${subgoal.kind}" in ${state.running.proof.actor.name}.`);
}
