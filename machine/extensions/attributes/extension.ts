import { subsumes } from "../../builtins/terms.js";
import { isAttributed } from "../../engine/attributed.js";
import { control, having, test, type Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { callGoal, calling } from "../../engine/interpreter.js";
import { fromConstrained, hasAttributes, residueOf, restating, toConstrained } from "../../engine/residue.js";
import type { Extension } from "../../program/extension.js";
import { Library } from "../../program/library.js";
import { CONSTRAINS } from "../../program/reach.js";
import { WRAPPER } from "../../terms/constrained.js";
import { expectList } from "../../terms/expect.js";
import { variablesOf } from "../../terms/rebuild.js";
import { deref, list, struct, type Term, type Var } from "../../terms/term.js";
import { dif } from "./dif.js";
import { freeze } from "./freeze.js";
import { ownAttributeBuiltins } from "./own-attributes.js";
import { callResidueVars } from "./residue-vars.js";
import { undecided, when } from "./when.js";

const LIBRARY = String.raw`
copy_term(Term, Copy, Goals) :-
    findall(Plain, ( '$shown_residue'(Term, Shown), copy_term_nat(Term-Shown, Plain) ), [Copy-Goals]).

frozen(Term, Goal) :- '$shown_residue'(Term, Goals), '$conjoined'(Goals, Goal).

'$conjoined'([], true).
'$conjoined'([G|Gs], Goal) :- ( Gs == [] -> Goal = G ; Goal = (G, Rest), '$conjoined'(Gs, Rest) ).

'$shown_residue'(Term, Shown) :- '$residue'(Term, _, Goals), foldl('$shown_goal', Goals, Shown, []).

'$shown_goal'(put_attr(V, Module, _), Shown, Rest) :-
    current_predicate(Module:attribute_goals/3), Hook = attribute_goals(V, Shown, Rest), Module:Hook, !.
'$shown_goal'(Goal, [Goal|Rest], Rest).

'$as_shown'(Variables, Goals, Copy-Shown) :- '$restate'(Goals), copy_term(Variables, Copy, Shown).

term_attvars(Term, Variables) :- '$residue'(Term, Variables, _).

put_attrs(V, Chain) :- del_attrs(V), '$put_attrs'(Chain, V).

'$put_attrs'(Chain, _) :- var(Chain), !, instantiation_error(Chain).
'$put_attrs'([], _).
'$put_attrs'(att(Module, Value, Rest), V) :- put_attr(V, Module, Value), '$put_attrs'(Rest, V).
`;

/** Terms that unify may still be told apart by what the unification wakes. */
function differ(engine: Engine, left: Term, right: Term): boolean {
  if (!engine.world.mayWake) return !engine.unifiable(left, right);
  const { woken } = engine;
  const outcome = engine.tentatively(() => engine.unify(left, right) && (engine.woken === woken || "perhaps"));
  if (outcome === "perhaps") engine.wake((next) => calling(next, struct("\\+", [struct("=", [left, right])])));
  return outcome !== true;
}

function subsumesIfAllowed(engine: Engine, general: Term, specific: Term): boolean {
  if (!subsumes(engine, general, specific)) return false;
  if (hasAttributes(engine, general))
    engine.wake((next) => calling(next, struct("\\+", [struct("\\=", [general, specific])])));
  return true;
}

/** The bindings that unification would make, as equations. Nothing is woken. */
function unifier(engine: Engine, left: Term, right: Term): Term | undefined {
  const variables = variablesOf(struct("-", [left, right]), deref);
  const equation = (variable: Var): Term[] =>
    variable.ref === undefined ? [] : [struct("=", [variable, variable.ref])];
  return engine.tentatively(() =>
    engine.unify(left, right) ? list(variables.flatMap(equation).reverse()) : undefined,
  );
}

const constraining: Builtins = {
  "dif/2": test(dif),
  "freeze/2": control(freeze),
  "when/2": control(when),
  "put_attr/3": ownAttributeBuiltins["put_attr/3"],
};

/** Goals that wait for variables. */
export const attributes: Extension = {
  provides: ["dif", "freeze", "when"],
  library: new Library([LIBRARY]),
  calls: { "freeze/2": [undefined, 0], "when/2": [undefined, 0], "call_residue_vars/2": [0] },
  builtins: {
    ...ownAttributeBuiltins,
    ...having(CONSTRAINS, constraining),
    "\\=/2": test(differ),
    "subsumes_term/2": test(subsumesIfAllowed),
    "?=/2": test((engine, left, right) => undecided(engine, left, right).length === 0),
    "unifiable/3": test((engine, left, right, equations) => {
      const found = unifier(engine, left, right);
      return found !== undefined && engine.unify(equations, found);
    }),
    "attvar/1": test((_, term) => isAttributed(term)),
    "copy_term/2": test((engine, term, copy) =>
      engine.unify(copy, fromConstrained(engine, toConstrained(engine, term))),
    ),
    "copy_term_nat/2": test((engine, term, copy) => engine.unify(copy, engine.fromTemplate(engine.toTemplate(term)))),
    "$residue/3": test((engine, term, variables, goals) => {
      const residue = residueOf([term]);
      const shown = residue.goals.map((goal) => engine.world.shown(goal, deref));
      return engine.unify(variables, list(residue.variables)) && engine.unify(goals, list(shown));
    }),
    // A constrained variable as a goal, which small steps hand to the engine under this name.
    [`${WRAPPER}/3`]: control((engine, next, [goal]) => callGoal(engine, next, goal)),
    "call_residue_vars/2": control(callResidueVars),
    "$restate/1": control((_, next, [goals]) => restating(next, expectList(goals))),
  },
};
