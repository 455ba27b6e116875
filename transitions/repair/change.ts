// How a live goal's opening and each attempt at a change begin. From there ω takes ordinary steps.
import type { Actor } from "../../machine/state/actor.js";
import { withdraw } from "../../machine/state/board.js";
import type { Draft } from "../../machine/state/draft.js";
import { emptyMemory, type Memory } from "../../machine/state/memory.js";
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

/** How one attempt differs from the first. */
export interface Leeway {
  /** The actors that may choose again, whatever they read. */
  readonly freed: Iterable<Actor>;
  /** Whether each keeps its proof until a failure is blamed on it. */
  readonly spares?: boolean;
  readonly memory?: Memory;
  readonly forbidsOverrides?: boolean;
}

/** ω {GL := @M : nil}, with the first inputs. */
export function opening(vacant: State, goal: Term, inputs: Inputs, leeway: Leeway, rules: Rules): State {
  const next = beginning(vacant, leeway, rules);
  next.goals = push({ kind: "actor", goal }, rules.strategy.setInputs(next, inputs, END));
  return next.state();
}

/** ω {GL := sweep : nil}, from a committed state. */
export function attempting(committed: State, { inputs, dependencies }: Edits, leeway: Leeway, rules: Rules): State {
  const next = beginning(committed, leeway, rules);
  next.goals = rules.strategy.setInputs(next, inputs, rules.strategy.endOfChange);
  for (const dependency of dependencies) give(next, dependency, next.fresh++);
  for (const actor of leeway.freed) {
    const result = next.resultOf(actor);
    const overrides = overridesOf(result);
    suspect(next, {
      position: startOf(result.sight.position),
      isSpared: leeway.spares === true && overrides.length === 0,
    });
    for (const override of overrides) {
      withdraw(next, override);
      disturb(next, override.variable);
    }
  }
  return next.state();
}

function beginning(state: State, { memory, forbidsOverrides }: Leeway, rules: Rules): Draft {
  const next = draftOf(state, rules);
  next.undergo("created");
  if (rules.blaming !== undefined)
    next.results = next.results.set(next.notices.memory, memory ?? emptyMemory(next.fresh));
  if (forbidsOverrides === true) next.post(next.notices.forbidsOverrides, true);
  return next;
}
