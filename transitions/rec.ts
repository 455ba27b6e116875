import { extendGoal, toBody } from "../machine/database/clause.js";
import { toSubgoal } from "../machine/state/body.js";
import type { Draft } from "../machine/state/draft.js";
import { push, type SubgoalOf } from "../machine/state/subgoal.js";
import { isWrapper } from "../machine/terms/constrained.js";
import { instantiationError } from "../machine/terms/raised.js";
import { asIs } from "../machine/terms/rebuild.js";
import { Var, type Term } from "../machine/terms/term.js";
import { ActorBindings } from "./rules/bindings.js";
import { solving } from "./rules/narration.js";
import { raise } from "./rules/raise.js";
import { clausesFor, resolve } from "./rules/resolve.js";
import { draftOf, type Rules } from "./rules/rules.js";
import { defineSchema } from "./rules/schema.js";

type Resolvable = "call" | "clauses" | "unify" | "meta";

/**
 * α {GL = M : G, Subst = σ},  rename(P) = (M′ :- S′),  θ = mgu(Mσ, M′)
 * ⟶  α {GL := S′ : G, Subst := σθ}
 *
 * `=` is the procedure `X = X :- true`, and `call` is the procedure `call(S) :- S`.
 */
export const Rec = defineSchema({
  label: "Rec",
  on: ["call", "clauses", "unify", "meta"],
  unless: ["Plain"],
  keepsReads: true,
  edges: { proving: "proving" },
  describe: solving,
  apply(state, subgoal, rules) {
    const next = draftOf(state, rules);
    try {
      if (!reduce(next, subgoal, rules)) return next.state();
    } catch (error) {
      raise(next, error, rules, subgoal.kind === "unify" ? undefined : subgoal.owner);
    }
    return next.step("Rec");
  },
});

function reduce(next: Draft, subgoal: SubgoalOf<Resolvable>, rules: Rules): boolean {
  if (subgoal.kind === "call")
    return resolve(next, subgoal.goal, clausesFor(next, subgoal.goal, rules), rules, subgoal.owner);
  if (subgoal.kind === "clauses") return resolve(next, subgoal.goal, subgoal.cursor, rules, subgoal.owner);
  const bindings = new ActorBindings(next, rules);
  if (subgoal.kind === "unify") {
    if (!bindings.equate(subgoal.left, subgoal.right)) return false;
    next.goals = bindings.before(next.rest);
    return true;
  }
  const walk = (part: Term): Term => bindings.follow(part);
  const goal = extendGoal(subgoal.goal.args, walk, rules.world.mayClash);
  if (goal instanceof Var || isWrapper(bindings.follow(subgoal.goal.args[0]))) throw instantiationError();
  next.goals = push(toSubgoal(toBody(goal, walk), asIs, subgoal.owner), next.rest, next.choices);
  return true;
}
