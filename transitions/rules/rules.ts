import type { Clause } from "../../machine/database/clause.js";
import type { Runtime } from "../../machine/engine/runtime.js";
import type { World } from "../../machine/program/world.js";
import type { Actor } from "../../machine/state/actor.js";
import type { Blame } from "../../machine/state/blame.js";
import { publish } from "../../machine/state/board.js";
import { Draft } from "../../machine/state/draft.js";
import type { Label, Lifecycle } from "../../machine/state/phase.js";
import type { State } from "../../machine/state/state.js";
import type { Binding, Variable } from "../../machine/state/variable.js";
import type { Slots } from "../../machine/terms/template.js";
import type { Callable, Var } from "../../machine/terms/term.js";
import type { Choices } from "./choices.js";
import type { SchemasByLabel } from "./schema.js";
import type { Shortcuts } from "./shortcuts.js";
import type { Strategy } from "./strategy.js";
import type { SchemaTable } from "./table.js";

/** Everything that a step depends on besides the state. */
export interface Rules {
  readonly world: World;
  readonly runtime: Runtime;
  /** Whether a plain goal may be proved in one step. A built-in always is. */
  readonly bigSteps: boolean;
  readonly shortcuts: Shortcuts;
  readonly strategy: Strategy;
  readonly choices: Choices;
  readonly lifecycle: Lifecycle;
  /** By label, with the caller's replacements. */
  readonly schemas: SchemasByLabel;
  readonly table: SchemaTable;
  /** The schemas that the step has tried on this subgoal in vain, so that the next need not ask them again. */
  readonly declined?: readonly Label[];
  /** Missing where backtracking is chronological, as in a query. */
  readonly blaming: Blaming | undefined;
  readonly witness: ReadObserver | undefined;
  readonly scribe: ProofRecorder | undefined;
}

/** What the schemas add to their steps in a live goal, so that a failure can be blamed on what it read. */
export interface Blaming {
  /** The running actor has looked at a variable. */
  looked(draft: Draft, variable: Variable): void;
  /** It has failed, and is about to go back to its newest choice, if it has one. */
  failed(draft: Draft, rules: Rules): void;
  /** It is about to ask a callee for another proof. Takes away the blame that goes with the request. */
  handOn(draft: Draft): Blame;
  /** The callee has no other proof. */
  exhausted(draft: Draft, callee: Actor, rules: Rules): void;
}

/** Hears what an attempt at a change depends on, in branches that fail too. No schema reads it back. */
export interface ReadObserver {
  /** The actor saw this binding, or found this variable unbound. */
  saw(reader: Actor, what: Binding | Variable): void;
  /** The binding lets whoever holds its variable reach others. */
  linked(binding: Binding): void;
}

/** Records proofs. It learns all else by wrapping schemas, but only Rec and New1 know which clause they took. */
export interface ProofRecorder {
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
