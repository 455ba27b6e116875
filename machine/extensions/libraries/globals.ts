// State that is kept in global variables, so that live goals and the store treat it as they treat those.
import { having, relation, test, type Solution } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { EFFECTS } from "../../program/reach.js";
import { expectAtom } from "../../terms/expect.js";
import { GlobalsRead } from "../../program/globals-read.js";
import { Var, type Term } from "../../terms/term.js";
import type { Part } from "./part.js";

function* globalsNamed(engine: Engine, key: Term): Generator<Solution, Solution> {
  const { globals } = engine.world;
  const names = key instanceof Var ? [...globals.keys()] : [expectAtom(key)];
  const solutionFor = (name: string): Solution => {
    const stored = globals.get(name);
    engine.runtime.parts.get(GlobalsRead).note(name, stored);
    return stored !== undefined && [name, engine.fromTemplate(stored)];
  };
  for (const name of names.slice(0, -1)) yield solutionFor(name);
  return names.length > 0 && solutionFor(names.at(-1)!);
}

export const globals: Part = {
  provides: ["gensym"],
  builtins: having(EFFECTS, {
    "$global/2": relation(globalsNamed),
    "$global_delete/1": test(({ runtime, world }, key) => {
      runtime.database.checkMayModify(key);
      world.globals.delete(expectAtom(key));
      return true;
    }),
  }),
  text: String.raw`
nb_current(Key, Value) :-
    ( var(Key) -> '$global'(Key, Value), \+ sub_atom(Key, 0, 1, _, $) ; catch(nb_getval(Key, Value), error(existence_error(_, _), _), fail) ).
nb_delete(Key) :- '$global_delete'(Key).
nb_linkval(Key, Value) :- nb_setval(Key, Value).

flag(Key, Old, New) :-
    '$flag_variable'(Key, Name), '$flag_value'(Name, Old), ( atom(New) -> Value = New ; Value is New ), nb_setval(Name, Value).

get_flag(Key, Value) :- '$flag_variable'(Key, Name), '$flag_value'(Name, Value).

set_flag(Key, Value) :-
    '$flag_variable'(Key, Name),
    ( ( atom(Value) ; number(Value) ) -> nb_setval(Name, Value) ; must_be(nonvar, Value), type_error(flag_value, Value) ).

'$flag_value'(Name, Value) :- ( '$global'(Name, Found) -> Value = Found ; Value = 0 ).

'$flag_variable'(Key, Name) :-
    (   atom(Key) -> atom_concat('$counter_', Key, Name)
    ;   '$record_key'(Key, General), format(atom(Name), '$counter ~k', [General])
    ).

reset_gensym(Base) :- must_be(atomic, Base), atomic_list_concat(['$gensym_', Base], Counter), '$global_delete'(Counter).
reset_gensym :- forall(( '$global'(Name, _), sub_atom(Name, 0, _, _, '$gensym_') ), '$global_delete'(Name)).
`,
};
