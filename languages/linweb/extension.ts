import { relation, test } from "../../machine/engine/builtin.js";
import { tabled } from "../../machine/extensions/tables/extension.js";
import type { Extension } from "../../machine/program/extension.js";
import { Library } from "../../machine/program/library.js";
import { OPAQUE } from "../../machine/program/procedure.js";
import { expectAtom } from "../../machine/terms/expect.js";
import { rebuild } from "../../machine/terms/rebuild.js";
import { deref, isStruct } from "../../machine/terms/term.js";
import { assertingFormulas, expandClause } from "./clauses.js";
import { renameBound } from "./formulas.js";
import { PAGE_SOURCE, Pages } from "./pages.js";
import { assume } from "./scope.js";
import { WITHIN, unfold } from "./within.js";

const LIBRARY = `
'=>'(D, G) :- '$implies'([], D, G).

'$implies'(S, D, G) :-
    ( nonvar(D), D = mod(Url) -> '$page'(Url), T = [page(Url)|S] ; '$assume'(D, S, T) ), '$within'(T, G).

'$within'(S, G) :- '$unfold'(S, G, Body), call(Body).

'$all_within'(S, G) :- '$clauses_within'(S, G, Body), call(Body).

'$min_within'(S, Others, V) :- '$best_within'(S, Others, V).

'$max_within'(S, Others, V) :- '$best_within'(S, Others, V).

'$best_within'(S, Before-After, V) :-
    append(Before, [V|After], Parts), G =.. Parts, '$clauses_within'(S, G, Body), call(Body).

exists(X, G) :- '$rename'(X, G, H), call(H).
`;

const TABLES = [
  { name: "$all_within", arity: 2, mode: undefined },
  { name: "$min_within", arity: 3, mode: { index: 2, sign: 1 } },
  { name: "$max_within", arity: 3, mode: { index: 2, sign: -1 } },
] as const;

/** Choice-conjunctive clauses, implication goals, quantifiers and pages. */
export const linWeb: Extension = {
  library: new Library([LIBRARY], OPAQUE),
  definitions: Object.fromEntries(
    TABLES.map((each) => [`${each.name}/${each.arity}`, tabled({ ...each, isDynamic: false })]),
  ),
  builtins: {
    "$clauses_within/3": test((engine, scope, goal, body) => engine.unify(body, unfold(engine, scope, goal, true))),
    "$assume/3": test((engine, formula, scope, wider) => engine.unify(wider, assume(engine, formula, scope))),
    "$unfold/3": test((engine, scope, goal, body) => engine.unify(body, unfold(engine, scope, goal))),
    "$page/1": relation((engine, url) => engine.world.parts.get(Pages).open(engine, expectAtom(url))),
    "$rename/3": test((engine, bound, goal, renamed) =>
      engine.unify(renamed, renameBound(rebuild(bound, deref), rebuild(goal, deref), engine)),
    ),
  },
  adapters: Object.fromEntries(
    ["assert", "asserta", "assertz"].flatMap((name) =>
      [1, 2].map((arity) => [`${name}/${arity}`, assertingFormulas(name === "asserta")]),
    ),
  ),
  expand: expandClause,
  unwrap: (goal) => (isStruct(goal, WITHIN, 2) ? goal.second : goal),
  sourceParts: { [PAGE_SOURCE]: (text, key, world) => world.parts.get(Pages).clausesAsText(text, key, world) },
};
