// Looking into terms.
import { Hash } from "../../collections/hash.js";
import { charge } from "../../effort.js";
import { test } from "../../engine/builtin.js";
import { hashOfRoot } from "../../terms/term-set.js";
import { Struct, sameAtomic, type Term } from "../../terms/term.js";
import type { Part } from "./part.js";
import { subtermBuiltins } from "./subterms.js";

/** Of a template, so that variants have the same. */
function hashOf(root: Term): Hash {
  const hash = new Hash();
  for (const pending = [root]; pending.length > 0;) {
    charge(1);
    const term = pending.pop()!;
    hash.addUnit(hashOfRoot(term));
    if (term instanceof Struct) for (const arg of term.args) pending.push(arg);
  }
  return hash;
}

export const terms: Part = {
  provides: ["terms", "occurs", "varnumbers"],
  builtins: {
    "term_hash/2": test((engine, term, hash) => {
      const template = engine.toTemplate(term);
      return template.size > 0 || engine.unify(hash, hashOf(template.term).low >>> 8);
    }),
    "variant_hash/2": test((engine, term, hash) => {
      const { high, low } = hashOf(engine.toTemplate(term).term);
      return engine.unify(hash, [high, low].map((half) => half.toString(16).padStart(8, "0")).join(""));
    }),
    "same_term/2": test((_, left, right) => sameAtomic(left, right)),
    ...subtermBuiltins,
  },
  calls: { "mapargs/3": [2], "mapsubterms/3": [2], "foldsubterms/4": [3] },
  text: String.raw`
sub_var(Part, Term) :- sub_term(Each, Term), Each == Part, !.
contains_var(Part, Term) :- sub_var(Part, Term).
contains_term(Part, Term) :- sub_term(Part, Term), !.
free_of_var(Part, Term) :- \+ sub_var(Part, Term).
free_of_term(Part, Term) :- \+ sub_term(Part, Term).
occurrences_of_var(Part, Term, Count) :- aggregate_all(count, ( sub_term(Each, Term), Each == Part ), Count).
occurrences_of_term(Part, Term, Count) :- aggregate_all(count, sub_term(Part, Term), Count).

variant(A, B) :- A =@= B.
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).
subsumes(General, Specific) :- subsumes_term(General, Specific), General = Specific.
cyclic_term(Term) :- \+ acyclic_term(Term).
nonground(Term, Variable) :- term_variables(Term, [Variable|_]).
term_variables(Term, Variables, Tail) :- term_variables(Term, Found), append(Found, Tail, Variables).

copy_term(Renamed, Term, Fresh, Copy) :-
    term_variables(Renamed, Own), term_variables(Own-Term, All), append(Own, Kept, All), copy_term(Kept-Renamed-Term, Kept-Fresh-Copy).

is_most_general_term(Term) :-
    callable(Term), ( Term = [_|_] -> is_list(Term), Parts = Term ; Term =.. [_|Parts] ),
    term_variables(Parts, Variables), Variables == Parts, term_attvars(Parts, []).

same_functor(A, B) :- same_functor(A, B, _, _).
same_functor(A, B, Arity) :- same_functor(A, B, _, Arity).
same_functor(A, B, Name, Arity) :-
    ( var(A) -> functor(B, Name, Arity), functor(A, Name, Arity) ; functor(A, Name, Arity), functor(B, Name, Arity) ).

mapargs(Goal, A, B) :- same_functor(A, B), A =.. [_|As], B =.. [_|Bs], maplist(Goal, As, Bs).

% Lists are taken apart in clause heads, where the occurs check has no need to walk the tail.
mapsubterms(Goal, A, B) :-
    ( nonvar(A), call(Goal, A, Mapped) -> B = Mapped ; compound(A) -> '$term_map'(A, Goal, B) ; B = A ).

'$term_map'([A|As], Goal, Mapped) :- !, Mapped = [B|Bs], mapsubterms(Goal, A, B), mapsubterms(Goal, As, Bs).
'$term_map'(A, Goal, B) :- mapargs(mapsubterms(Goal), A, B).

foldsubterms(Goal, Term, State0, State) :-
    ( call(Goal, Term, State0, Next) -> State = Next ; compound(Term) -> '$term_fold'(Term, Goal, State0, State) ; State = State0 ).

'$term_fold'([A|As], Goal, State0, State) :- !, foldsubterms(Goal, A, State0, Next), foldsubterms(Goal, As, Next, State).
'$term_fold'(Term, Goal, State0, State) :- Term =.. [_|Arguments], foldl(foldsubterms(Goal), Arguments, State0, State).

numbervars(Term) :- numbervars(Term, 0, _).

varnumbers(Term, Copy) :- varnumbers(Term, 0, Copy).
varnumbers(Term, First, Copy) :-
    findall(N-_, ( sub_term(Part, Term), '$term_numbered'(Part, N), N >= First ), Pairs),
    sort(1, @<, Pairs, Distinct), ord_list_to_assoc(Distinct, Variables),
    mapsubterms('$term_unnumbered'(Variables), Term, Copy).

'$term_numbered'(Term, N) :- nonvar(Term), Term = '$VAR'(N), integer(N).
'$term_unnumbered'(Variables, Term, Variable) :- '$term_numbered'(Term, N), get_assoc(N, Variables, Variable).

max_var_number(Term, Start, Max) :- aggregate_all(max(N), ( N = Start ; sub_term(Part, Term), '$term_numbered'(Part, N) ), Max).
`,
};
