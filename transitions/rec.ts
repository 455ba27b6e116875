import type { Cursor } from "../machine/program/clause-table.js";
import { extendGoal, toBody } from "../machine/program/clause.js";
import { instantiationError } from "../machine/raised.js";
import { toSubgoal } from "../machine/state/body.js";
import type { Draft } from "../machine/state/draft.js";
import { push, type SubgoalOf } from "../machine/state/subgoal.js";
import { emptySlots, instantiate } from "../machine/terms/template.js";
import { Var, argsOf, nameOf, type Callable, type Term } from "../machine/terms/term.js";
import { unifyHead } from "../machine/terms/unify.js";
import { raise } from "./catch.js";
import { draftOf, type Rules, type Schema } from "./rules.js";
import { View } from "./view.js";

type Resolvable = "call" | "clauses" | "unify" | "meta";

/**
 * α {GL = M : G, Subst = σ},  rename(P) = (M′ :- S′),  θ = mgu(Mσ, M′)
 * ⟶  α {GL := S′ : G, Subst := σθ}
 *
 * `=` is the procedure `X = X :- true`, and `call` is the procedure `call(S) :- S`.
 */
export const Rec: Schema<Resolvable> = (state, subgoal, rules) => {
  const next = draftOf(state, rules);
  try {
    if (!reduce(next, subgoal, rules)) return next.state();
  } catch (error) {
    raise(next, error, rules);
  }
  return next.step("Rec");
};

function reduce(next: Draft, subgoal: SubgoalOf<Resolvable>, rules: Rules): boolean {
  if (subgoal.kind === "call") return resolve(next, subgoal.goal, clausesFor(next, subgoal.goal, rules), rules);
  if (subgoal.kind === "clauses") return resolve(next, subgoal.goal, subgoal.cursor, rules);
  const view = new View(next, rules);
  if (subgoal.kind === "unify") {
    if (!view.equate(subgoal.left, subgoal.right)) return false;
    next.goals = next.rest;
    return true;
  }
  const walk = (part: Term): Term => view.walk(part);
  const goal = extendGoal(subgoal.goal.args, walk);
  if (goal instanceof Var) throw instantiationError();
  next.goals = push(toSubgoal(toBody(goal, walk)), next.rest, next.choices);
  return true;
}

export function hasClauses(goal: Callable, { world }: Rules): boolean {
  const procedure = world.find(nameOf(goal), argsOf(goal).length);
  return procedure !== undefined && procedure.builtin === undefined;
}

export function clausesFor(next: Draft, goal: Callable, rules: Rules): Cursor | undefined {
  const procedure = rules.world.find(nameOf(goal), argsOf(goal).length);
  if (procedure !== undefined) return rules.runtime.select(procedure, argsOf(goal), new View(next, rules));
  rules.world.meetUnknown(nameOf(goal), argsOf(goal).length);
  return undefined;
}

/** Several clauses are one disjunction: takes the first whose head unifies, and leaves the rest as Alt would. */
export function resolve(next: Draft, goal: Callable, cursor: Cursor | undefined, rules: Rules): boolean {
  const view = new View(next, rules);
  const { rest, choices } = next;
  while (cursor !== undefined) {
    const { clause } = cursor;
    const { head, body, size } = clause;
    const slots = emptySlots(size);
    cursor = cursor.next();
    if (cursor !== undefined) next.pushChoice(push({ kind: "clauses", goal, cursor }, rest));
    if (view.attempt(() => unifyHead(argsOf(head), argsOf(goal), slots, view))) {
      const fill = (argument: Term): Term => instantiate(argument, slots, view);
      next.goals = push(toSubgoal(body, fill), rest, choices);
      rules.scribe?.resolved(next, goal, clause, slots);
      return true;
    }
    next.choices = choices;
  }
  return false;
}
