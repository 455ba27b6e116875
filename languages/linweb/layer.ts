import { relation, test } from "../../machine/builtins/builtin.js";
import { expectAtom } from "../../machine/builtins/expect.js";
import { readClause } from "../../machine/library/library.js";
import type { Clause } from "../../machine/program/clause.js";
import type { Layer } from "../../machine/program/layer.js";
import { rebuild } from "../../machine/terms/rebuild.js";
import { deref, isStruct } from "../../machine/terms/term.js";
import { expandClause, renameBound } from "./formulas.js";
import { Pages } from "./pages.js";
import { assume } from "./scope.js";
import { WITHIN, unfold } from "./within.js";

const TEXTS = [
  "'=>'(D, G) :- '$implies'([], D, G).",
  `'$implies'(S, D, G) :-
     ( nonvar(D), D = mod(Url) -> '$page'(Url), T = [page(Url)|S] ; '$assume'(D, S, T) ), '$within'(T, G).`,
  "'$within'(S, G) :- '$unfold'(S, G, Body), call(Body).",
  "exists(X, G) :- '$rename'(X, G, H), call(H).",
];

let clauses: readonly Clause[] | undefined;

/** Choice-conjunctive clauses, implication goals, quantifiers and pages, for one program. */
export function linWeb(): Layer {
  const pages = new Pages();
  return {
    clauses: (clauses ??= TEXTS.map(readClause)),
    builtins: {
      "$assume/3": test((engine, formula, scope, wider) => engine.unify(wider, assume(engine, formula, scope))),
      "$unfold/3": test((engine, scope, goal, body) => engine.unify(body, unfold(engine, pages, scope, goal))),
      "$page/1": relation((engine, url) => pages.open(engine, expectAtom(url))),
      "$rename/3": test((engine, bound, goal, renamed) =>
        engine.unify(renamed, renameBound(rebuild(bound, deref), rebuild(goal, deref), engine)),
      ),
    },
    expand: expandClause,
    facet: (text, key, world) => pages.facet(text, key, world),
    unwrap: (goal) => (isStruct(goal, WITHIN, 2) ? goal.args[1] : goal),
  };
}
