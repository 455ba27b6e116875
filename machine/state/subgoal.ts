import type { Cursor } from "../program/clause-table.js";
import type { Template } from "../terms/template.js";
import type { Callable, Term } from "../terms/term.js";
import type { Actor } from "./actor.js";
import type { List } from "./list.js";

/** S, of the paper's table 1. Control is data: everything that an actor has still to do is one of these. */
export type Subgoal =
  | { readonly kind: "true" }
  | { readonly kind: "fail" }
  | { readonly kind: "call"; readonly goal: Callable }
  | { readonly kind: "clauses"; readonly goal: Callable; readonly cursor: Cursor }
  | { readonly kind: "unify"; readonly left: Term; readonly right: Term }
  | { readonly kind: "assign"; readonly left: Term; readonly right: Term }
  | { readonly kind: "actor"; readonly goal: Term }
  | { readonly kind: "meta"; readonly goal: Term }
  | { readonly kind: "and"; readonly left: Subgoal; readonly right: Subgoal }
  | { readonly kind: "or"; readonly left: Subgoal; readonly right: Subgoal }
  | { readonly kind: "throw"; readonly ball: Template }
  | { readonly kind: "back"; readonly actors: List<Actor> }
  | { readonly kind: "del"; readonly actors: List<Actor> }
  | { readonly kind: "wait"; readonly actor: Actor }
  | { readonly kind: "redo"; readonly actor: Actor }
  | { readonly kind: "check" }
  | { readonly kind: "neutralize"; readonly actors: List<Actor> }
  | { readonly kind: "restart"; readonly actors: List<Actor> }
  | { readonly kind: "success" }
  | { readonly kind: "failure"; readonly ball: Template | undefined };

export type Kind = Subgoal["kind"];
export type SubgoalOf<K extends Kind> = Extract<Subgoal, { kind: K }>;

/** GL. It always ends in `success` or `failure`. */
export interface Goals {
  readonly head: Subgoal;
  readonly tail: Goals | undefined;
}

export function push(head: Subgoal, tail: Goals | undefined): Goals {
  return { head, tail };
}

export const TRUE: Subgoal = { kind: "true" };
export const FAIL: Subgoal = { kind: "fail" };
export const CHECK: Subgoal = { kind: "check" };

/** The paper's `nil`, spelt out, so that `:=` can ask for a check in the middle of a list too. */
export const END = push(CHECK, push({ kind: "success" }, undefined));

/** The paper's `fail : nil`. */
export const FAILING = push(FAIL, END);

export function failure(ball: Template | undefined): Goals {
  return push({ kind: "failure", ball }, undefined);
}
