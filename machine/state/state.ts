import type { Actor } from "./actor.js";
import type { IdSet } from "./id-set.js";
import type { List } from "./list.js";
import type { Phase } from "./phase.js";
import type { Cell, Store } from "./store.js";
import type { Goals } from "./subgoal.js";
import type { Subst } from "./subst.js";
import type { Binding, Variable } from "./variable.js";

/** C = ⟨G, σ, N, B⟩: one branch of an actor's search. */
export interface Continuation {
  readonly goals: Goals;
  readonly subst: Subst;
  /** N: one entry for each result that this branch pushed on another actor. */
  readonly neutralized: List<Actor>;
  /** B: the actors that this branch created, newest first. */
  readonly built: List<Actor>;
  /** The part of σ that is on the board. */
  readonly made: List<Binding>;
  /** The common variables that σ has bound since. */
  readonly unpublished: List<Variable>;
}

/** F, below its top: the branches still to try, each with the board that it starts from. */
export interface Choice {
  readonly continuation: Continuation;
  readonly board: Store;
  readonly below: Choice | undefined;
}

/** What stays the same throughout one proof of an actor. */
export interface Proof {
  readonly actor: Actor;
  /** β. The target has none: the outer world invoked it. */
  readonly invoker: Actor | undefined;
  /** The rest of R. */
  readonly earlier: Result | undefined;
}

/** E = ⟨β, F⟩, as the head of the list of results R. The paper's `neutral` is one in that phase. */
export interface Result {
  readonly proof: Proof;
  readonly phase: Phase;
  readonly continuation: Continuation;
  readonly choices: Choice | undefined;
}

/** The joint unifier of the paper's strategy, and what it has yet to take into account. */
export interface Agreement {
  readonly joint: Subst;
  readonly added: List<Binding>;
  readonly withdrawn: List<Binding>;
}

/** The actors that exist. */
export interface Census {
  readonly actors: IdSet<Actor>;
  readonly nextId: number;
}

/** The cells of the board that belong to no variable. */
export interface Notices {
  readonly agreement: Cell<Agreement>;
}

/** Γ. Immutable: a step makes a new state, and leaves the old one as it was. */
export interface State {
  /** The top result of the one actor that can move. */
  readonly running: Result;
  /** The results of every other actor. Back and Del undo changes to it, as in the paper. */
  readonly results: Store;
  /** An index of the actors' bindings by variable. It follows from the results, so Loc simply restores it. */
  readonly board: Store;
  readonly notices: Notices;
  readonly census: Census;
  /** The next id for a variable or a binding. */
  readonly fresh: number;
}

export function resultOf(state: State, actor: Actor): Result | undefined {
  return actor === state.running.proof.actor ? state.running : state.results.get(actor);
}

export type Status = "running" | "success" | "failure" | "error";

export function statusOf({ running }: State): Status {
  const next = running.continuation.goals.head;
  if (running.proof.invoker !== undefined) return "running";
  if (next.kind === "failure") return next.ball === undefined ? "failure" : "error";
  return next.kind === "success" ? "success" : "running";
}

export function beginning(goals: Goals): Continuation {
  return {
    goals,
    subst: undefined,
    neutralized: undefined,
    built: undefined,
    made: undefined,
    unpublished: undefined,
  };
}
