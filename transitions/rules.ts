import type { Runtime } from "../machine/engine/runtime.js";
import type { World } from "../machine/program/world.js";
import { Draft, type Transition } from "../machine/state/draft.js";
import type { Label, Lifecycle } from "../machine/state/phase.js";
import type { Result, State } from "../machine/state/state.js";
import type { Kind, SubgoalOf } from "../machine/state/subgoal.js";
import type { Binding } from "../machine/state/variable.js";
import type { Term } from "../machine/terms/term.js";
import type { Choices, Conflict } from "./choices.js";

/** Everything that a step depends on besides the state. */
export interface Rules {
  readonly world: World;
  readonly runtime: Runtime;
  /** Whether a plain goal may be proved in one step. A built-in always is. */
  readonly bigSteps: boolean;
  readonly strategy: Strategy;
  readonly choices: Choices;
  readonly lifecycle: Lifecycle;
  readonly schemas: Schemas;
}

/**
 * A pure function of the state, given the subgoal at the head of the running actor's list. Where its
 * premise holds it returns a transition. Otherwise it returns the state, and the next schema is tried.
 */
export type Schema<K extends Kind> = (state: State, subgoal: SubgoalOf<K>, rules: Rules) => Transition | State;

export type Schemas = { readonly [L in Label]: (state: State, subgoal: never, rules: Rules) => Transition | State };

/** The questions on which the strategies differ. */
export interface Strategy {
  /** The running actor has put these bindings on the board. */
  published(draft: Draft, bindings: readonly Binding[]): void;
  /** Who must be neutralized for the running actor to stand? `undefined` if no set of proven actors will do. */
  conflict(draft: Draft, rules: Rules): Conflict | undefined;
  /** This proof no longer counts. */
  neutralized(draft: Draft, result: Result): void;
  /** Follows a variable to its value in the answer. */
  walkAnswer(state: State, term: Term): Term;
}

export function draftOf(state: State, rules: Rules): Draft {
  return new Draft(state, rules.lifecycle);
}
