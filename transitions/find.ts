import { typeError } from "../machine/raised.js";
import { calling } from "../machine/state/body.js";
import { cons, toArray } from "../machine/state/list.js";
import { FAIL, push, type Bag } from "../machine/state/subgoal.js";
import { renamed } from "../machine/terms/template.js";
import { CONS, NIL, Var, isStruct, list } from "../machine/terms/term.js";
import { unify } from "../machine/terms/unify.js";
import { raise } from "./catch.js";
import { draftOf, type Schema } from "./rules.js";
import { View } from "./view.js";

/** α {GL = findall(T, S, L) : G}  ⟶  α {GL := ((S and collect(T) and fail) or gather(L)) : G}, with an empty bag */
export const Find: Schema<"findall"> = (state, { goal }, rules) => {
  const [template, generator, result] = goal.args;
  const next = draftOf(state, rules);
  const view = new View(next, rules);
  let tail = view.walk(result);
  while (isStruct(tail, CONS, 2)) tail = view.walk(tail.args[1]);
  if (tail === NIL || tail instanceof Var) {
    const bag: Bag = { content: undefined };
    next.pushChoice(push({ kind: "gather", bag, result }, next.rest));
    next.goals = push(calling(generator), push({ kind: "collect", bag, template }, push(FAIL, next.rest)));
  } else raise(next, typeError("list", result), rules);
  return next.step("Find");
};

/** α {GL = collect(T) : G, Subst = σ}  ⟶  α {GL := G}, with a copy of Tσ in the bag */
export const Collect: Schema<"collect"> = (state, { bag, template }, rules) => {
  const next = draftOf(state, rules);
  next.results = next.results.set(bag, cons(new View(next, rules).copy(template), next.results.get(bag)));
  next.goals = next.rest;
  return next.step("Collect");
};

/** α {GL = gather(L) : G, Subst = σ},  θ = mgu(Lσ, the bag's copies)  ⟶  α {GL := G, Subst := σθ} */
export const Gather: Schema<"gather"> = (state, { bag, result }, rules) => {
  const next = draftOf(state, rules);
  const view = new View(next, rules);
  const copies = toArray(next.results.get(bag)).reverse();
  const found = list(copies.map((each) => renamed(each, view)));
  if (!view.attempt(() => unify(result, found, view))) return next.state();
  next.goals = next.rest;
  return next.step("Gather");
};
