import type { List } from "../../machine/collections/list.js";
import type { Store } from "../../machine/collections/store.js";
import type { Actor } from "../../machine/state/actor.js";
import type { Blame } from "../../machine/state/blame.js";
import type { Draft } from "../../machine/state/draft.js";
import type { Position } from "../../machine/state/position.js";
import type { Result, State } from "../../machine/state/state.js";
import type { Goals } from "../../machine/state/subgoal.js";
import type { Binding, Variable } from "../../machine/state/variable.js";
import type { Term } from "../../machine/terms/term.js";
import type { AttemptLog, FailedAttempt } from "./attempt-log.js";
import type { Conflict } from "./choices.js";
import type { Rules } from "./rules.js";
import type { AnyDefinedSchema } from "./schema.js";

/** The questions on which the strategies differ. */
export interface Strategy {
  /** The standard strategy that it is, or is a variant of. A store records it. */
  readonly name: "informed" | "paper";
  /** Whether actors see each other's values. It tells the laws what is promised. The machine never asks. */
  readonly informed: boolean;
  /** Whether one actor would miss the constraints of another. A goal with constraints is then proved as one. */
  readonly isBlindToConstraints?: boolean;
  /** The optional schemas that it uses. */
  readonly schemas: readonly AnyDefinedSchema[];
  /** What ω does to finish a change. */
  readonly endOfChange: Goals;
  /** What the running actor sees of a variable that it has not bound: the variable itself, if nothing. */
  peek(draft: Draft, variable: Variable): Term;
  /** As `peek`, and the actor now depends on what it saw. */
  look(draft: Draft, variable: Variable, rules: Rules): Term;
  /** What an actor at that position would see of a variable. */
  seenAt(board: Store, variable: Variable, position: Position): Term;
  /** Whether `:=` must override this left side, even where `=` would succeed. */
  mustOverride(draft: Draft, left: Term): boolean;
  /** What an actor does once `:=` has unified, before `rest`. */
  afterAssignment(rest: Goals): Goals;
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
  /** Whether the actor is there only to hold an input. Reports leave those out. */
  holdsInput(actor: Actor): boolean;
  /** After a failed attempt at a change, the actors to free for the next. With none, the change is refused. */
  widen(committed: State, attempt: FailedAttempt, freed: ReadonlySet<Actor>, reach: number): ReadonlySet<Actor>;
  /** The inputs and calls on which the last attempt's failure rests, given its blame if that is clear. `undefined` if its reads do not show that. */
  grounds(committed: State, attempt: AttemptLog, failed: Actor, blame?: Blame): Iterable<Variable> | undefined;
  /** The variables whose values may differ when some proofs replace others. `undefined` if any may. */
  touchedBy(proved: readonly Result[], replaced: readonly Result[]): Variable[] | undefined;
  /** A saved state is being rebuilt. The actors are there, and these bindings of theirs, oldest first, are not yet. */
  restore(draft: Draft, inputs: Inputs, bindings: readonly Binding[], rules: Rules): void;
  /** A variable's value in the answer, which may hold other variables. */
  valueIn(state: State, variable: Variable): Term | undefined;
}

export type Inputs = readonly (readonly [Variable, Term | undefined])[];
