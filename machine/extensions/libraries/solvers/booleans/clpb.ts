// Constraints over 0 and 1.
import { held } from "../../../../engine/attributed.js";
import { having, test } from "../../../../engine/builtin.js";
import type { Engine } from "../../../../engine/engine.js";
import type { Extension } from "../../../../program/extension.js";
import { CONSTRAINS } from "../../../../program/reach.js";
import { rebuild, variablesOf } from "../../../../terms/rebuild.js";
import { Struct, deref, integer, isStruct, struct, type Integer, type Term } from "../../../../terms/term.js";
import { onImport } from "../../part.js";
import { foldExpression } from "../fold.js";
import { Networks } from "../network.js";
import { FALSE } from "./diagrams.js";
import { Formulas } from "./formulas.js";

const networks = new Networks({
  name: "sat",
  admits: (value) => value === 0 || value === 1,
  solve(constraints) {
    const formulas = new Formulas();
    const root = formulas.allOf(constraints);
    if (root === FALSE) return undefined;
    const variables = [...formulas.levels.keys()];
    return new Map([...formulas.diagrams.forced(root)].map(([level, value]) => [variables[level], value]));
  },
});

/** The formula is read again later, when the program may have bound the variable of a `^`. */
function quantifiedApart(engine: Engine, formula: Term): Term {
  return foldExpression<Term>(
    formula,
    (term) => (term instanceof Struct ? term.args : []),
    (term, args) => {
      const copy = term instanceof Struct ? struct(term.name, args) : term;
      if (!isStruct(copy, "^", 2)) return copy;
      const fresh = held(engine.newVariable());
      return rebuild(copy, deref, (variable) => (variable === args[0] ? fresh : variable));
    },
  );
}

/** Of the values for the formula's own variables. */
function countSolutions(formula: Term): Integer {
  const formulas = new Formulas();
  const own = new Set(variablesOf(formula, deref));
  let root = formulas.allOf([formula, ...networks.around(formula)]);
  for (const [variable, level] of formulas.levels)
    if (!own.has(variable)) root = formulas.diagrams.without(level, root);
  return integer(formulas.diagrams.count(root, own.size));
}

export const clpb: Extension = onImport(
  {
    provides: ["clpb", "clp/clpb"],
    builtins: having(CONSTRAINS, {
      "sat/1": test((engine, formula) => networks.post(engine, [quantifiedApart(engine, formula)])),
      "sat_count/2": test((engine, formula, count) => engine.unify(count, countSolutions(formula))),
    }),
    text: String.raw`
taut(Formula, Truth) :- ( \+ sat(Formula) -> Truth = 0 ; \+ sat(Formula =:= 0), Truth = 1 ).

labeling(Variables) :- must_be(list, Variables), maplist('$clpb_value', Variables).

'$clpb_value'(X) :- ( var(X) -> ( X = 0 ; X = 1 ) ; ( X == 0 ; X == 1 ) -> true ; domain_error(clpb_variable, X) ).
`,
  },
  (world) => {
    world.operators.define(300, "fy", "~");
    world.operators.define(500, "yfx", "#");
    world.expectWakeups();
  },
);
