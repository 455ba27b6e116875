import type { Cursor } from "../machine/program/clause-table.js";
import { instantiationError, unknownProcedure } from "../machine/raised.js";
import { toSubgoal } from "../machine/state/body.js";
import type { Draft } from "../machine/state/draft.js";
import { push, type Goals, type Subgoal } from "../machine/state/subgoal.js";
import { asIs } from "../machine/terms/rebuild.js";
import { emptySlots, instantiate } from "../machine/terms/template.js";
import { Var, argsOf, nameOf, type Callable, type Term } from "../machine/terms/term.js";
import { unify, unifyHead } from "../machine/terms/unify.js";
import { draftOf, type Rules, type Schema } from "./rules.js";
import { View } from "./view.js";

/**
 * α {GL = M : G, Subst = σ},  rename(P) = (M′ :- S′),  θ = mgu(Mσ, M′)
 * ⟶  α {GL := S′ : G, Subst := σθ}
 *
 * `=` is the procedure `X = X :- true`, and a variable goal is the procedure `call(S) :- S`.
 */
export const Rec: Schema<"call" | "clauses" | "unify" | "meta"> = (state, subgoal, rules) => {
  const next = draftOf(state, rules);
  const view = new View(next, rules);
  switch (subgoal.kind) {
    case "call":
      if (!resolve(next, subgoal.goal, clausesFor(subgoal.goal, rules), rules)) return next.state();
      break;
    case "clauses":
      if (!resolve(next, subgoal.goal, subgoal.cursor, rules)) return next.state();
      break;
    case "unify":
      if (!view.attempt(() => unify(subgoal.left, subgoal.right, view))) return next.state();
      next.goals = next.rest;
      break;
    case "meta":
      next.goals = push(bodyOf(subgoal.goal, view), next.rest);
  }
  return next.step("Rec");
};

export function bodyOf(goal: Term, view: View): Subgoal {
  if (view.walk(goal) instanceof Var) throw instantiationError();
  return toSubgoal(goal, (part) => view.walk(part));
}

export function clausesFor(goal: Callable, { world }: Rules): Cursor | undefined {
  const table = world.clausesOf(nameOf(goal), argsOf(goal).length);
  if (table === undefined) throw unknownProcedure(nameOf(goal), argsOf(goal).length);
  return table.select();
}

/** Several clauses are one disjunction: takes the first whose head unifies, and leaves the rest as Alt would. */
export function resolve(next: Draft, goal: Callable, cursor: Cursor | undefined, rules: Rules): boolean {
  const view = new View(next, rules);
  const rest: Goals = next.rest;
  const { choices } = next;
  while (cursor !== undefined) {
    const { head, body, size } = cursor.clause;
    const slots = emptySlots(size);
    cursor = cursor.next();
    if (cursor !== undefined) next.pushChoice(push({ kind: "clauses", goal, cursor }, rest));
    if (view.attempt(() => unifyHead(argsOf(head), argsOf(goal), slots, view))) {
      const fill = (argument: Term): Term => instantiate(argument, slots, view);
      next.goals = push(toSubgoal(body, asIs, fill), rest);
      return true;
    }
    next.choices = choices;
  }
  return false;
}
