import type { IdSet } from "../collections/id-set.js";
import type { List } from "../collections/list.js";
import type { Cell, Store } from "../collections/store.js";
import type { Subst } from "../terms/subst.js";
import type { Actor } from "./actor.js";
import type { Clues } from "./blame.js";
import type { Memory } from "./memory.js";
import type { Phase } from "./phase.js";
import type { ReadLog } from "./read-log.js";
import type { ReusableChildren } from "./reusable-children.js";
import type { Goals } from "./subgoal.js";
import type { Suspect, Suspects } from "./suspects.js";
import type { Binding, Variable } from "./variable.js";

/** C = ⟨G, σ, N, B⟩: one branch of an actor's search. */
export interface Continuation {
  readonly goals: Goals;
  readonly subst: Subst;
  /** N: one entry for each result that this branch pushed on another actor. */
  readonly neutralized: List<Actor>;
  /** B: the actors that this branch created, newest first. */
  readonly built: List<Actor>;
  /** B, and the children of an earlier proof that this branch has kept. */
  readonly children: List<Actor>;
  /** The part of σ that is on the board. */
  readonly made: List<Binding>;
  /** The common variables that σ has bound since. */
  readonly unpublished: List<Variable>;
}

/** F, below its top: the branches still to try, each with the board that it starts from. */
export interface Choice {
  readonly continuation: Continuation;
  readonly board: Store;
  readonly suspects: Suspects;
  readonly slot: number;
  /** Those that the proof had. Any newer ones tell why the branches above have failed. */
  readonly clues: Clues;
  /** Whether this branch or one below is the actor's own, and not just another proof of an actor that it called. */
  readonly open: boolean;
  readonly below: Choice | undefined;
}

/** What stays the same throughout one proof of an actor. */
export interface Proof {
  readonly actor: Actor;
  /** β. The target has none: the outer world invoked it. */
  readonly invoker: Actor | undefined;
  /** The rest of R. */
  readonly earlier: Result | undefined;
  /** What the sweep found, if that is why the actor is being proved again. */
  readonly cause: Suspect | undefined;
  /** The active actors that are being proved again, from this one down to the first invoker. */
  readonly recalled: List<Actor>;
  /** Only if the proof that this one replaces had children. */
  readonly reusable?: ReusableChildren;
}

/** The proof that this one replaces, beneath any `neutral` between them. */
export function predecessorOf({ earlier }: Proof): Result | undefined {
  return earlier?.phase === "neutral" ? earlier.proof.earlier : earlier;
}

/** A proof that nobody is waiting for. */
export function bareProof(actor: Actor, earlier?: Result): Proof {
  return { actor, invoker: undefined, earlier, cause: undefined, recalled: undefined };
}

/** E = ⟨β, F⟩, as the head of the list of results R. The paper's `neutral` is one in that phase. */
export interface Result {
  readonly proof: Proof;
  readonly phase: Phase;
  readonly continuation: Continuation;
  readonly choices: Choice | undefined;
  readonly sight: ReadLog;
  readonly clues: Clues;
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
  readonly size: number;
  readonly nextId: number;
}

/** The cells that belong to no variable and no actor. */
export interface Notices {
  readonly agreement: Cell<Agreement>;
  /** Whether an override has ever shown a variable to the actors before it. */
  readonly flowsBack: Cell<boolean>;
  /** Whether `:=` is only `=`, as it is in the last resort. */
  readonly forbidsOverrides: Cell<boolean>;
  /** With the results, where backtracking leaves it alone. The others are on the board. */
  readonly memory: Cell<Memory | undefined>;
}

/** Γ. Immutable: a step makes a new state, and leaves the old one as it was. */
export interface State {
  /** The top result of the one actor that can move. */
  readonly running: Result;
  /** The results of every other actor. Back and Del undo changes to it, as in the paper. */
  readonly results: Store;
  /** An index of the actors' bindings and reads by variable. It follows from the results, so Loc simply restores it. */
  readonly board: Store;
  /** The reads that the sweep has yet to look into. Loc restores them with the board. */
  readonly suspects: Suspects;
  readonly notices: Notices;
  readonly census: Census;
  /** The next id for a variable, a binding or a proof. */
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
    children: undefined,
    made: undefined,
    unpublished: undefined,
  };
}
