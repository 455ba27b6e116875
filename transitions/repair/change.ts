// How a live goal's opening and each attempt at a change begin. From there ω takes ordinary steps.
import type { Actor } from "../../machine/state/actor.js";
import { withdraw } from "../../machine/state/board.js";
import { startOf } from "../../machine/state/position.js";
import type { State } from "../../machine/state/state.js";
import { END, push } from "../../machine/state/subgoal.js";
import type { Dependency } from "../../machine/state/variable.js";
import type { Term } from "../../machine/terms/term.js";
import { draftOf, type Rules } from "../rules/rules.js";
import type { Inputs } from "../rules/strategy.js";
import { disturb, give, suspect } from "./disturb.js";
import { overridesOf } from "./standing.js";

export interface Edits {
  readonly inputs: Inputs;
  /** The calls to facts and sources whose outcome may now differ. */
  readonly dependencies: readonly Dependency[];
}

/** ω {GL := @M : nil}, with the first inputs. */
export function opening(vacant: State, goal: Term, inputs: Inputs, rules: Rules): State {
  const next = draftOf(vacant, rules);
  next.undergo("created");
  next.goals = push({ kind: "actor", goal }, rules.strategy.setInputs(next, inputs, END));
  return next.state();
}

/** ω {GL := sweep : nil}, from a committed state. The freed actors will be proved again, whatever they read. */
export function attempting(
  committed: State,
  { inputs, dependencies }: Edits,
  freed: Iterable<Actor>,
  rules: Rules,
): State {
  const next = draftOf(committed, rules);
  next.undergo("created");
  next.goals = rules.strategy.setInputs(next, inputs, rules.strategy.endOfChange);
  for (const dependency of dependencies) give(next, dependency, next.fresh++);
  for (const actor of freed) {
    const result = next.resultOf(actor);
    suspect(next, { position: startOf(result.sight.position) });
    for (const override of overridesOf(result)) {
      withdraw(next, override);
      disturb(next, override.variable);
    }
  }
  return next.state();
}
