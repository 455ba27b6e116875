// Sets that keep their members on backtracking.
import { having, test } from "../../engine/builtin.js";
import { EFFECTS } from "../../program/reach.js";
import { expectBound } from "../../terms/expect.js";
import { typeError } from "../../terms/raised.js";
import { Float, Var, deref, isStruct, list, struct, type Term } from "../../terms/term.js";
import type { Part } from "./part.js";
import { VariantSet } from "./variant-set.js";

/** A set is `nb_set(Float)`. Copies of a term share its floats, so one can stand for the set, which is collected with it. */
const sets = new WeakMap<Float, VariantSet>();

function expectSet(argument: Term): VariantSet {
  const handle = expectBound(argument);
  const set = isStruct(handle, "nb_set", 1) ? sets.get(deref(handle.first) as Float) : undefined;
  if (set === undefined) throw typeError("nb_set", handle);
  return set;
}

export const nbSet: Part = {
  provides: ["nb_set"],
  builtins: having(EFFECTS, {
    "empty_nb_set/1": test((engine, set) => {
      if (!(set instanceof Var)) return expectSet(set).members.length === 0;
      const key = new Float(set.id);
      sets.set(key, new VariantSet());
      return engine.unify(set, struct("nb_set", [key]));
    }),
    "add_nb_set/3": test((engine, key, handle, isNew) => {
      const [set, template] = [expectSet(handle), engine.toTemplate(key)];
      if (isNew === "false") return set.has(template);
      return engine.unify(isNew, String(set.add(template)));
    }),
    "size_nb_set/2": test((engine, set, size) => engine.unify(size, expectSet(set).members.length)),
    "$nb_set_members/2": test((engine, set, members) =>
      engine.unify(members, list(expectSet(set).members.map((each) => engine.fromTemplate(each)))),
    ),
  }),
  text: String.raw`
add_nb_set(Key, Set) :- add_nb_set(Key, Set, _).
nb_set_to_list(Set, List) :- '$nb_set_members'(Set, Members), sort(Members, List).
gen_nb_set(Set, Key) :- nb_set_to_list(Set, List), member(Key, List).
`,
};
