import { cons, toArray } from "../../machine/collections/list.js";
import { calling } from "../../machine/state/body.js";
import { FAIL, push, type Bag } from "../../machine/state/subgoal.js";
import { typeError } from "../../machine/terms/raised.js";
import { renamed } from "../../machine/terms/template.js";
import { CONS, NIL, Var, isStruct, list } from "../../machine/terms/term.js";
import { unify } from "../../machine/terms/unify.js";
import { ActorBindings } from "../rules/bindings.js";
import { raise } from "../rules/raise.js";
import { draftOf } from "../rules/rules.js";
import { defineSchema } from "../rules/schema.js";

/** α {GL = findall(T, S, L) : G}  ⟶  α {GL := ((S and collect(T) and fail) or gather(L)) : G}, with an empty bag */
export const Find = defineSchema({
  label: "Find",
  on: ["findall"],
  unless: ["Plain"],
  edges: { proving: "proving" },
  describe: (step) => step.subject(),
  apply(state, { goal, owner }, rules) {
    const [template, generator, result] = goal.args;
    const next = draftOf(state, rules);
    const bindings = new ActorBindings(next, rules);
    let tail = bindings.walk(result);
    while (isStruct(tail, CONS, 2)) tail = bindings.walk(tail.args[1]);
    if (tail === NIL || tail instanceof Var) {
      const bag: Bag = { content: undefined };
      next.pushChoice(push({ kind: "gather", bag, result }, next.rest));
      next.goals = push(calling(generator, owner), push({ kind: "collect", bag, template }, push(FAIL, next.rest)));
    } else raise(next, typeError("list", result), rules, owner);
    return next.step("Find");
  },
});

/** α {GL = collect(T) : G, Subst = σ}  ⟶  α {GL := G}, with a copy of Tσ in the bag */
export const Collect = defineSchema({
  label: "Collect",
  on: ["collect"],
  edges: { proving: "proving" },
  apply(state, { bag, template }, rules) {
    const next = draftOf(state, rules);
    next.results = next.results.set(bag, cons(new ActorBindings(next, rules).copy(template), next.results.get(bag)));
    next.goals = next.rest;
    return next.step("Collect");
  },
});

/** α {GL = gather(L) : G, Subst = σ},  θ = mgu(Lσ, the bag's copies)  ⟶  α {GL := G, Subst := σθ} */
export const Gather = defineSchema({
  label: "Gather",
  on: ["gather"],
  keepsReads: true,
  edges: { proving: "proving" },
  apply(state, { bag, result }, rules) {
    const next = draftOf(state, rules);
    const bindings = new ActorBindings(next, rules);
    const copies = toArray(next.results.get(bag)).reverse();
    const found = list(copies.map((each) => renamed(each, bindings)));
    if (!bindings.attempt(() => unify(result, found, bindings))) return next.state();
    next.goals = bindings.before(next.rest);
    return next.step("Gather");
  },
});
