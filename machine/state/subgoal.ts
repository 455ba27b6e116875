import type { List } from "../collections/list.js";
import type { Cell } from "../collections/store.js";
import type { Cursor } from "../database/clause-table.js";
import type { Answers } from "../engine/answers.js";
import type { Ball, Owner } from "../terms/ball.js";
import type { Template } from "../terms/template.js";
import type { Callable, Struct, Term } from "../terms/term.js";
import type { Actor } from "./actor.js";
import type { Choice } from "./state.js";
import type { Suspect } from "./suspects.js";

/** The solutions found so far, newest first. It is kept with the results, where backtracking leaves it alone. */
export type Bag = Cell<List<Template>>;

/** `cuts` says that it holds a cut which reaches beyond it. */
interface Pair {
  readonly left: Subgoal;
  readonly right: Subgoal;
  readonly cuts: boolean;
}

/** An error in the subgoal names its owner. */
interface Owned {
  readonly owner?: Owner;
}

interface Handler extends Owned {
  readonly pattern: Term;
  readonly recovery: Term;
}

/** S, of the paper's table 1. Control is data: everything that an actor has still to do is one of these. */
export type Subgoal =
  | { readonly kind: "true" }
  | { readonly kind: "fail" }
  | ({ readonly kind: "call"; readonly goal: Callable } & Owned)
  | ({ readonly kind: "clauses"; readonly goal: Callable; readonly cursor: Cursor } & Owned)
  | ({ readonly kind: "answers"; readonly goal: Callable; readonly answers: Answers } & Owned)
  | { readonly kind: "unify"; readonly left: Term; readonly right: Term }
  /** `answers` if the engine has paused while it tests the constraints on the two sides. */
  | { readonly kind: "assign"; readonly left: Term; readonly right: Term; readonly answers?: Answers }
  | ({ readonly kind: "actor"; readonly goal: Term; readonly afresh?: boolean } & Owned)
  | ({ readonly kind: "afresh"; readonly goal: Term; readonly actor: Actor; readonly oldest: boolean } & Owned)
  | { readonly kind: "free"; readonly actor: Actor; readonly cause: Suspect }
  | ({ readonly kind: "and" } & Pair)
  | ({ readonly kind: "or" } & Pair)
  | ({ readonly kind: "if"; readonly condition: Subgoal; readonly soft: boolean } & Pair)
  | { readonly kind: "cut" }
  | ({ readonly kind: "meta"; readonly goal: Struct } & Owned)
  | ({ readonly kind: "not"; readonly goal: Struct } & Owned)
  | ({ readonly kind: "findall"; readonly goal: Struct } & Owned)
  | { readonly kind: "collect"; readonly bag: Bag; readonly template: Term }
  | { readonly kind: "gather"; readonly bag: Bag; readonly result: Term }
  | ({ readonly kind: "catch"; readonly goal: Struct } & Owned)
  | ({ readonly kind: "catching"; readonly entered: Choice } & Handler)
  | ({ readonly kind: "recover"; readonly ball: Ball } & Handler)
  | { readonly kind: "throw"; readonly ball: Ball }
  | { readonly kind: "back"; readonly actors: List<Actor> }
  | { readonly kind: "del"; readonly actors: List<Actor> }
  | { readonly kind: "wait"; readonly actor: Actor }
  | { readonly kind: "redo"; readonly actor: Actor }
  | { readonly kind: "check"; readonly settled: boolean }
  | { readonly kind: "sweep"; readonly scope: "change" | "kept" | "backward" }
  | { readonly kind: "retire"; readonly actors: List<Actor> }
  | { readonly kind: "neutralize"; readonly actors: List<Actor> }
  | { readonly kind: "restart"; readonly actors: List<Actor>; readonly cause?: Suspect; readonly begun?: Subgoal }
  | { readonly kind: "success" }
  | { readonly kind: "failure"; readonly ball: Ball | undefined };

export type Kind = Subgoal["kind"];
export type SubgoalOf<K extends Kind> = Extract<Subgoal, { kind: K }>;

/** GL. It always ends in `success` or `failure`. */
export interface Goals {
  readonly head: Subgoal;
  readonly tail: Goals | undefined;
  /** What a cut in the head leaves of the failure continuations. */
  readonly barrier: Choice | undefined;
  /** Whether anything in the list will commit to what is proved before it. */
  readonly committed: boolean;
}

export function push(head: Subgoal, tail: Goals | undefined, barrier?: Choice): Goals {
  const { kind } = head;
  const committed = tail?.committed === true || kind === "collect" || kind === "catching" || cuts(head);
  return { head, tail, barrier, committed };
}

export function cuts(subgoal: Subgoal): boolean {
  const { kind } = subgoal;
  return kind === "cut" || ((kind === "and" || kind === "or" || kind === "if") && subgoal.cuts);
}

export const CUT: Subgoal = { kind: "cut" };
export const TRUE: Subgoal = { kind: "true" };
export const FAIL: Subgoal = { kind: "fail" };
export const CHECK: Subgoal = { kind: "check", settled: false };
export const SWEEP_ALL: Subgoal = { kind: "sweep", scope: "change" };

/** The paper's `nil`, spelt out, so that `:=` can ask for a check in the middle of a list too. */
export const END = push(CHECK, push({ kind: "success" }, undefined));

/** The paper's `fail : nil`. */
export const FAILING = push(FAIL, END);

export function failure(ball: Ball | undefined): Goals {
  return push({ kind: "failure", ball }, undefined);
}

/** Whether a failure continuation with these goals is the actor's own way, and not another proof of a callee. */
export function isOwnWay({ head }: Goals): boolean {
  return head.kind !== "redo" && head.kind !== "afresh" && head.kind !== "free";
}
