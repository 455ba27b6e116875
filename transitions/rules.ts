import type { Runtime } from "../machine/engine/runtime.js";
import type { Clause } from "../machine/program/clause.js";
import type { World } from "../machine/program/world.js";
import type { Actor } from "../machine/state/actor.js";
import { publish } from "../machine/state/board.js";
import { Draft, type Transition } from "../machine/state/draft.js";
import type { List } from "../machine/state/list.js";
import type { Label, Lifecycle } from "../machine/state/phase.js";
import type { Result, State } from "../machine/state/state.js";
import type { Goals, Kind, SubgoalOf } from "../machine/state/subgoal.js";
import type { Binding, Variable } from "../machine/state/variable.js";
import type { Slots } from "../machine/terms/template.js";
import type { Callable, Term, Var } from "../machine/terms/term.js";
import type { Choices, Conflict } from "./choices.js";
import type { Study } from "./informed/evidence.js";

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
  readonly witness: Witness | undefined;
  readonly scribe: Scribe | undefined;
}

/**
 * A pure function of the state, given the subgoal at the head of the running actor's list. Where its
 * premise holds it returns a transition. Otherwise it returns the state, and the next schema is tried.
 */
export type Schema<K extends Kind> = (state: State, subgoal: SubgoalOf<K>, rules: Rules) => Transition | State;

export type Schemas = { readonly [L in Label]: (state: State, subgoal: never, rules: Rules) => Transition | State };

/** The questions on which the strategies differ. */
export interface Strategy {
  /** Whether actors see each other's values. With that come overrides, kept children and widening. */
  readonly informed: boolean;
  /** What the running actor sees of a variable that it has not bound: the variable itself, if nothing. */
  peek(draft: Draft, variable: Variable): Term;
  /** As `peek`, and the actor now depends on what it saw. */
  look(draft: Draft, variable: Variable, rules: Rules): Term;
  /** The running actor has put these bindings on the board. */
  published(draft: Draft, bindings: List<Binding>, rules: Rules): void;
  /** Who must be neutralized for the running actor to stand? `undefined` if no set of proven actors will do. */
  conflict(draft: Draft, rules: Rules): Conflict | undefined;
  /** This proof no longer counts, and another will follow. */
  neutralized(draft: Draft, result: Result): void;
  /** This proof no longer counts, and none will follow. */
  retired(draft: Draft, result: Result): void;
  /** The outside sets inputs, or unsets them with `undefined`. Gives what ω must do about it, before `rest`. */
  setInputs(draft: Draft, inputs: Inputs, rest: Goals): Goals;
  /** After a failed attempt at a change, the actors to free for the next. With none, the change is refused. */
  widen(committed: State, study: Study, freed: ReadonlySet<Actor>, reach: number): ReadonlySet<Actor>;
  /** A variable's value in the answer, which may hold other variables. */
  valueIn(state: State, variable: Variable): Term | undefined;
}

export type Inputs = readonly (readonly [Variable, Term | undefined])[];

/** Hears what an attempt at a change depends on, in branches that fail too. No schema reads it back. */
export interface Witness {
  /** The actor saw this binding, or found this variable unbound. */
  saw(reader: Actor, what: Binding | Variable): void;
  /** The binding lets whoever holds its variable reach others. */
  linked(binding: Binding): void;
}

/** Records proofs. It learns all else by wrapping schemas, but only Rec and New1 know which clause they took. */
export interface Scribe {
  resolved(draft: Draft, goal: Callable, clause: Clause, slots: Slots): void;
  /** What to call a variable that the goal does not name. */
  nameOf?(variable: Var): string | undefined;
  /** The answer was read from this state. */
  answered(answer: object, state: State, rules: Rules): void;
}

export function draftOf(state: State, rules: Rules): Draft {
  return new Draft(state, rules.lifecycle, state.running);
}

/** Shows the other actors what the running one has done so far. */
export function announce(draft: Draft, rules: Rules): void {
  rules.strategy.published(draft, publish(draft), rules);
}
