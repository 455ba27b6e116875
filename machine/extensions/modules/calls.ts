// `M:Goal`, and the arguments of meta-predicates.
import { USER, stripModule } from "../../database/qualified.js";
import { test, type Builtins } from "../../engine/builtin.js";
import { storedClosure } from "../../engine/interpreter.js";
import type { Extension } from "../../program/extension.js";
import { Library } from "../../program/library.js";
import type { World } from "../../program/world.js";
import { blame, instantiationError } from "../../terms/raised.js";
import { Var, deref, isStruct, struct, type Term } from "../../terms/term.js";
import { changing } from "./adapters.js";
import { checkQualifier } from "./complaints.js";
import { modulesOf } from "./modules.js";

function resolveNow(world: World, qualifier: Term, written: Term): Term {
  let [module, goal] = stripModule(USER, struct(":", [qualifier, written]), deref);
  checkQualifier(modulesOf(world).names, goal);
  while (isStruct(goal, ":", 2)) [module, goal] = stripModule(module, goal.second, deref);
  if (goal instanceof Var) throw instantiationError();
  // What is still unknown now is for the predicate to complain of.
  return world.modules.resolve(module, goal, 0, deref, goal);
}

/** Exactly one qualifier, unless one is unbound. */
function qualified(written: Term): Term {
  const term = deref(written);
  if (isStruct(term, ":", 2) && typeof term.first === "string" && !isStruct(deref(term.second), ":", 2)) return term;
  const [module, inner] = stripModule(USER, term, deref);
  return isStruct(inner, ":", 2) ? inner : struct(":", [module, inner]);
}

export const callBuiltins: Builtins = {
  "$resolved/3": test((engine, module, goal, resolved) => {
    try {
      return engine.unify(resolved, storedClosure(engine, [module, goal], 0) ?? resolveNow(engine.world, module, goal));
    } catch (error) {
      throw blame(error, ":", 2);
    }
  }),
  "$qualified/2": test((engine, given, argument) => engine.unify(argument, qualified(given))),
  "strip_module/3": test((engine, written, module, term) => {
    const [name, inner] = stripModule(USER, written, deref);
    return engine.unify(module, name) && engine.unify(term, inner);
  }),
  // In a module, the resolver has put the answer in its place.
  "context_module/1": test((engine, module) => engine.unify(module, USER)),
};

/** A live goal keeps the aggregate of the goal that is under the qualifiers, whatever they are. */
export const aggregating = changing(({ world }, written) => {
  let goal = written;
  while (isStruct(goal, "^", 2)) goal = deref(goal.second);
  return isStruct(goal, ":", 2) ? resolveQuantified(world, goal) : written;
}, 1);

function resolveQuantified(world: World, written: Term): Term {
  let [module, goal] = stripModule(USER, written, deref);
  while (isStruct(goal, "^", 2)) [module, goal] = stripModule(module, goal.second, deref);
  return resolveNow(world, module, goal);
}

/** While each name means one predicate. A proof then needs nothing taken on trust. */
export const CALLS = String.raw`
':'(_Module, Goal) :- call(Goal).
`;

export const qualifiedCalls: Extension = {
  waitsFor: "clash",
  library: new Library([String.raw`':'(Module, Goal) :- '$resolved'(Module, Goal, Resolved), call(Resolved).`]),
};
